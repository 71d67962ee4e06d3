import { randomBytes } from "node:crypto"
import * as Arr from "effect/Array"
import * as Effect from "effect/Effect"
import { UsageError } from "#protocol/errors"
import {
  type Counts,
  NO_COUNTS,
  type Phase,
  type PullOptions,
  type PullRequest,
  type RunState,
  type PullSummary,
} from "#protocol/pull"
import type { Site } from "#protocol/site"
import { storable } from "#protocol/text"
import { texts } from "#database/columns"
import { remoteByName } from "#remotes/registry"
import { type Db, execute, query, queryOne, transaction } from "#database/sql"

export interface Pull {
  readonly id: number
  readonly name: string
  readonly remoteId: number
  readonly remote: string
  readonly options: PullOptions
  readonly state: RunState
  readonly phase: Phase
  readonly stopping: "failed" | "cancelled" | null
  readonly error: string | null
  /** It failed because the request was wrong. */
  readonly refused: boolean
  readonly round: number
  readonly sourceStarted: number | null
  readonly counts: Partial<Counts>
  readonly requests: number
  readonly lane: string | null
  readonly holder: string | null
  /** A coordinator's lease on it has not run out. */
  readonly held: boolean
  readonly announced: boolean
  readonly traceparent: string | null
  readonly startedAt: Date
  readonly endedAt: Date | null
}

const select = (rest: string, params: ReadonlyArray<unknown> = []): Db<ReadonlyArray<Pull>> =>
  query<Pull>(
    `select p.id, p.name, p.remote_id as "remoteId", m.name as remote, options, state, phase, stopping, error, refused, round,
       source_started as "sourceStarted", counts, requests, lane, holder, held_until > now() as held, announced,
       traceparent, started_at as "startedAt", ended_at as "endedAt"
     from ferry_data.pulls p join ferry_data.remotes m on m.id = p.remote_id ${rest}`,
    params,
  )

export const runById = (id: number): Db<Pull | undefined> =>
  Effect.map(select("where p.id = $1", [id]), (rows) => rows[0])

export const runByName = (name: string): Db<Pull | undefined> =>
  Effect.map(select("where p.name = $1", [storable(name)]), (rows) => rows[0])

export const requireRun = (name: string): Db<Pull, UsageError> =>
  Effect.flatMap(runByName(name), (pull) =>
    pull
      ? Effect.succeed(pull)
      : new UsageError({ field: "pull", message: `There is no pull "${name}". List them with: ferry status` }),
  )

/** Newest first. */
export const recentRuns = (limit: number, beforeId = 2 ** 31 - 1): Db<ReadonlyArray<Pull>> =>
  select("where p.id < $2 order by p.id desc limit $1", [limit, beforeId])

/** Those still running, or ended with their last event unsent. Oldest first. */
export const unfinishedRuns: Db<ReadonlyArray<Pull>> = select("where not announced order by p.id")

export const summaryOf = (pull: Pull): PullSummary => ({
  pull: pull.name,
  state: pull.state,
  ...NO_COUNTS,
  ...pull.counts,
  requests: pull.requests,
  remote: pull.remote,
  phase: pull.phase,
  dryRun: pull.options.dryRun,
  error: pull.error,
  startedAt: pull.startedAt.toISOString(),
  endedAt: pull.endedAt?.toISOString() ?? null,
})

export interface NewRun {
  readonly traceparent?: string | undefined
  /** Holds the pull for this process from the start, so that no coordinator takes it first. */
  readonly holder?: string | undefined
}

const newName = (): string =>
  `${new Date().toISOString().replace(/[-:]/g, "").replace("T", "-").slice(0, 15)}-${randomBytes(3).toString("hex")}`

/** Records a pull, or finds the one with its ID. `select` adds its first actors in the same transaction. */
export const insertRun = (
  pull: NewRun & { readonly name?: string | undefined; readonly remoteId: number; readonly options: PullOptions },
  select: (pullId: number) => Db<void>,
): Db<Pull, UsageError> =>
  Effect.gen(function* () {
    const name = pull.name ?? newName()
    yield* transaction(
      Effect.gen(function* () {
        const row = yield* queryOne<{ id: number }>(
          `insert into ferry_data.pulls (name, remote_id, options, traceparent, holder, held_until)
           values ($1, $2, $3::jsonb, $4, $5::text, case when $5 is null then '-infinity' else now() + interval '6 s' end)
           on conflict (name) do nothing returning id`,
          [name, pull.remoteId, JSON.stringify(pull.options), pull.traceparent ?? null, pull.holder ?? null],
        )
        if (row) yield* select(row.id)
      }),
    )
    return yield* requireRun(name)
  })

/** The same `id` twice is one pull. */
export const createPull = (request: PullRequest, extras: NewRun = {}): Db<Pull, UsageError> =>
  Effect.gen(function* () {
    const { remote: remoteName, id, uuids, ...options } = request
    const remote = yield* remoteByName(remoteName)
    if (!remote)
      return yield* new UsageError({
        field: "remote",
        message: `remote: "${remoteName}" is not registered. Add it with: ferry remote add ${remoteName} URL`,
      })
    const pull = { ...extras, name: id, remoteId: remote.id, options: { ...options, uuidCount: uuids.length } }
    return yield* insertRun(pull, (pullId) =>
      Effect.forEach(
        Arr.chunksOf(uuids, 10_000),
        (chunk) =>
          execute(
            `insert into ferry_data.actors (pull_id, uuid, role, state, entity_id)
             select $1, u, 'selected', 'listed', (select id from ferry_data.entities where uuid = u)
             from unnest($2::text[]) u on conflict do nothing`,
            [pullId, texts(chunk)],
          ),
        { discard: true },
      ),
    )
  })

/** Asks a running pull to end early. Its coordinator completes the drafts and ends it. False if it was not running. */
export const stopRun = (
  id: number,
  state: "failed" | "cancelled",
  error: string | null,
  refused = false,
): Db<boolean> =>
  queryOne(
    `update ferry_data.pulls set stopping = coalesce(stopping, $2), refused = $4,
       error = case when stopping is null then $3 else error end
     where id = $1 and state = 'running' returning id`,
    [id, state, error && storable(error), refused],
  ).pipe(Effect.map((row) => row !== undefined))

export interface Traffic {
  readonly requests: number
  readonly bytes: number
  readonly sourceMs: number
}

export const addTraffic = (id: number, { requests, bytes, sourceMs }: Traffic): Db<void> =>
  execute(
    "update ferry_data.pulls set requests = requests + $2, bytes = bytes + $3, source_ms = source_ms + $4 where id = $1",
    [id, requests, bytes, sourceMs],
  )

/** Null until the pull has started. */
export const siteOfPull = (id: number): Db<Site | null> =>
  Effect.map(queryOne<{ site: string | null }>("select site from ferry_data.pulls where id = $1", [id]), (row) =>
    row?.site ? (JSON.parse(row.site) as Site) : null,
  )
