import type { SqlClient } from "@effect/sql/SqlClient"
import type { SqlError } from "@effect/sql/SqlError"
import * as Arr from "effect/Array"
import * as Effect from "effect/Effect"
import { texts } from "#database/columns"
import { type Db, execute, query } from "#database/sql"
import { attribute, textOf } from "#drupal/read/fields"
import { PAGE_SIZE } from "#drupal/read/source"
import type { Resource } from "#protocol/resource"
import type { Site } from "#protocol/site"
import { openAccess, type Transports } from "#remotes/access"
import { readStoredDocuments } from "#store/content/documents"
import type { SourceSite } from "./sources.ts"

/** A push goes on without a source that is away. */
const SOURCE_TIMEOUT = "15 seconds"

const readKnownNames = (
  uuids: ReadonlyArray<string>,
): Db<ReadonlyArray<{ uuid: string; name: string; isFresh: boolean }>> =>
  query(
    `select uuid, name, asked_at > now() - interval '1 day' as "isFresh"
     from ferry_data.user_names where uuid = any($1::text[])`,
    [texts(uuids)],
  )

const saveNames = (names: ReadonlyMap<string, string>): Db<void> =>
  execute(
    `insert into ferry_data.user_names (uuid, name) select * from unnest($1::text[], $2::text[]) order by 1
     on conflict (uuid) do update set name = excluded.name, asked_at = now()`,
    [texts([...names.keys()]), texts([...names.values()])],
  )

/** A login that may not view users is still shown their display names. */
const nameIn = (site: Site, resource: Resource): string | null =>
  textOf(attribute(site, resource, "name") ?? attribute(site, resource, "display_name"))

const askSource = (
  pushId: number,
  { remote, site }: SourceSite,
  uuids: ReadonlyArray<string>,
): Effect.Effect<ReadonlyMap<string, string>, never, SqlClient | Transports> =>
  Effect.gen(function* () {
    const access = yield* openAccess(pushId, remote)
    const source = yield* access.openSource(site)
    const names = new Map<string, string>()
    const readAll = Effect.forEach(Arr.chunksOf(uuids, PAGE_SIZE), (some) =>
      source
        .fetch(
          some.map((uuid) => ({ uuid, type: "user" })),
          "",
          "full",
        )
        .pipe(
          Effect.timeout(SOURCE_TIMEOUT),
          Effect.map((outcomes) => {
            for (const one of outcomes) {
              const name = one.outcome === "found" && one.resource ? nameIn(site, one.resource) : null
              if (name) names.set(one.uuid, name)
            }
          }),
        ),
    )
    yield* Effect.ignore(access.tracked([], readAll))
    return names
  }).pipe(Effect.scoped)

/**
 * The names of a source's users. Users are seldom pulled, so the source is asked, once a day for each. Where it does
 * not answer, the last known name holds, so that an outage there changes no author.
 */
export const namesOfUsers = (
  pushId: number,
  source: SourceSite,
  uuids: ReadonlyArray<string>,
): Effect.Effect<ReadonlyMap<string, string>, SqlError, SqlClient | Transports> =>
  Effect.gen(function* () {
    const known = yield* readKnownNames(uuids)
    const names = new Map(known.map(({ uuid, name }) => [uuid, name]))
    const settled = new Set(known.filter(({ isFresh }) => isFresh).map(({ uuid }) => uuid))
    for (const { uuid, translations } of yield* readStoredDocuments(uuids, Number.MAX_SAFE_INTEGER)) {
      const name = translations?.[0] && nameIn(source.site, translations[0].resource)
      if (name) settled.add(uuid)
      if (name) names.set(uuid, name)
    }
    const unsettled = uuids.filter((uuid) => !settled.has(uuid))
    if (unsettled.length === 0) return names
    const told = yield* askSource(pushId, source, unsettled)
    yield* saveNames(told)
    return new Map([...names, ...told])
  })
