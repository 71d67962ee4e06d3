import * as Effect from "effect/Effect"
import { UNSETTLED } from "#ledger/actors"
import type { Mention } from "#ledger/problems"
import { type Db, query } from "#database/sql"
import { dependenciesOf, type TimedActor } from "#ledger/timeline/actors"

export interface ExplainedActor extends TimedActor {
  /** The dependency that ended its wait or, while it is paused, one that has not reported. */
  readonly waitedFor: Mention | null
}

export const withWaits = (actors: ReadonlyArray<TimedActor>): Db<ReadonlyArray<ExplainedActor>> =>
  query<Mention & { readonly waiter: number }>(
    `select u.id as waiter, w.uuid, w.type, w.label from unnest($1::bigint[], $2::bigint[]) u(id, released_by)
     cross join lateral (select * from ferry_data.actors where id = u.id limit 1) a
     cross join lateral (select * from ferry_data.actors where id = coalesce(u.released_by,
       (select t.id from ${dependenciesOf("a")} and a.state = 'paused' and d.target_id >= a.waits_for and ${UNSETTLED}
        limit 1)) limit 1) w`,
    [actors.map(({ id }) => id), actors.map(({ releasedBy }) => releasedBy)],
  ).pipe(
    Effect.map((rows) => new Map(rows.map(({ waiter, ...mention }) => [waiter, mention]))),
    Effect.map((waits) => actors.map((actor) => ({ ...actor, waitedFor: waits.get(actor.id) ?? null }))),
  )
