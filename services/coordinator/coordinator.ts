import * as Effect from "effect/Effect"
import * as FiberMap from "effect/FiberMap"
import type { JobNeeds } from "#pull/context"
import { Settings } from "#config/settings"
import type { Lane } from "#protocol/subjects"
import { unfinishedRuns } from "#ledger/runs"
import { startDuePulls } from "#pull/schedules"
import { takeRequests } from "./intake.ts"
import { leadRun } from "#runtime/lead"

/** Further pulls wait their turn in the ledger. */
const MAX_PULLS_AT_ONCE = 16

/** Takes requests, starts scheduled pulls, and leads each unfinished pull that no other coordinator holds. */
export const runCoordinator = (lane: Lane): Effect.Effect<never, never, JobNeeds> =>
  Effect.gen(function* () {
    const { processId } = yield* Settings
    const leading = yield* FiberMap.make<number>()
    const nudge = yield* Effect.makeLatch()
    const adopt = Effect.gen(function* () {
      yield* nudge.close
      yield* startDuePulls
      for (const pull of yield* unfinishedRuns) {
        if ((pull.held && pull.holder !== processId) || (yield* FiberMap.size(leading)) >= MAX_PULLS_AT_ONCE) continue
        const lead = leadRun(pull.id, { holder: processId, lane }).pipe(
          Effect.catchAllCause((cause) => Effect.logError("A pull will be taken up again", cause)),
          Effect.annotateLogs({ pull: pull.name }),
        )
        yield* FiberMap.run(leading, pull.id, lead, { onlyIfMissing: true })
      }
    })
    const watch = Effect.forever(
      Effect.andThen(Effect.ignoreLogged(adopt), Effect.timeoutOption(nudge.await, "300 millis")),
    )
    return yield* Effect.raceFirst(watch, takeRequests(nudge.open))
  }).pipe(Effect.scoped)
