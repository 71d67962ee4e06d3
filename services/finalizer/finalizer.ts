import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as FiberSet from "effect/FiberSet"
import { type Delivery, makeInbox } from "#runtime/nats/inbox"
import { laneStream } from "#runtime/nats/streams"
import type { SourceError } from "#drupal/http/transport"
import { Answers } from "#runtime/reports"
import { conclude, orFailEntity, save, settle } from "#pull/save"
import { examine } from "#pull/examine"
import type { Job, JobNeeds } from "#pull/context"
import { type Jobs, makeJobs } from "#runtime/open-runs"
import { type EntityFailure, type Turn, withTurn } from "#runtime/turn"
import { FinalizeOrder, readJson } from "#protocol/messages"
import { addressOf, type Lane, shardSubjects } from "#protocol/subjects"
import type { Db } from "#database/sql"

const ORDERS_AT_ONCE = 4

/** Saves a draft again with all its local IDs in place, in the same revision. */
const complete = (turn: Turn): Db<void, EntityFailure | SourceError> =>
  Effect.gen(function* () {
    const entity = yield* examine(turn)
    if (entity.kind === "absence") return yield* settle(turn, entity)
    const answers = new Answers(entity.dependencies, turn.job.labels)
    answers.read(yield* turn.job.standings([...answers.awaited]))
    yield* save(turn, entity, answers, { draft: false, waited: true })
  })

const finalize = (job: Job, id: number, afterCrash: boolean): Db<void> =>
  Effect.gen(function* () {
    const actor = yield* job.load(id)
    if (!actor || actor.ended) return
    yield* withTurn({ job, actor, afterCrash }, (turn) =>
      actor.state === "draft" ? orFailEntity(turn, complete(turn)) : conclude(turn, actor, false),
    )
  })

const obey = (jobOf: Jobs, delivery: Delivery): Db<void> =>
  Effect.gen(function* () {
    const [address, order] = [addressOf(delivery.subject), readJson(FinalizeOrder, delivery.text)]
    const job = address && (yield* jobOf(address.pull))
    if (!job || !order) return
    const afterCrash = order.again || delivery.redelivered
    yield* Effect.forEach(order.actors, (id) => finalize(job, id, afterCrash), {
      concurrency: "unbounded",
      discard: true,
    })
  })

export const runFinalizer = (lane: Lane): Effect.Effect<never, never, JobNeeds> =>
  Effect.gen(function* () {
    const inbox = yield* makeInbox
    const jobOf = yield* makeJobs(lane, "finalizer")
    const fork = yield* FiberSet.makeRuntime<JobNeeds>()
    const spec = {
      stream: laneStream(lane),
      name: "finalizer",
      filter: shardSubjects(lane, "finalize"),
      maxUnacknowledged: ORDERS_AT_ONCE,
    }
    return yield* inbox.receive(spec, (delivery) =>
      fork(
        Effect.tapErrorCause(obey(jobOf, delivery), (cause) => Effect.logDebug("Drafts will be tried again", cause)),
      ).addObserver((exit) =>
        Exit.isSuccess(exit) ? delivery.ack() : delivery.giveBack(Exit.isInterrupted(exit) ? undefined : 1000),
      ),
    )
  }).pipe(Effect.scoped)
