import type { DurationInput } from "effect/Duration"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"

/**
 * Tries a last step, such as giving up a lease, for a limited time. It runs on a fiber of its own, because the
 * fiber that is shutting down may be interrupted again, which would cut the step short.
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
