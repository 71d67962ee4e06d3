import * as Effect from "effect/Effect"
import { texts } from "#database/columns"
import { type Db, query } from "#database/sql"
import type { ActorState } from "#protocol/run"

/** SQL assignments that let an actor which has ended run once more. */
export const REOPEN = "ended_at = null, parked_at = null, forced_at = null, reason = null, waits_for = 0"

/** SQL for a table `hosts(id)`: the actors `ids`, with each part replaced by the entity at the top of it. */
export const hostsOf = (ids: string): string => `recursive up as (
    select id, role, asked_by from ferry_data.actors where id = any(${ids})
    union
    select h.id, h.role, h.asked_by from up
    cross join lateral (select * from ferry_data.actors where id = up.asked_by limit 1) h where up.role = 'part'),
  hosts as (select id from up where role <> 'part')`

/** Queues actors again, to be read in full. Counts those that were not in this round already. */
export const requeue = (ids: ReadonlyArray<number>, round: number): Db<number> =>
  ids.length === 0
    ? Effect.succeed(0)
    : query(
        `with ${hostsOf("$1::bigint[]")},
         reopened as (update ferry_data.actors a set state = 'listed', round = $2, ${REOPEN}
           where a.id = any(array(select id from hosts)) and a.round < $2 and a.ended_at is not null returning a.id),
         cleared as (delete from ferry_data.notes n using reopened where n.actor_id = reopened.id and level <> 'retry')
         select from reopened`,
        [ids, round],
      ).pipe(Effect.map((rows) => rows.length))

/** The actors of these UUIDs. */
export const actorsOf = (
  runId: number,
  uuids: ReadonlyArray<string>,
): Db<ReadonlyArray<{ readonly id: number; readonly uuid: string; readonly state: ActorState }>> =>
  query(
    `select t.id, t.uuid, t.state from unnest($2::text[]) u
     cross join lateral (select * from ferry_data.actors where uuid = u and pull_id = $1 limit 1) t`,
    [runId, texts(uuids)],
  )
