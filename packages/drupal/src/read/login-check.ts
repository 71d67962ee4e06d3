import * as Effect from "effect/Effect"
import * as Either from "effect/Either"
import type { SourceError } from "../http/transport.ts"
import type { Source } from "./source.ts"

/**
 * A reader for a site with a login. Once a login has ended, Drupal serves the anonymous view, often with status 200 and
 * only some fields missing. So content and denials are passed on only after a later request has shown the login alive.
 */
export function checkingLogin(source: Source): Source {
  const lock = Effect.unsafeMakeSemaphore(1)
  let started = 0
  let verdict: Either.Either<void, SourceError> = Either.void
  const isLost = (): boolean => Either.isLeft(verdict) && verdict.left.reason === "login"

  // Callers share a check, but only one that starts after they ask.
  const confirmLogin = Effect.suspend(() => {
    const before = started
    const check = Effect.gen(function* () {
      if (started === before && !isLost()) {
        started++
        verdict = yield* Effect.either(source.confirmLogin).pipe(Effect.onInterrupt(() => Effect.sync(() => started--)))
      }
      return yield* verdict
    })
    return lock.withPermits(1)(check)
  })

  /** After the login is lost nothing is sent, since each request could count as a failed login. */
  const confirmed = <A>(read: Effect.Effect<A, SourceError>, needsLogin: (answer: A) => boolean): typeof read =>
    Effect.suspend(() => (isLost() ? verdict : Effect.void)).pipe(
      Effect.zipRight(read),
      Effect.tap((answer) => (needsLogin(answer) ? confirmLogin : Effect.void)),
    )

  return {
    ...source,
    confirmLogin,
    fetch: (...request) =>
      confirmed(source.fetch(...request), (outcomes) =>
        outcomes.some((outcome) => outcome.outcome !== "found" || outcome.resource !== null),
      ),
    locate: (...request) =>
      confirmed(source.locate(...request), (answers) =>
        answers.some((one) => typeof one === "string" && one !== "page"),
      ),
  }
}
