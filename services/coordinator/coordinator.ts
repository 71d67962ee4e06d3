import * as Effect from "effect/Effect"
import * as FiberMap from "effect/FiberMap"
import { unfinishedRuns } from "#ledger/runs"
import type { FerryError } from "#protocol/errors"
import { WAKE_SUBJECT } from "#protocol/subjects"
import { startDuePulls } from "#pull/schedules"
import type { Demand } from "#runtime/demand"
import { leadRun } from "#runtime/lead"
import { subscribe, wakeServices } from "#runtime/nats/events"
import type { Host, Servers } from "#runtime/run-kind"
import { attemptsTo } from "#runtime/setbacks"
import { takeRequests } from "./intake.ts"

/** Further runs wait their turn in the ledger. */
const MAX_RUNS_AT_ONCE = 16
/** Pushes pile up for a destination that hangs, and must leave room for the other runs. */
const MAX_PUSHES_PER_DESTINATION = 2

/** Takes requests, starts scheduled pulls, and leads each unfinished run that no other coordinator holds. */
export const runCoordinator = <R>(host: Host<R>, demand: Demand): Effect.Effect<never, FerryError, R | Servers> =>
  Effect.gen(function* () {
    const leading = yield* FiberMap.make<number, unknown, FerryError>()
    const [attemptToLead, attemptToAdopt] = [attemptsTo("lead a run to its end"), attemptsTo("look for runs")]
    const nudge = yield* Effect.makeLatch()
    const adopt = Effect.gen(function* () {
      yield* nudge.close
      yield* startDuePulls
      const pushes = new Map<number, number>()
      for (const run of yield* unfinishedRuns) {
        const earlier = run.kind === "push" && !run.stopping ? (pushes.get(run.remoteId) ?? 0) : null
        if (earlier !== null) pushes.set(run.remoteId, earlier + 1)
        if (earlier !== null && earlier >= MAX_PUSHES_PER_DESTINATION) continue
        if ((run.held && run.holder !== host.processId) || (yield* FiberMap.size(leading)) >= MAX_RUNS_AT_ONCE) continue
        const lead = Effect.annotateLogs(attemptToLead(leadRun(host, run), run.id), { [run.kind]: run.name })
        yield* FiberMap.run(leading, run.id, lead, { onlyIfMissing: true })
      }
    })
    const watch = Effect.forever(Effect.andThen(attemptToAdopt(adopt), Effect.timeoutOption(nudge.await, "300 millis")))
    yield* subscribe(WAKE_SUBJECT, () => nudge.unsafeOpen())
    return yield* demand
      .whileNeeded(watch)
      .pipe(
        Effect.raceFirst(takeRequests(wakeServices)),
        Effect.raceFirst(Effect.andThen(FiberMap.join(leading), Effect.never)),
      )
  }).pipe(Effect.scoped)
