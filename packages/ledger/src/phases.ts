import * as Data from "effect/Data"
import * as Effect from "effect/Effect"
import { type Db, execute, query, queryOne } from "#database/sql"
import type { Counts, Phase } from "#protocol/run"

/** Another coordinator has taken the run. */
export class LeaseLost extends Data.TaggedError("LeaseLost") {}

/** A run, and the process that believes it holds it. */
export interface Hold {
  readonly runId: number
  readonly holder: string
}

/** Updates the run's row only for its holder. `set` may use $3 and up. */
export const asHolder = ({ runId, holder }: Hold, set: string, params: ReadonlyArray<unknown>): Db<void, LeaseLost> =>
  queryOne(`update ferry_data.pulls set ${set} where id = $1 and holder = $2 returning id`, [
    runId,
    holder,
    ...params,
  ]).pipe(Effect.flatMap((row) => (row ? Effect.void : new LeaseLost())))

export const enterPhase = (hold: Hold, phase: Phase): Db<void, LeaseLost> =>
  Effect.andThen(
    asHolder(hold, "phase = case when state = 'running' then $3 else phase end", [phase]),
    execute("insert into ferry_data.phases (pull_id, phase) values ($1, $2)", [hold.runId, phase]),
  )

export const recordRound = (hold: Hold, round: number): Db<void, LeaseLost> => asHolder(hold, "round = $3", [round])

export const recordCounts = (hold: Hold, counts: Counts): Db<void, LeaseLost> =>
  asHolder(hold, "counts = $3::jsonb", [JSON.stringify(counts)])

export const endRun = (hold: Hold, counts: Counts): Db<void, LeaseLost> =>
  asHolder(
    hold,
    `counts = $3::jsonb, phase = 'ended', ended_at = coalesce(ended_at, clock_timestamp()),
     state = case when state = 'running' then coalesce(stopping, 'done') else state end`,
    [JSON.stringify(counts)],
  )

export const markAnnounced = (hold: Hold): Db<void, LeaseLost> => asHolder(hold, "announced = true", [])

export const hasEnteredPhase = (runId: number, phase: Phase): Db<boolean> =>
  Effect.map(
    query("select from ferry_data.phases where pull_id = $1 and phase = $2 limit 1", [runId, phase]),
    (rows) => rows.length > 0,
  )
