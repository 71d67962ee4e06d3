import type { SqlClient } from "@effect/sql/SqlClient"
import type { SqlError } from "@effect/sql/SqlError"
import * as Data from "effect/Data"
import * as Effect from "effect/Effect"
import { messageOf } from "#protocol/errors"
import { type Actor, setTries } from "#ledger/actors"
import { retryOnOutage } from "#database/sql"
import type { Job } from "#pull/context"

/** This entity cannot be imported. The rest of the pull goes on. */
export class EntityFailure extends Data.TaggedError("EntityFailure")<{ readonly message: string }> {}

/** One run of an actor, from its first letter until it ends or parks. */
export interface Turn {
  readonly job: Job
  readonly actor: Actor
  readonly startedAt: number
  /** An earlier run may have died, and this entity may be why. */
  readonly afterCrash: boolean
  holdsRoom: boolean
}

const MAX_TRIES = 3
const LARGE_AT_ONCE = 16

const room = Effect.unsafeMakeSemaphore(LARGE_AT_ONCE)
const oneAtATime = Effect.unsafeMakeSemaphore(1)

export function withTurn<A, E, R>(
  start: Pick<Turn, "job" | "actor" | "afterCrash">,
  run: (turn: Turn) => Effect.Effect<A, E, R>,
): Effect.Effect<A, E, R> {
  const turn: Turn = {
    job: start.job,
    actor: start.actor,
    afterCrash: start.afterCrash,
    startedAt: Date.now(),
    holdsRoom: false,
  }
  return Effect.ensuring(
    run(turn),
    Effect.suspend(() => (turn.holdsRoom ? room.release(1) : Effect.void)),
  )
}

/** Waits until this process has memory for one more large document. The turn keeps the room until it ends. */
export const makeRoom = (turn: Turn): Effect.Effect<void> =>
  turn.holdsRoom ? Effect.void : Effect.map(room.take(1), () => void (turn.holdsRoom = true))

/**
 * Runs processors on the entity. After a crash they run for one entity at a time, with a mark in the ledger that
 * only a crash leaves behind, so that the entity to blame is set aside and its neighbours are not.
 */
export function runProcessors<A>(
  turn: Turn,
  run: () => Promise<A>,
): Effect.Effect<A, EntityFailure | SqlError, SqlClient> {
  const { id, tries } = turn.actor
  const attempt = Effect.tryPromise({ try: run, catch: (error) => new EntityFailure({ message: messageOf(error) }) })
  if (tries >= MAX_TRIES)
    return new EntityFailure({ message: `Set aside: the process that imported it died ${tries} times while doing so` })
  if (!turn.afterCrash && tries === 0) return attempt
  return retryOnOutage(setTries(id, tries + 1)).pipe(
    Effect.andThen(Effect.ensuring(attempt, Effect.ignore(setTries(id, 0)))),
    oneAtATime.withPermits(1),
  )
}
