import type { SqlError } from "@effect/sql/SqlError"
import * as Effect from "effect/Effect"
import type { Db } from "#database/sql"
import { enterPhase, type LeaseLost } from "#ledger/phases"
import { openWork, queueListed } from "#ledger/progress"
import { forEachRunnable } from "#ledger/waiting"
import type { Phase } from "#protocol/run"
import { makeMessageSender } from "../message-sender.ts"
import type { BusError } from "../nats/connection.ts"
import { ensureStream, laneStream } from "../nats/streams.ts"
import { makeWatchdog, type MovesMade, nextMove, WINDOW } from "../next-move.ts"
import type { Lead, Servers } from "../run-kind.ts"
import { actorsEnded, actorsRested } from "../signals.ts"
import { breakCycles } from "./breaking.ts"
import { orderFinalizing } from "./finalizing.ts"

/** The wait between looks at the ledger grows to `usual`, and then to a twentieth of the time since the last move. */
const POLL_MS = { least: 10, usual: 80, most: 400 }

export interface ActorOptions {
  /** Records the phases `breaking` and `finalizing`. */
  readonly enter?: (phase: Phase) => Db<void, LeaseLost>
  /** What one more round of saves costs, counted in drafts. At 0, cycles get the fewest drafts. */
  readonly roundCost?: number
}

/** Starts the run's listed actors and leads them until each has ended, breaking any cycles on the way. */
export const runActors = (
  { run, hold, lane }: Lead,
  { enter = (phase) => enterPhase(hold, phase), roundCost = 0 }: ActorOptions = {},
): Effect.Effect<void, SqlError | LeaseLost | BusError, Servers> =>
  Effect.gen(function* () {
    yield* ensureStream(laneStream(lane))
    const sender = yield* makeMessageSender(lane, run.id)
    const mayHaveLostMessages = makeWatchdog(sender.isEmpty)
    const made: MovesMade = { starts: 0, brokeCycles: false, orderedFinalizing: false }
    let waitedMs = 0
    for (let delayMs = POLL_MS.least; ; yield* actorsRested.sleep(delayMs)) {
      const work = yield* openWork(run.id, WINDOW)
      if (nextMove(work, made) === "done") return actorsEnded.emit()

      if (yield* mayHaveLostMessages(work)) {
        let first: number | undefined
        yield* forEachRunnable(run.id, (actor) =>
          first === undefined ? (first = actor) : sender.send(actor, { kind: "wake" }),
        )
        if (first === undefined) made.brokeCycles = false
        else yield* sender.wakeSurely(first)
        if (made.orderedFinalizing && !work.hasPaused) yield* orderFinalizing(run.id, sender, true)
      }

      const move = nextMove(work, made)
      waitedMs = move === "wait" ? waitedMs + delayMs : 0
      const ceilingMs = Math.min(Math.max(POLL_MS.usual, waitedMs / 20), POLL_MS.most)
      delayMs = move === "wait" ? Math.min(delayMs * 1.3, ceilingMs) : POLL_MS.least
      if (typeof move === "number") {
        made.starts++
        for (const actor of yield* queueListed(run.id, work.listedDepth ?? 0, move))
          sender.send(actor, { kind: "start" })
        delayMs = POLL_MS.usual / 4
      } else if (move === "break") {
        if ((yield* breakCycles(run.id, sender, roundCost)) > 0) yield* enter("breaking")
        made.brokeCycles = true
      } else if (move === "finalize") {
        yield* enter("finalizing")
        yield* orderFinalizing(run.id, sender, run.phase === "finalizing")
        made.orderedFinalizing = true
      }
    }
  })
