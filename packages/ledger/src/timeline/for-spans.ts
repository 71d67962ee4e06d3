import * as Effect from "effect/Effect"
import { type Db, query, queryOne } from "#database/sql"
import type { Note } from "../notes.ts"
import { couldBlock, dependenciesOf, ms, reportedAt } from "./actors.ts"

/** Null while the run has no actor. It never changes once one has started, since the listing is complete by then. */
export const firstActorOf = (runId: number): Db<number | null> =>
  queryOne<{ id: number }>("select id from ferry_data.actors where pull_id = $1 and id > 0 order by id limit 1", [
    runId,
  ]).pipe(Effect.map((row) => row?.id ?? null))

export interface AwaitedReport {
  readonly actor: number
  readonly dependency: number
  readonly at: number
}

/** For each of the actors, the last `limit` reports that came after it paused. */
export const awaitedReports = (ids: ReadonlyArray<number>, limit: number): Db<ReadonlyArray<AwaitedReport>> =>
  query(
    `select a.id as actor, r.* from ferry_data.actors a cross join lateral (
       select t.id as dependency, ${ms(reportedAt("t"))} as at from ${dependenciesOf("a")}
         and t.id <> a.id and ${couldBlock("t")} and ${reportedAt("t")} >= a.paused_at order by 2 desc limit $2) r
     where a.id = any($1::bigint[]) and a.paused_at is not null`,
    [ids, limit],
  )

export interface ActorNote extends Note {
  readonly actor: number
  readonly at: number
}

/** The first `limit` notes of each of the actors. */
export const notesOfActors = (ids: ReadonlyArray<number>, limit: number): Db<ReadonlyArray<ActorNote>> =>
  query(
    `select actor, level, message, ${ms("at")} as at from unnest($1::bigint[]) actor
     cross join lateral (select * from ferry_data.notes where actor_id = actor order by id limit $2) n`,
    [ids, limit],
  )

export interface ActorGroup {
  readonly group: number
  readonly actors: number
  readonly from: number
  readonly to: number
}

/** When the actors were at work, in groups of `size` consecutive IDs from `first`. Reads every actor of the run. */
export const actorGroups = (runId: number, first: number, size: number): Db<ReadonlyArray<ActorGroup>> =>
  query(
    `select (id - $2::bigint) / $3 as "group", count(*) as actors, ${ms("min(started_at)")} as "from",
       ${ms("greatest(max(ended_at), min(started_at))")} as "to"
     from ferry_data.actors where pull_id = $1 and id > 0 and started_at is not null group by 1 order by 1`,
    [runId, first, size],
  )
