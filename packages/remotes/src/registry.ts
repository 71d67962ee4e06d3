import { createHash } from "node:crypto"
import * as Effect from "effect/Effect"
import { type Db, type DbReturn, execute, query, queryOne } from "#database/sql"
import { UsageError } from "#protocol/errors"
import type { JsonObject } from "#protocol/json"
import { type Remote, RemoteSettings } from "#protocol/remote"
import type { Site } from "#protocol/site"

export interface StoredRemote extends Remote {
  readonly id: number
  /** As the latest pull found it. */
  readonly site: Site | null
  readonly learnedIncludes: JsonObject
}

interface Row {
  readonly id: number
  readonly name: string
  readonly url: string
  readonly settings: unknown
  readonly site: string | null
  readonly learnedIncludes: string
}

const select = (where: string, params: ReadonlyArray<unknown> = []): Db<ReadonlyArray<StoredRemote>> =>
  Effect.map(
    query<Row>(
      `select id, name, url, settings, site, lessons as "learnedIncludes" from ferry_data.remotes where ${where} order by id`,
      params,
    ),
    (rows) =>
      rows.map((row) => ({
        ...row,
        settings: RemoteSettings.parse(row.settings),
        site: row.site === null ? null : (JSON.parse(row.site) as Site),
        learnedIncludes: JSON.parse(row.learnedIncludes) as JsonObject,
      })),
  )

export const listRemotes: Db<ReadonlyArray<StoredRemote>> = select("not removed")

/** With the removed ones, whose content the store still holds. */
export const allRemotes: Db<ReadonlyArray<StoredRemote>> = select("true")

export const remoteByName = (name: string): Db<StoredRemote | undefined> =>
  Effect.map(select("name = $1 and not removed", [name]), (rows) => rows[0])

export const remoteByUrl = (url: string): Db<StoredRemote | undefined> =>
  Effect.map(select("url = $1 and not removed", [url]), (rows) => rows[0])

/** Finds a removed remote too. */
export const remoteById = (id: number): Db<StoredRemote> =>
  Effect.flatMap(select("id = $1", [id]), ([remote]) =>
    remote ? Effect.succeed(remote) : Effect.dieMessage(`The store has no remote ${id}`),
  )

/** False where the name is taken. */
export const addRemote = ({ name, url, settings }: Remote): Db<boolean> =>
  queryOne(
    `insert into ferry_data.remotes as r (name, url, settings) values ($1, $2, $3::jsonb)
     on conflict (name) do update set url = $2, settings = $3::jsonb, removed = false where r.removed returning id`,
    [name, url, JSON.stringify(settings)],
  ).pipe(Effect.map((row) => row !== undefined))

export const updateRemote = ({ name, url, settings }: Remote): Db<void> =>
  execute("update ferry_data.remotes set url = $2, settings = $3::jsonb where name = $1", [
    name,
    url,
    JSON.stringify(settings),
  ])

export const removeRemote = (id: number): Db<void> =>
  execute(
    `with unscheduled as (delete from ferry_data.schedules where remote_id = $1)
     update ferry_data.remotes set removed = true where id = $1`,
    [id],
  )

/** A name made from an address, which no remote has. */
export const freeNameFor = Effect.fnUntraced(function* (url: string): DbReturn<string> {
  const plain = url
    .replace(/^\w+:\/\/\W*/, "")
    .replace(/[^\w.]+/g, "-")
    .slice(0, 80)
  const unique = `${plain}-${createHash("sha256").update(url).digest("hex").slice(0, 8)}`
  for (let tries = 0; ; tries++) {
    const name = tries === 0 ? plain : tries === 1 ? unique : `${unique}-${tries}`
    // Another command may have registered this address a moment ago.
    if (((yield* remoteByName(name))?.url ?? url) === url) return name
  }
})

/** The remote at an address, registered under a name made from that address if there is none. */
export const remoteAt = Effect.fnUntraced(function* (
  url: string,
  settings: RemoteSettings = RemoteSettings.parse({}),
): DbReturn<StoredRemote> {
  for (;;) {
    const known = yield* remoteByUrl(url)
    if (known) return known
    yield* addRemote({ name: yield* freeNameFor(url), url, settings })
  }
})

/** Replaces the includes of the given types, and keeps those that other processes have learned. */
export const saveLearnedIncludes = (id: number, learned: JsonObject): Db<void> =>
  execute("update ferry_data.remotes set lessons = (lessons::jsonb || ferry_data.to_jsonb($2))::text where id = $1", [
    id,
    JSON.stringify(learned),
  ])

/** The remote that a field of a request names. */
export const registeredRemote = (name: string, field: string): Db<StoredRemote, UsageError> =>
  Effect.flatMap(remoteByName(name), (remote) =>
    remote
      ? Effect.succeed(remote)
      : new UsageError({
          field,
          message: `${field}: "${name}" is not registered. Add it with: ferry remote add ${name} URL`,
        }),
  )
