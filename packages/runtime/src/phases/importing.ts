import * as Effect from "effect/Effect"
import type { Phase } from "#protocol/pull"
import { forEachOpen, type OpenWork, openWork, queueListed } from "#ledger/progress"
import { forEachRunnable } from "#ledger/waiting"
import type { Held, Step } from "#pull/phases/starting"
import { breakCycles } from "./breaking.ts"

/** Listed actors are started a window at a time, so that a huge pull leaves the queue to a small one too. */
const WINDOW = 600
/** Actors move in step, and the source is idle until the first ones have found their dependencies. Few do so sooner. */
const FIRST_WINDOW = 100
const DRAFTS_PER_ORDER = 250
const POLL_MS = { least: 10, most: 80 }
const STALL_CHECK_MS = 1000
const BUSY_STALL_MS = 30_000

const orderFinalizing = ({ pull, post }: Held, again: boolean): Step =>
  forEachOpen({ pullId: pull.id, state: "draft", size: DRAFTS_PER_ORDER }, (drafts) =>
    post.finalize({ actors: drafts.map(({ id }) => id), again }),
  )

/** How many listed actors may start now, after so many earlier starts. */
function roomAfter(starts: number, { listedDepth, queuedDepth, queued, hasPaused }: OpenWork): number {
  // With a depth limit, a level starts only when the one above it has found all its dependencies.
  if (listedDepth === null || (queuedDepth ?? Infinity) < listedDepth) return 0
  if (starts === 0 && queued === 0) return FIRST_WINDOW
  if (starts === 1 && queued >= FIRST_WINDOW && !hasPaused) return 0
  return queued <= WINDOW * 0.75 ? WINDOW - queued : 0
}

/**
 * Says when to look for lost letters: once a pull stands still with none under way. One letter that stays, as for a
 * long download, must not keep lost ones lost, so a long standstill counts too, at ever longer intervals.
 */
function makeWatchdog({ post }: Held): (work: OpenWork) => Effect.Effect<boolean> {
  let [before, changedAt, checkedAt, patienceMs] = ["", Date.now(), 0, BUSY_STALL_MS]
  return (work) =>
    Effect.suspend(() => {
      const [now, state] = [Date.now(), JSON.stringify(work)]
      const hasMoved = before !== "" && state !== before
      before = state
      if (hasMoved) changedAt = now
      if (now - changedAt > patienceMs) {
        ;[changedAt, patienceMs] = [now, patienceMs * 2]
        return Effect.succeed(true)
      }
      if (hasMoved || now - checkedAt < STALL_CHECK_MS) return Effect.succeed(false)
      checkedAt = now
      return Effect.orElseSucceed(post.isEmpty, () => false)
    })
}

/** Phases 2 to 4: leads the pull's actors until each has ended. */
export const settleActors = (held: Held, enter: (phase: Phase) => Step): Step =>
  Effect.gen(function* () {
    const { pull, post } = held
    const mayHaveLostLetters = makeWatchdog(held)
    let [broken, ordered, starts, delayMs] = [false, false, 0, POLL_MS.least]
    for (;;) {
      const work = yield* openWork(pull.id, WINDOW)
      const isDiscovered = work.listedDepth === null && work.queued === 0
      if (isDiscovered && !work.hasPaused && !work.hasDrafts && !work.hasClosing) return

      if (yield* mayHaveLostLetters(work)) {
        const woken = yield* forEachRunnable(pull.id, (actor) => post.send(actor, { kind: "wake" }))
        if (woken === 0) broken = false
        if (ordered && !work.hasPaused) yield* orderFinalizing(held, true)
      }

      delayMs = Math.min(delayMs * 1.3, POLL_MS.most)
      const room = roomAfter(starts, work)
      if (room > 0) {
        starts++
        const started = yield* queueListed(pull.id, work.listedDepth ?? 0, room)
        for (const actor of started) post.send(actor, { kind: "start" })
        delayMs = POLL_MS.most / 4
      } else if (isDiscovered && work.hasPaused && !broken) {
        if ((yield* breakCycles(held)) > 0) yield* enter("breaking")
        ;[broken, delayMs] = [true, POLL_MS.least]
      } else if (isDiscovered && !work.hasPaused && work.hasDrafts && !ordered) {
        yield* enter("finalizing")
        yield* orderFinalizing(held, pull.phase === "finalizing")
        ;[ordered, delayMs] = [true, POLL_MS.least]
      }
      yield* Effect.sleep(delayMs)
    }
  })
