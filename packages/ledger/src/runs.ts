import { randomBytes } from "node:crypto"
import * as Effect from "effect/Effect"
import { type Db, type DbReturn, execute, query, queryOne, transaction } from "#database/sql"
import { UsageError } from "#protocol/errors"
import { type Counts, noCountsOf, type Phase, type RunOptions, type RunState, type RunSummary } from "#protocol/run"
import { storable } from "#protocol/text"

export interface Run<Options extends RunOptions = RunOptions> {
  readonly id: number
  readonly kind: string
  readonly name: string
  readonly remoteId: number
  readonly remote: string
  readonly options: Options
  readonly state: RunState
  readonly phase: Phase
  readonly stopping: "failed" | "cancelled" | null
  readonly error: string | null
  /** It failed because the request was wrong. */
  readonly refused: boolean
  readonly round: number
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

export const selectRuns = (rest: string, params: ReadonlyArray<unknown> = []): Db<ReadonlyArray<Run>> =>
  query<Run>(
    `select p.id, kind, p.name, p.remote_id as "remoteId", m.name as remote, options, state, phase, stopping, error, refused, round,
       counts, requests, lane, holder, held_until > now() as held, announced,
       traceparent, started_at as "startedAt", ended_at as "endedAt"
     from ferry_data.pulls p join ferry_data.remotes m on m.id = p.remote_id ${rest}`,
    params,
  )

export const runById = (id: number): Db<Run | undefined> =>
  Effect.map(selectRuns("where p.id = $1", [id]), (rows) => rows[0])

export const runByName = (name: string): Db<Run | undefined> =>
  Effect.map(selectRuns("where p.name = $1", [storable(name)]), (rows) => rows[0])

export const requireRun = (name: string): Db<Run, UsageError> =>
  Effect.flatMap(runByName(name), (run) =>
    run
      ? Effect.succeed(run)
      : new UsageError({ field: "pull", message: `There is no pull "${name}". List them with: ferry status` }),
  )

/** Newest first. */
export const recentRuns = (kind: string, limit: number, beforeId = 2 ** 31 - 1): Db<ReadonlyArray<Run>> =>
  selectRuns("where kind = $3 and p.id < $2 order by p.id desc limit $1", [limit, beforeId, kind])

/** Those still running, or ended with their last event unsent. Oldest first. */
/** SQL: whether a run is unfinished. */
export const HAS_UNFINISHED_RUNS = "exists (select from ferry_data.pulls where not announced)"

export const unfinishedRuns: Db<ReadonlyArray<Run>> = selectRuns("where not announced order by p.id")

export const summaryOf = (run: Run): RunSummary => ({
  [run.kind]: run.name,
  state: run.state,
  ...noCountsOf(run.kind),
  ...run.counts,
  requests: run.requests,
  remote: run.remote,
  phase: run.phase,
  dryRun: run.options.dryRun,
  error: run.error,
  startedAt: run.startedAt.toISOString(),
  endedAt: run.endedAt?.toISOString() ?? null,
})

export interface NewRun {
  readonly traceparent?: string | undefined
  /** Holds the run for this process from the start, so that no coordinator takes it first. */
  readonly holder?: string | undefined
}

const newName = (): string =>
  `${new Date().toISOString().replace(/[-:]/g, "").replace("T", "-").slice(0, 15)}-${randomBytes(3).toString("hex")}`

/** Records a run, or finds the one with its ID. `select` adds its first actors in the same transaction. */
export const insertRun = Effect.fnUntraced(function* <Options extends RunOptions>(
  run: NewRun & {
    readonly name?: string | undefined
    readonly remoteId: number
    readonly kind: string
    readonly options: Options
  },
  select: (runId: number) => Db<void>,
): DbReturn<Run, UsageError> {
  const name = run.name ?? newName()
  yield* Effect.gen(function* () {
    const row = yield* queryOne<{ id: number }>(
      `insert into ferry_data.pulls (kind, name, remote_id, options, traceparent, holder, held_until)
       values ($6, $1, $2, $3::jsonb, $4, $5::text, case when $5 is null then '-infinity' else now() + interval '6 s' end)
       on conflict (name) do nothing returning id`,
      [name, run.remoteId, JSON.stringify(run.options), run.traceparent ?? null, run.holder ?? null, run.kind],
    )
    if (row) yield* select(row.id)
  }).pipe(transaction)
  const stored = yield* requireRun(name)
  if (stored.kind === run.kind) return stored
  return yield* new UsageError({ field: "id", message: `id: "${name}" is the ID of a ${stored.kind}. Choose another.` })
})

/** Asks a run to end early. Its coordinator completes the drafts and ends it. False if it was not running. */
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
