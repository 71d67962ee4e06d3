import { SqlError } from "@effect/sql/SqlError"
import * as Cause from "effect/Cause"
import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import { Settings } from "#config/settings"
import { reasonOf, retryOnOutage } from "#database/sql"
import { type FerryError, messageOf } from "#protocol/errors"
import type { Servers } from "#runtime/run-kind"
import { readBacklog } from "#store/usage/backlog"
import { indexChanges } from "#store/usage/changes"
import { indexQueuedHosts } from "#store/usage/hosts"
import { exclusively } from "#store/usage/lock"
import { BATCH_ENTITIES } from "#store/usage/reindex"
import { rulesOf } from "#store/usage/rules"
import { announceIndexed } from "./announcer.ts"

/** The wait between looks at the outbox: short, since the end of a pull waits for the index. */
const POLL = "80 millis"
/** The wait between batches while no pull waits for the index, so that the batches are larger. */
const GATHER_MS = 500
const AFTER_FAILURE = "1 second"

/** Keeps the usage index up with the outbox, and announces each change. Fails only on a wrong config file. */
export const runIndexer: Effect.Effect<never, FerryError, Servers | Settings> = Effect.gen(function* () {
  const rules = yield* rulesOf((yield* Settings).config)
  let lastFailure = ""
  let gatherUntil = 0

  const round = Effect.gen(function* () {
    const backlog = yield* readBacklog
    if (backlog.canDelay && (yield* Clock.currentTimeMillis) < gatherUntil) return yield* Effect.sleep(POLL)
    const indexed = backlog.changes ? yield* exclusively(indexChanges(rules)) : 0
    const hostsAreDue = backlog.hosts && !backlog.hostsCanWait
    if (hostsAreDue) yield* exclusively(indexQueuedHosts(rules))
    if (backlog.announcements || indexed > 0) yield* announceIndexed
    lastFailure = ""
    if (indexed >= BATCH_ENTITIES || hostsAreDue) return
    gatherUntil = (yield* Clock.currentTimeMillis) + GATHER_MS
    yield* Effect.sleep(POLL)
  })

  const warnAndWait = Effect.fnUntraced(function* (cause: Cause.Cause<unknown>): Effect.fn.Return<void> {
    const error = Cause.squash(cause)
    const failure = error instanceof SqlError ? reasonOf(error) : messageOf(error)
    if (failure !== lastFailure) yield* Effect.logWarning(`The indexer is held up, and keeps trying: ${failure}`)
    lastFailure = failure
    yield* Effect.sleep(AFTER_FAILURE)
  })

  return yield* retryOnOutage(round).pipe(Effect.catchAllCause(warnAndWait), Effect.forever)
})
