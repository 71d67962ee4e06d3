import { type Db, query } from "#database/sql"
import type { Phase } from "#protocol/run"
import { ms } from "./actors.ts"

/** Times are in milliseconds since 1970. */
export interface PhaseSpan {
  readonly phase: Phase
  readonly from: number
  readonly to: number
}

/** A run's phases in order, from its start to its end or to now. A phase may come more than once. */
export const phasesOf = (runId: number): Db<ReadonlyArray<PhaseSpan>> =>
  query(
    `select entered.phase, ${ms("at")} as "from",
       ${ms("greatest(at, coalesce(lead(at) over (order by at), p.ended_at, clock_timestamp()))")} as "to"
     from ferry_data.pulls p cross join lateral (
       select 'starting' as phase, p.started_at as at
       union all select phase, at from ferry_data.phases where pull_id = p.id) entered
     where p.id = $1 order by at`,
    [runId],
  )
