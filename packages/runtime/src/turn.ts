import type { SqlClient } from "@effect/sql/SqlClient"
import type { SqlError } from "@effect/sql/SqlError"
import * as Effect from "effect/Effect"
import { retryOnOutage } from "#database/sql"
import { type Actor, setTries } from "#ledger/actors"
import type { Learned } from "#ledger/pause"
import { messageOf } from "#protocol/errors"
import { EntityFailure } from "./failures.ts"

/** One spell of an actor's work, from its first message until it ends or parks. */
export interface Turn<A extends Actor = Actor> {
  readonly actor: A
  readonly startedAt: number
  /** An earlier turn may have died, and this entity may be why. */
  readonly afterCrash: boolean
  isLarge: boolean
  reserving?: Effect.Semaphore
}

/** Entities past this size are read one by one, by a few actors at a time, and never kept by a paused actor. */
export const LARGE_BYTES = 64_000

const MAX_TRIES = 3
const LARGE_AT_ONCE = 16

const largePermits = Effect.unsafeMakeSemaphore(LARGE_AT_ONCE)
const oneAtATime = Effect.unsafeMakeSemaphore(1)

export function withTurn<Own extends Actor, A, E, R>(
  actor: Own,
  afterCrash: boolean,
  run: (turn: Turn<Own>) => Effect.Effect<A, E, R>,
): Effect.Effect<A, E, R> {
  const turn: Turn<Own> = { actor, afterCrash, startedAt: Date.now(), isLarge: false }
  return Effect.ensuring(
    run(turn),
    Effect.suspend(() => (turn.isLarge ? largePermits.release(1) : Effect.void)),
  )
}

/** Waits until this process may hold one more large entity. The turn keeps its permit until it ends. */
export const reserveMemory = (turn: Turn): Effect.Effect<void> =>
  Effect.suspend(() => {
    // Several reads of one turn may ask at once, and must not each hold a permit.
    turn.reserving ??= Effect.unsafeMakeSemaphore(1)
    const take = Effect.map(largePermits.take(1), () => void (turn.isLarge = true))
    return turn.reserving.withPermits(1)(Effect.suspend(() => (turn.isLarge ? Effect.void : take)))
  })

/**
 * Runs users' code on the entity. After a crash it runs for one entity at a time, and counts each try in the ledger
 * until it returns. So the entity that kills its process is set aside, and its neighbours are not.
 */
export function runUserCode<A>(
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

/** What an actor knows of itself before it has read its entity. */
export const nothingLearned = ({ startedAt }: Turn): Learned => ({
  type: null,
  label: null,
  startedAt,
  fetchedAt: null,
})
