import * as Effect from "effect/Effect"
import { type Db, type DbReturn, query, queryOne } from "#database/sql"
import { type ActorState, type Counts, NO_COUNTS } from "#protocol/run"
import type { Run } from "./runs.ts"

/** SQL: the actors of run $1 that have not ended, in one state. */
export const openIn = (state: ActorState): string =>
  `ferry_data.actors where pull_id = $1 and ended_at is null and state = '${state}'`

export interface OpenWork {
  /** The least depth among the listed actors, and among the queued ones. */
  readonly listedDepth: number | null
  readonly queuedDepth: number | null
  /** Counted up to the limit asked for. */
  readonly queued: number
  readonly hasPaused: boolean
  readonly hasDrafts: boolean
  /** Saved, with after-save hooks still due. */
  readonly hasClosing: boolean
}

/** What is left of a run, in one snapshot, at a cost that does not grow with it. */
export const openWork = (runId: number, queuedLimit: number): Db<OpenWork> =>
  query<OpenWork>(
    `select (select depth from ${openIn("listed")} order by depth limit 1) as "listedDepth",
       (select depth from ${openIn("queued")} order by depth limit 1) as "queuedDepth",
       (select count(*) from (select from ${openIn("queued")} limit $2) q) as queued,
       exists (select from ${openIn("paused")}) as "hasPaused",
       exists (select from ${openIn("draft")}) as "hasDrafts",
       exists (select from ${openIn("saved")}) as "hasClosing"`,
    [runId, queuedLimit],
  ).pipe(Effect.map(([row]) => row as OpenWork))

/** Queues listed actors of one depth, and gives their IDs. */
export const queueListed = (runId: number, depth: number, limit: number): Db<ReadonlyArray<number>> =>
  query<{ id: number }>(
    `update ferry_data.actors set state = 'queued' where id = any(array(
       select id from ${openIn("listed")} and depth = $2 order by id limit $3 for update skip locked)) returning id`,
    [runId, depth, limit],
  ).pipe(Effect.map((rows) => rows.map(({ id }) => id)))

export interface Place {
  readonly depth: number
  readonly id: number
}

export const FIRST_PLACE: Place = { depth: -1, id: 0 }

/** One page of the open actors in a state. `columns` may use the alias `a`. */
export const pageOfOpen = <Row extends object = object>(
  runId: number,
  state: ActorState,
  after: Place,
  limit: number,
  columns = "null",
): Db<ReadonlyArray<Row & Place>> =>
  query(
    `select a.id, a.depth, ${columns} from (select id, depth, forced_at, waits_for from ${openIn(state)}
       and (depth, id) > ($2, $3::bigint) order by depth, id limit $4) a order by depth, id`,
    [runId, after.depth, after.id, limit],
  )

/** Visits all open actors in a state, page by page. */
export const forEachOpen = Effect.fnUntraced(function* <Row extends object = object>(
  page: { readonly runId: number; readonly state: ActorState; readonly size: number; readonly columns?: string },
  visit: (rows: ReadonlyArray<Row & Place>) => void,
): DbReturn<void> {
  for (let after: Place | undefined = FIRST_PLACE; after;) {
    const rows: ReadonlyArray<Row & Place> = yield* pageOfOpen<Row>(
      page.runId,
      page.state,
      after,
      page.size,
      page.columns,
    )
    if (rows.length > 0) visit(rows)
    after = rows.length === page.size ? rows.at(-1) : undefined
  }
})

/** Ends up to `limit` open actors of a run that is stopping, and counts them. */
export const abandonOpen = ({ id, kind }: Run, limit: number): Db<number> =>
  query(
    `update ferry_data.actors set ended_at = clock_timestamp(),
       reason = case when state in ('draft', 'saved') then reason else 'The ' || $3 || ' was stopped' end,
       state = case when state in ('draft', 'saved') then 'saved' else 'skipped' end
     where id = any(array(select id from ferry_data.actors where pull_id = $1 and ended_at is null limit $2 for update))
     returning id`,
    [id, limit, kind],
  ).pipe(Effect.map((rows) => rows.length))

/** Reads every actor of the run. */
export const countRun = (runId: number): Db<Counts> =>
  queryOne<Counts>(
    `select count(*) filter (where change = 'created') as created, count(*) filter (where change = 'updated') as updated,
       count(*) filter (where change = 'unchanged') as unchanged, count(*) filter (where change = 'deleted') as deleted,
       count(drafted_at) as drafts, count(*) filter (where change = 'conflict') as conflicts,
       (select count(distinct actor_id) from ferry_data.notes where pull_id = $1 and level = 'failure') as failed,
       (select count(*) from ferry_data.notes where pull_id = $1 and level = 'warning') as warnings,
       count(*) as entities, count(*) - count(ended_at) as open, count(*) filter (where state = 'paused') as paused,
       count(paused_at) as waited
     from ferry_data.actors where pull_id = $1 and id > 0 and (role <> 'label' or state = 'saved')`,
    [runId],
  ).pipe(
    Effect.map((row) => {
      const { conflicts, ...counts } = row ?? NO_COUNTS
      return conflicts ? { ...counts, conflicts } : counts
    }),
  )
