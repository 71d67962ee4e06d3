import * as Effect from "effect/Effect"
import type { ActorState, Change } from "#protocol/pull"
import { anyLength } from "#database/columns"
import { bulk, type Db, execute, query } from "#database/sql"
import { writeAll } from "#database/writes"
import { type Actor, UNSETTLED } from "./actors.ts"
import { namesWrite } from "#pull/sql/names"
import { type Note, notesWrite } from "./notes.ts"
import { LEARNED, type Learned, SET_LEARNED } from "./pause.ts"

export interface Finish {
  readonly learned: Learned
  readonly actor: Actor
  readonly state: Exclude<ActorState, "listed" | "queued" | "paused">
  readonly entityId: number | null
  readonly change: Change | null
  readonly reason: string | null
  /** False for a draft, and while after-save hooks are due. */
  readonly ended: boolean
  /** False where every dependency was ready when it looked. */
  readonly waited: boolean
  readonly notes: ReadonlyArray<Note>
}

/** Call it in the transaction that claimed the actors and saved their entities. */
export const recordFinishes = (pullId: number, process: string, finishes: ReadonlyArray<Finish>): Db<void> =>
  writeAll(
    (p) => {
      const me = p.add(process)
      return `update ferry_data.actors a
        set state = u.state, entity_id = coalesce(u.entity_id, a.entity_id), change = u.change, reason = u.reason,
          ended_at = case when u.ended then clock_timestamp() end,
          drafted_at = case when u.state = 'draft' then clock_timestamp() else a.drafted_at end,
          paused_at = case when u.waited then a.paused_at end,
          worker = case when a.state = 'draft' then a.worker else ${me} end,
          finalizer = case when a.state = 'draft' then ${me} else a.finalizer end, ${SET_LEARNED}
        from ${p.table("u", finishes, {
          ...LEARNED,
          id: ["bigint", (finish) => finish.actor.id],
          state: ["text", (finish) => finish.state],
          entity_id: ["bigint", (finish) => finish.entityId],
          change: ["text", (finish) => finish.change],
          reason: ["text", (finish) => finish.reason],
          ended: ["boolean", (finish) => finish.ended],
          waited: ["boolean", (finish) => finish.waited],
        })} where a.id = u.id`
    },
    namesWrite(
      pullId,
      finishes.flatMap(({ learned }) => learned.names),
    ),
    notesWrite(
      pullId,
      finishes.flatMap(({ actor, notes }) => notes.map((note) => ({ ...note, actor: actor.id }))),
    ),
  )

/** An entity that was removed for one reason may now be gone for the other. */
export const restateRemovals = (finishes: ReadonlyArray<Finish>): Db<unknown> => {
  const gone = finishes.filter(
    ({ actor, state }) => actor.stored?.isWhole === false && (state === "missing" || state === "forbidden"),
  )
  if (gone.length === 0) return Effect.void
  return bulk(
    (p) => `update ferry_data.entities e set removed = u.state
      from ${p.table("u", gone, { id: ["bigint", (f) => f.actor.stored?.id], state: ["text", (f) => f.state] })}
      where e.id = u.id and e.removed <> u.state`,
  )
}

/** Ends a saved actor whose after-save hooks have run. */
export const closeActor = (id: number, failure: string | null): Db<void> =>
  execute(
    `with closed as (update ferry_data.actors set ended_at = clock_timestamp()
       where id = $1 and state = 'saved' and coalesce(ended_at, 'infinity') = 'infinity' returning pull_id)
     insert into ferry_data.notes (pull_id, actor_id, level, message)
     select pull_id, $1, 'failure', $2::text from closed where $2 is not null`,
    [id, failure],
  )

export interface Waiter {
  readonly target: number
  readonly actor: number
  readonly needsReport: boolean
}

/**
 * Up to `limit` dependents of each target, in order. Read it after the targets' saves have committed. A parked
 * dependent needs only its last report: of two dependencies that save at once, the later reader sees both saved.
 */
export const readDependents = (
  targets: ReadonlyArray<{ readonly id: number; readonly after: number }>,
  limit: number,
): Db<ReadonlyArray<Waiter>> =>
  query(
    `select u.id as target, d.actor_id as actor,
       (select state = 'paused' and (parked_at is null or waits_for > 0 or not exists (
          select from ferry_data.edges other where other.actor_id = a.id
            and (select ${UNSETTLED} from ferry_data.actors t where t.id = other.target_id) offset 0))
        from ferry_data.actors a where a.id = d.actor_id) as "needsReport"
     from unnest(${anyLength("$1", "bigint")}, ${anyLength("$2", "bigint")}) u(id, after)
     cross join lateral (select actor_id from ferry_data.edges
       where target_id = u.id and actor_id > u.after order by actor_id limit ${limit}) d`,
    [targets.map(({ id }) => id), targets.map(({ after }) => after)],
  )
