import type { DurationInput } from "effect/Duration"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"

/**
 * Tries a last step, such as giving up a lease, for a limited time. It runs detached: a finalizer's own fiber may be
 * interrupted again by each of its ancestors, and would pass that on to the step.
 */
export const tryOnExit =
  (limit: DurationInput) =>
  <R>(step: Effect.Effect<unknown, unknown, R>): Effect.Effect<void, never, R> =>
    step.pipe(
      Effect.interruptible,
      Effect.timeout(limit),
      Effect.ignore,
      Effect.forkDaemon,
      Effect.flatMap(Fiber.await),
      Effect.asVoid,
    )
