import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import { type Hold, recordCounts } from "#ledger/phases"
import { countRun } from "#ledger/progress"
import { runById, summaryOf } from "#ledger/runs"
import type { FerryError } from "#protocol/errors"
import { runEventSubject } from "#protocol/subjects"
import { broadcast } from "./nats/events.ts"
import type { Servers } from "./run-kind.ts"
import { isServerAway, keepDoing } from "./setbacks.ts"

const PROGRESS_EVERY_MS = 250
/** Counting reads every actor, so it may take this share of the time at most. */
const COUNTING_SHARE = 0.03
/** Limits the rest for a small run, whose count is slow only because the process is busy. */
const MAX_REST_MS_PER_ENTITY = 0.5

/** Keeps a run's counts up to date, and publishes them. */
export const reportProgress = (hold: Hold): Effect.Effect<never, FerryError, Servers> =>
  Effect.gen(function* () {
    const began = yield* Clock.currentTimeMillis
    const counts = yield* countRun(hold.runId)
    yield* recordCounts(hold, counts)
    const run = yield* runById(hold.runId)
    if (run) yield* broadcast(runEventSubject("progress", run), summaryOf(run))
    const tookMs = (yield* Clock.currentTimeMillis) - began
    yield* Effect.sleep(Math.min(tookMs / COUNTING_SHARE, counts.entities * MAX_REST_MS_PER_ENTITY, 20_000))
  }).pipe(
    // The run's phases meet an outage or a lost lease too, and deal with it.
    Effect.catchIf(
      (error) => isServerAway(error) || error._tag === "LeaseLost",
      () => Effect.void,
    ),
    (count) => keepDoing("count a run's entities", count, PROGRESS_EVERY_MS),
    Effect.delay(PROGRESS_EVERY_MS),
  )
