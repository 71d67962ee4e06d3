import type { SqlError } from "@effect/sql/SqlError"
import * as Effect from "effect/Effect"
import type { BusError } from "#runtime/nats/connection"
import { announce } from "#runtime/nats/events"
import { makeBodyStore } from "#files/bodies"
import type { JobNeeds } from "../context.ts"
import { Settings } from "#config/settings"
import { pullEventSubject } from "#protocol/subjects"
import { hasUnindexed } from "#store/content/outbox"
import { linkLateArrivals, releaseDrafts } from "./linking.ts"
import { clearWorkingSet } from "#ledger/clear"
import { endRun, enterPhase, type Hold, type LeaseLost, markAnnounced } from "#ledger/phases"
import { abandonOpen, countRun } from "#ledger/progress"
import { type Pull, runById, summaryOf } from "#ledger/runs"
import { runEnded } from "#runtime/signals"

type Ending = Effect.Effect<void, SqlError | LeaseLost | BusError, JobNeeds>

const tidyUp = (pull: Pull, hold: Hold, hasIndexer: Effect.Effect<boolean, SqlError, JobNeeds>): Ending =>
  Effect.gen(function* () {
    const { filesDir } = yield* Settings
    while ((yield* abandonOpen(pull.id, 5000)) > 0);
    yield* enterPhase(hold, "linking")
    if (!pull.options.dryRun) yield* Effect.andThen(linkLateArrivals(pull.id, pull.remoteId), releaseDrafts(pull.id))
    yield* enterPhase(hold, "indexing")
    yield* clearWorkingSet(pull.id)
    yield* Effect.ignoreLogged(makeBodyStore(filesDir).sweepPartials())
    while ((yield* hasUnindexed(pull.id)) && (yield* hasIndexer)) yield* Effect.sleep("20 millis")
    yield* endRun(hold, yield* countRun(pull.id))
  })

/** Ends a pull however it went: no actor stays open and no draft unfinished. The last event is sent at least once. */
export const endAndAnnounce = (hold: Hold, hasIndexer: Effect.Effect<boolean, SqlError, JobNeeds>): Ending =>
  Effect.gen(function* () {
    const running = yield* runById(hold.pullId)
    if (running?.state === "running") yield* tidyUp(running, hold, hasIndexer)
    const pull = yield* runById(hold.pullId)
    if (pull && running?.state === "running") runEnded.emit(pull)
    if (pull)
      yield* announce(
        pullEventSubject("ended", pull.name),
        summaryOf(pull),
        `ended-${pull.name}-${pull.startedAt.getTime()}`,
      )
    yield* markAnnounced(hold)
  })
