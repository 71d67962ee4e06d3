import * as Effect from "effect/Effect"
import { Settings } from "#config/settings"
import type { Db } from "#database/sql"
import { type Run, runById, stopRun } from "#ledger/runs"
import { freeLoginSlot, takeLoginSlot } from "#ledger/slots"
import { type EntityFailure, RunFailure } from "#runtime/failures"
import type { StoredRemote } from "./registry.ts"

const POLL_MS = 25

/**
 * Gives what a process runs before its first request for a run. Each process reads the password by itself, and Drupal
 * blocks an account after five failures. So they try it one at a time, and the first refusal stops the run for all.
 */
export const loginInTurn = Effect.fnUntraced(function* (
  run: Run,
  remote: StoredRemote,
  tryLogin: Effect.Effect<unknown, RunFailure | EntityFailure>,
): Effect.fn.Return<Db<void, RunFailure>, never, Settings> {
  const { processId } = yield* Settings
  const { auth } = remote.settings
  // The run's coordinator has logged in already.
  if (auth === undefined || !("password" in auth) || run.holder === processId) return Effect.void

  let outcome: Effect.Effect<void, RunFailure> | undefined
  const attempt = Effect.gen(function* () {
    const latest = yield* runById(run.id)
    if (latest?.stopping === "failed") return yield* new RunFailure({ message: latest.error ?? "The run has failed" })
    yield* tryLogin.pipe(
      // A fault of the site is for the requests that follow to deal with.
      Effect.catchTag("EntityFailure", () => Effect.void),
      Effect.tapError((failure) => {
        outcome = Effect.fail(failure)
        return stopRun(run.id, "failed", failure.message)
      }),
    )
    outcome = Effect.void
  })
  const inTurn = Effect.gen(function* () {
    while (!(yield* takeLoginSlot(remote.id, processId))) yield* Effect.sleep(POLL_MS)
    yield* Effect.ensuring(attempt, Effect.ignore(freeLoginSlot(remote.id, processId)))
  })
  const lock = yield* Effect.makeSemaphore(1)
  return Effect.suspend(() => outcome ?? lock.withPermits(1)(Effect.suspend(() => outcome ?? inTurn)))
})
