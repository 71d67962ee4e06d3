import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import type { OpenWork } from "#ledger/progress"

/** Listed actors are started a window at a time, so that a huge run leaves the queue to a small one too. */
export const WINDOW = 600
/** A source is idle until the first actors have found their dependencies, which a few do sooner than many. */
const FIRST_WINDOW = 100
const STALL_CHECK_MS = 1000
const BUSY_STALL_MS = 30_000

/** What the coordinator has done since it took the run. */
export interface MovesMade {
  starts: number
  brokeCycles: boolean
  orderedFinalizing: boolean
}

/** A number is how many listed actors to start. */
export type Move = number | "break" | "finalize" | "wait" | "done"

function roomToStart(starts: number, { listedDepth, queuedDepth, queued, hasPaused }: OpenWork): number {
  // With a depth limit, a level starts only when the one above it has found all its dependencies.
  if (listedDepth === null || (queuedDepth ?? Infinity) < listedDepth) return 0
  if (starts === 0 && queued === 0) return FIRST_WINDOW
  if (starts === 1 && queued >= FIRST_WINDOW && !hasPaused) return 0
  return queued <= WINDOW * 0.75 ? WINDOW - queued : 0
}

/** What the coordinator does next. Cycles are looked for only once every edge is in the ledger. */
export function nextMove(work: OpenWork, made: Readonly<MovesMade>): Move {
  if (work.listedDepth !== null || work.queued > 0) return roomToStart(made.starts, work) || "wait"
  if (work.hasPaused) return made.brokeCycles ? "wait" : "break"
  if (work.hasDrafts) return made.orderedFinalizing ? "wait" : "finalize"
  return work.hasClosing ? "wait" : "done"
}

/**
 * Says when messages may have been lost: once a run stands still and its queue is empty. One message can stay in the
 * queue for long, as during a download, so a long standstill counts too, at ever longer intervals.
 */
export function makeWatchdog(
  queueIsEmpty: Effect.Effect<boolean, unknown>,
): (work: OpenWork) => Effect.Effect<boolean> {
  let before: string | undefined
  let [changedAt, checkedAt, stallMs] = [0, -Infinity, BUSY_STALL_MS]
  return (work) =>
    Effect.flatMap(Clock.currentTimeMillis, (now) => {
      const state = JSON.stringify(work)
      const hasMoved = before !== undefined && state !== before
      if (state !== before) changedAt = now
      before = state
      if (now - changedAt > stallMs) {
        changedAt = now
        stallMs *= 2
        return Effect.succeed(true)
      }
      if (hasMoved || now - checkedAt < STALL_CHECK_MS) return Effect.succeed(false)
      checkedAt = now
      return Effect.orElseSucceed(queueIsEmpty, () => false)
    })
}
