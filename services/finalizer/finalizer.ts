import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as FiberSet from "effect/FiberSet"
import type { DbReturn } from "#database/sql"
import { FinalizeOrder, readJson } from "#protocol/messages"
import { runOf, shardSubjects } from "#protocol/subjects"
import { type Delivery, makeInbox } from "#runtime/nats/inbox"
import { laneStream } from "#runtime/nats/streams"
import { attemptsInRuns, makeOpenRuns, type OpenRuns } from "#runtime/open-runs"
import { finalizeDraft } from "#runtime/phases/finalizing"
import type { Host, Servers } from "#runtime/run-kind"
import { actorsRested } from "#runtime/signals"

const ORDERS_AT_ONCE = 4

const finalizeAll = Effect.fnUntraced(function* (openRun: OpenRuns, delivery: Delivery): DbReturn<void> {
  const [run, order] = [runOf(delivery.subject), readJson(FinalizeOrder, delivery.text)]
  const open = run !== null && (yield* openRun(run))
  if (!open || !order) return
  const afterCrash = order.again || delivery.redelivered
  yield* Effect.forEach(order.actors, (id) => finalizeDraft(open, id, afterCrash), {
    concurrency: "unbounded",
    discard: true,
  })
  actorsRested.emit()
})

/** Saves again the drafts that a coordinator hands over. */
export const runFinalizer = <R>(host: Host<R>): Effect.Effect<never, never, R | Servers> =>
  Effect.gen(function* () {
    const inbox = yield* makeInbox
    const openRun = yield* makeOpenRuns(host, "finalizer")
    const fork = yield* FiberSet.makeRuntime<Servers>()
    const attempt = attemptsInRuns("finalize drafts")
    const spec = {
      stream: laneStream(host.lane),
      name: "finalizer",
      filter: shardSubjects(host.lane, "finalize"),
      maxUnacknowledged: ORDERS_AT_ONCE,
    }
    return yield* inbox.receive(spec, (delivery) =>
      fork(attempt(runOf(delivery.subject) ?? 0, delivery.key(), finalizeAll(openRun, delivery))).addObserver((exit) =>
        Exit.isSuccess(exit) && exit.value
          ? delivery.ack()
          : delivery.giveBack(Exit.isInterrupted(exit) ? undefined : 1000),
      ),
    )
  }).pipe(Effect.scoped)
