import * as Effect from "effect/Effect"
import { anyLength, texts } from "#database/columns"
import { type Db, query } from "#database/sql"
import type { Report } from "#protocol/messages"
import { REPORTED, UNSETTLED } from "./actors.ts"

const REPORT = `case when not ${UNSETTLED} then
  json_build_object('kind', 'report', 'uuid', t.uuid, 'id', t.entity_id, 'state', ${REPORTED}) end`

/**
 * What the actors of these UUIDs have to report, which is null for those at work. Read it after `recordPauses` has
 * committed: a dependency commits its save before it reads who waits, so either it sees the edge or this sees its ID.
 */
export const readReports = (runId: number, uuids: ReadonlyArray<string>): Db<ReadonlyMap<string, Report | null>> =>
  query<{ uuid: string; report: Report | null }>(
    `select t.uuid, ${REPORT} as report from unnest(${anyLength("$2", "text")}) u
     cross join lateral (select * from ferry_data.actors where uuid = u and pull_id = $1 limit 1) t`,
    [runId, texts(uuids)],
  ).pipe(Effect.map((rows) => new Map(rows.map(({ uuid, report }) => [uuid, report]))))

const DEPENDENTS_PER_PAGE = 2000

export interface Dependents {
  readonly report: Report | null
  /** The dependents that need the report. */
  readonly waiting: ReadonlyArray<number>
  /** The `after` of the next page. Null on the last. */
  readonly next: number | null
}

/**
 * A page of each actor's dependents, with its report. Read it after the actors' saves have committed. A parked
 * dependent needs only its last report: of two dependencies that save at once, the later reader sees both saved.
 */
export const readDependents = (
  pages: ReadonlyArray<{ readonly id: number; readonly after: number }>,
): Db<ReadonlyArray<Dependents>> =>
  query(
    `select case when d.waiting is not null then (select ${REPORT} from ferry_data.actors t where t.id = u.id) end as report,
       coalesce(d.waiting, '{}') as waiting, d.next
     from unnest(${anyLength("$1", "bigint")}, ${anyLength("$2", "bigint")}) with ordinality u(id, after, n)
     cross join lateral (
       select case when count(*) = ${DEPENDENTS_PER_PAGE} then max(actor_id) end as next,
         array_agg(actor_id) filter (where (select state = 'paused' and (parked_at is null or waits_for > 0 or not exists (
           select from ferry_data.edges other where other.actor_id = a.id
             and (select ${UNSETTLED} from ferry_data.actors t where t.id = other.target_id) offset 0))
           from ferry_data.actors a where a.id = page.actor_id)) as waiting
       from (select actor_id from ferry_data.edges
         where target_id = u.id and actor_id > u.after order by actor_id limit ${DEPENDENTS_PER_PAGE}) page) d
     order by u.n`,
    [pages.map(({ id }) => id), pages.map(({ after }) => after)],
  )
