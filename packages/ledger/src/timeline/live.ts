import { type Db, query } from "#database/sql"
import { UNSETTLED } from "../actors.ts"
import type { Note } from "../notes.ts"
import type { Mention } from "../problems.ts"
import { openIn } from "../progress.ts"
import { dependenciesOf, ms } from "./actors.ts"
import type { ActorName } from "./story.ts"

const mention = (actor: string): string => `'uuid', ${actor}.uuid, 'type', ${actor}.type, 'label', ${actor}.label`

export interface Wait extends Mention {
  readonly waitingMs: number
  readonly parked: boolean
  /** One dependency that has not reported. Null once all have. */
  readonly on: ActorName | null
}

/** The first few paused actors of a run, nearest to its selection first, at a cost that does not grow with it. */
export const currentWaits = (runId: number, limit: number): Db<ReadonlyArray<Wait>> =>
  query(
    `select a.uuid, a.type, a.label, ${ms("clock_timestamp() - a.paused_at")} as "waitingMs",
       a.parked_at is not null as parked,
       (select json_build_object(${mention("t")}, 'state', t.state) from ${dependenciesOf("a")}
          and d.target_id >= a.waits_for and ${UNSETTLED} limit 1) as "on"
     from (select * from ${openIn("paused")} order by depth, id limit $2) a`,
    [runId, limit],
  )

export interface TimedNote extends Note {
  readonly id: number
  readonly at: number
  /** Null for a request that the coordinator made, as for a page of a listing. */
  readonly entity: Mention | null
}

/** A run's retries, warnings and failures after the note `afterId`, in order. */
export const notesAfter = (runId: number, afterId: number, limit: number): Db<ReadonlyArray<TimedNote>> =>
  query(
    `select n.id, n.level, n.message, ${ms("n.at")} as at,
       (select json_build_object(${mention("a")}) from ferry_data.actors a where a.id = n.actor_id) as entity
     from (select n.* from unnest(array['failure', 'warning', 'retry']) l cross join lateral (
       select * from ferry_data.notes where pull_id = $1 and level = l and id > $2 order by id limit $3) n
       order by id limit $3) n order by n.id`,
    [runId, afterId, limit],
  )
