import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import { Settings } from "#config/settings"
import type { FerryError } from "#protocol/errors"
import type { Servers } from "#runtime/run-kind"
import { attemptsTo } from "#runtime/setbacks"
import { actorsEnded } from "#runtime/signals"
import { readBacklog } from "#store/usage/backlog"
import { indexChanges } from "#store/usage/changes"
import { indexQueuedHosts } from "#store/usage/hosts"
import { exclusively } from "#store/usage/lock"
import { BATCH_ENTITIES } from "#store/usage/reindex"
import { rulesOf } from "#store/usage/rules"
import { announceIndexed } from "./announcer.ts"
import { keepViews } from "./view-keeper.ts"

/** The wait between looks at the outbox: short, since the end of a pull waits for the index. */
const POLL_MS = 80
/** The wait between batches while no pull waits for the index, so that the batches are larger. */
const GATHER_MS = 1500
const POLL_WHILE_GATHERING_MS = 200
const AFTER_FAILURE = "1 second"

const keepIndex: Effect.Effect<never, FerryError, Servers | Settings> = Effect.gen(function* () {
  const rules = yield* rulesOf((yield* Settings).config)
  let gatherUntil = 0
  // What a pull has saved is then indexed while the pull makes its last checks.
  yield* actorsEnded.listen(() => (gatherUntil = 0))

  const round = Effect.gen(function* () {
    const backlog = yield* readBacklog
    if (backlog.canDelay && (yield* Clock.currentTimeMillis) < gatherUntil)
      return yield* actorsEnded.sleep(POLL_WHILE_GATHERING_MS)
    const indexed = backlog.changes ? yield* exclusively(indexChanges(rules)) : 0
    const hostsAreDue = backlog.hosts && !backlog.hostsCanWait
    if (hostsAreDue) yield* exclusively(indexQueuedHosts(rules))
    if (backlog.announcements || indexed > 0) yield* announceIndexed
    if (indexed >= BATCH_ENTITIES || hostsAreDue) return
    gatherUntil = (yield* Clock.currentTimeMillis) + GATHER_MS
    yield* actorsEnded.sleep(POLL_MS)
  })

  const attempt = attemptsTo("index the changes")
  for (;;) if (!(yield* attempt(round))) yield* Effect.sleep(AFTER_FAILURE)
}).pipe(Effect.scoped)

/**
 * Keeps the usage index and the content views up with the outbox, and announces each change. Fails on a wrong config
 * file or a permanent error.
 */
export const runIndexer: Effect.Effect<never, FerryError, Servers | Settings> = Effect.raceFirst(keepIndex, keepViews)
