import type { SqlClient } from "@effect/sql/SqlClient"
import type { SqlError } from "@effect/sql/SqlError"
import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import { Settings } from "#config/settings"
import { type Db, retryOnOutage } from "#database/sql"
import { aliveServices, storeId } from "#ledger/leases"
import { type NewRun, type Run, runById, summaryOf } from "#ledger/runs"
import { freeSlots } from "#ledger/slots"
import { FerryError } from "#protocol/errors"
import { ownLane, sharedLane } from "#protocol/subjects"
import { repeatSiteWarnings } from "#push/site-warnings"
import { pushesAfter } from "#push/sql/pushes"
import { transportsLayer } from "#remotes/access"
import { leadRun } from "#runtime/lead"
import { busRefuses, busStaysAway } from "#runtime/nats/connection"
import { wakeServices } from "#runtime/nats/events"
import { dropLane, ensureStreams } from "#runtime/nats/streams"
import type { Servers } from "#runtime/run-kind"
import { runFinalizer } from "#services/finalizer/finalizer"
import { runIndexer } from "#services/indexer/indexer"
import { runWorker } from "#services/worker/worker"
import { hasDied } from "./environment.ts"
import { print, printJson, say } from "./output.ts"
import { showProgress } from "./progress.ts"
import { hostOn, type KindNeeds } from "./services.ts"

const NATS_WAIT_SECONDS = 60
/** After an outage of PostgreSQL every lease has run out, and services that are alive need a moment to show it. */
const SERVICES_GRACE_MS = 5000

/** Whether long-lived services are there to do a whole run. */
export const servicesAreUp: Db<boolean> = Effect.map(retryOnOutage(aliveServices), (alive) =>
  ["coordinator", "worker", "finalizer"].every((needed) => alive.some(({ kind }) => kind === needed)),
)

const current = (id: number): Db<Run, FerryError> =>
  Effect.flatMap(retryOnOutage(runById(id)), (run) =>
    run ? Effect.succeed(run) : new FerryError({ message: "The run has been cleared from the ledger." }),
  )

/** Does the run's work in this process, on a lane of its own, unless another command is doing it. */
const runHere = (run: Run): Effect.Effect<void, FerryError | SqlError, KindNeeds | Servers> =>
  Effect.gen(function* () {
    const { processId } = yield* Settings
    const store = yield* retryOnOutage(storeId)
    const isAbandoned = run.holder !== null && run.lane !== null && hasDied(run.holder)
    const overrule = isAbandoned ? run.lane : sharedLane(store)
    if (run.held && run.holder !== processId && run.lane !== overrule) return
    if (isAbandoned) yield* retryOnOutage(freeSlots(run.holder))
    const lane = ownLane(store, `${processId}_${run.id}`)
    yield* Effect.addFinalizer(() => dropLane(lane))
    yield* ensureStreams(lane)
    const host = yield* hostOn(lane)
    const helpers = [runWorker(host), runFinalizer(host), ...(run.kind === "pull" ? [runIndexer] : [])]
    yield* Effect.raceFirst(
      retryOnOutage(leadRun(host, run, overrule)),
      Effect.all(helpers, { concurrency: "unbounded" }),
    )
  }).pipe(Effect.scoped)

/** Sees a run to its end, showing progress: through the running services, or in this process while there are none. */
export const drive = (start: Run): Effect.Effect<Run, FerryError | SqlError, Servers | Settings> =>
  Effect.gen(function* () {
    const { processId } = yield* Settings
    if (start.holder === null) yield* wakeServices
    const progress = yield* showProgress
    const watch = current(start.id).pipe(
      Effect.map((run) => progress(summaryOf(run))),
      Effect.delay("400 millis"),
      Effect.forever,
    )
    const withResume = ({ message }: FerryError): FerryError =>
      new FerryError({ message: `${message} Then finish the ${start.kind} with: ferry resume ${start.name}` })
    const finish = Effect.gen(function* () {
      // Null while the services are up. A command that never saw them does not wait for them.
      let missedSince: number | null = -Infinity
      let hasWarned = start.kind !== "push"
      for (let run = start; ; run = yield* current(start.id)) {
        // Services log the destination's warnings where this command's user does not look.
        if (!hasWarned && run.phase !== "starting") {
          yield* retryOnOutage(repeatSiteWarnings(run))
          hasWarned = true
        }
        if (run.announced) break
        const now = yield* Clock.currentTimeMillis
        missedSince = run.holder !== processId && (yield* servicesAreUp) ? null : (missedSince ?? now)
        if (missedSince !== null && now - missedSince > SERVICES_GRACE_MS)
          yield* Effect.catchTag(runHere(run), "FerryError", withResume)
        if (!(yield* current(start.id)).announced) yield* Effect.sleep("100 millis")
      }
    })
    const message =
      `NATS has not answered for ${NATS_WAIT_SECONDS} s. ` +
      `Check the server, then finish the ${start.kind} with: ferry resume ${start.name}`
    const giveUp = Effect.andThen(busStaysAway(NATS_WAIT_SECONDS), Effect.fail(new FerryError({ message })))
    yield* finish.pipe(
      Effect.raceFirst(watch),
      Effect.raceFirst(giveUp),
      Effect.raceFirst(Effect.mapError(busRefuses, withResume)),
    )
    return yield* current(start.id)
  }).pipe(
    Effect.scoped,
    Effect.onInterrupt(() =>
      Effect.sync(() => say(`Stopped waiting. Finish the ${start.kind} with: ferry resume ${start.name}`)),
    ),
    Effect.provide(transportsLayer),
  )

/** An ended run, with the ended pushes that followed it. */
export interface Ended {
  readonly run: Run
  readonly pushes: ReadonlyArray<Run>
}

/** Sees a run to its end, and then the pushes that it has started, side by side so that none waits for another. */
export const driveWithPushes = (start: Run): Effect.Effect<Ended, FerryError | SqlError, Servers | Settings> =>
  Effect.gen(function* () {
    const run = yield* drive(start)
    return {
      run,
      pushes: yield* Effect.forEach(yield* retryOnOutage(pushesAfter(run)), drive, { concurrency: "unbounded" }),
    }
  })

/** With no services to do it, a new run is this command's from its first moment. */
export const asOwnRun: Effect.Effect<NewRun, SqlError, SqlClient | Settings> = Effect.zipWith(
  Settings,
  servicesAreUp,
  ({ processId }, areUp) => ({
    holder: areUp ? undefined : processId,
    traceparent: process.env.TRACEPARENT,
  }),
)

/** Leaves a new run to the running services. */
export const reportDetached = (run: Run, json: boolean): Db<void> =>
  Effect.gen(function* () {
    if (!(yield* servicesAreUp))
      say(`No services are running. Start them with: ferry up, or run: ferry resume ${run.name}`)
    yield* json ? printJson(summaryOf(run)) : print(run.name)
  })
