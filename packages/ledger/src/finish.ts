import { bulk, type Db, execute } from "#database/sql"
import { asSteps, type Write } from "#database/writes"
import type { ActorState, Change } from "#protocol/run"
import type { Actor } from "./actors.ts"
import { type Note, notesWrite } from "./notes.ts"
import { type Learned, LEARNED, SET_LEARNED } from "./pause.ts"

export interface Finish<A extends Actor = Actor> {
  readonly learned: Learned
  readonly actor: A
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

export interface Finisher {
  readonly runId: number
  readonly processId: string
  /** The states that this service moves actors out of. */
  readonly from: ReadonlyArray<ActorState>
}

/**
 * Moves actors on, with further writes in the same statement. If one has left its round or state, the statement divides
 * by zero, and so fails as bad data with nothing written.
 */
export const recordFinishes = (
  { runId, processId, from }: Finisher,
  finishes: ReadonlyArray<Finish>,
  also: ReadonlyArray<Write>,
): Db<unknown> =>
  bulk((p) => {
    const me = p.add(processId)
    const notes = finishes.flatMap(({ actor, notes }) => notes.map((note) => ({ ...note, actor: actor.id })))
    // In one order everywhere, so that two statements do not wait for each other.
    const rows = finishes.toSorted((a, b) => a.actor.id - b.actor.id)
    const moved = `moved as (update ferry_data.actors a
      set state = u.state, entity_id = coalesce(u.entity_id, a.entity_id), change = u.change, reason = u.reason,
        ended_at = case when u.ended then clock_timestamp() end,
        drafted_at = case when u.state = 'draft' then clock_timestamp() else a.drafted_at end,
        paused_at = case when u.waited then a.paused_at end,
        parked_at = coalesce(a.parked_at, case when u.was_parked then a.paused_at end),
        worker = case when a.state = 'draft' then a.worker else ${me} end,
        finalizer = case when a.state = 'draft' then ${me} else a.finalizer end, ${SET_LEARNED}
      from ${p.table("u", rows, {
        ...LEARNED,
        id: ["bigint", (finish) => finish.actor.id],
        round: ["integer", (finish) => finish.actor.round],
        state: ["text", (finish) => finish.state],
        entity_id: ["bigint", (finish) => finish.entityId],
        change: ["text", (finish) => finish.change],
        reason: ["text", (finish) => finish.reason],
        ended: ["boolean", (finish) => finish.ended],
        waited: ["boolean", (finish) => finish.waited],
        // It may have been revived before it was marked.
        was_parked: ["boolean", (finish) => finish.actor.state === "paused"],
      })} where a.id = u.id and a.round = u.round and a.state = any(${p.add(from)}::text[]) returning a.id)`
    return `with ${[moved, ...asSteps(p, [...also, notesWrite(runId, notes)])].join(", ")}
      select 1 / (count(*) = ${p.add(rows.length)})::integer from moved`
  })

/** Ends a saved actor whose after-save hooks have run. */
export const closeActor = (id: number, failure: string | null): Db<void> =>
  execute(
    `with closed as (update ferry_data.actors set ended_at = clock_timestamp()
       where id = $1 and state = 'saved' and coalesce(ended_at, 'infinity') = 'infinity' returning pull_id)
     insert into ferry_data.notes (pull_id, actor_id, level, message)
     select pull_id, $1, 'failure', $2::text from closed where $2 is not null`,
    [id, failure],
  )
