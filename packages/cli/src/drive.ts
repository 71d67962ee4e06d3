import type { SqlClient } from "@effect/sql/SqlClient"
import type { SqlError } from "@effect/sql/SqlError"
import * as Effect from "effect/Effect"
import { type Bus, busStaysAway } from "#runtime/nats/connection"
import { dropLane, ensureStreams } from "#runtime/nats/streams"
import type { JobNeeds } from "#pull/context"
import { transportsLayer } from "#remotes/access"
import { Settings } from "#config/settings"
import { FerryError } from "#protocol/errors"
import { ownLane, sharedLane } from "#protocol/subjects"
import { leadRun } from "#runtime/lead"
import { aliveServices, storeId } from "#ledger/leases"
import { type Pull, runById, summaryOf } from "#ledger/runs"
import { freeSlots } from "#ledger/slots"
import { type Db, retryOnOutage } from "#database/sql"
import { hasDied } from "./environment.ts"
import { say } from "./output.ts"
import { showProgress } from "./progress.ts"
import { SERVICES } from "./services.ts"

const NATS_PATIENCE_SECONDS = 60
/** After an outage of PostgreSQL every lease has run out, and services that are alive need a moment to show it. */
const SERVICES_GRACE_MS = 5000

/** Whether long-lived services are there to do a whole pull. */
export const servicesAreUp: Db<boolean> = Effect.map(retryOnOutage(aliveServices), (alive) =>
  ["coordinator", "worker", "finalizer"].every((needed) => alive.some(({ kind }) => kind === needed)),
)

const current = (id: number): Db<Pull, FerryError> =>
  Effect.flatMap(retryOnOutage(runById(id)), (pull) =>
    pull ? Effect.succeed(pull) : new FerryError({ message: "The pull has been cleared from the ledger." }),
  )

/** Does the pull's work in this process, on a lane of its own, unless another command is doing it. */
const runHere = (pull: Pull): Effect.Effect<void, FerryError | SqlError, JobNeeds> =>
  Effect.gen(function* () {
    const { processId } = yield* Settings
    const store = yield* retryOnOutage(storeId)
    const isAbandoned = pull.holder !== null && pull.lane !== null && hasDied(pull.holder)
    const overrule = isAbandoned ? pull.lane : sharedLane(store)
    if (pull.held && pull.holder !== processId && pull.lane !== overrule) return
    if (isAbandoned) yield* retryOnOutage(freeSlots(pull.holder))
    const lane = ownLane(store, processId)
    yield* Effect.addFinalizer(() => dropLane(lane))
    yield* ensureStreams(lane)
    const helpers = [SERVICES.worker(lane), SERVICES.finalizer(lane), SERVICES.indexer()]
    yield* Effect.raceFirst(
      retryOnOutage(leadRun(pull.id, { holder: processId, lane, overrule })),
      Effect.all(helpers, { concurrency: "unbounded" }),
    )
  }).pipe(Effect.scoped)

/** Sees a pull to its end, showing progress: through the running services, or in this process while there are none. */
export const drive = (start: Pull): Effect.Effect<Pull, FerryError | SqlError, SqlClient | Bus | Settings> =>
  Effect.gen(function* () {
    const { processId } = yield* Settings
    const progress = yield* showProgress
    const watch = current(start.id).pipe(
      Effect.map((pull) => progress(summaryOf(pull))),
      Effect.delay("200 millis"),
      Effect.forever,
    )
    const finish = Effect.gen(function* () {
      // Null while the services are up. A command that never saw them does not wait for them.
      let missedSince: number | null = -Infinity
      for (let pull = start; !pull.announced; pull = yield* current(start.id)) {
        missedSince = pull.holder !== processId && (yield* servicesAreUp) ? null : (missedSince ?? Date.now())
        if (missedSince !== null && Date.now() - missedSince > SERVICES_GRACE_MS) yield* runHere(pull)
        if (!(yield* current(start.id)).announced) yield* Effect.sleep("100 millis")
      }
    })
    const message =
      `NATS has not answered for ${NATS_PATIENCE_SECONDS} s. ` +
      `Check the server, then finish the pull with: ferry resume ${start.name}`
    const giveUp = Effect.andThen(busStaysAway(NATS_PATIENCE_SECONDS), Effect.fail(new FerryError({ message })))
    yield* Effect.raceFirst(finish, Effect.raceFirst(watch, giveUp))
    return yield* current(start.id)
  }).pipe(
    Effect.scoped,
    Effect.onInterrupt(() =>
      Effect.sync(() => say(`Stopped waiting. Finish the pull with: ferry resume ${start.name}`)),
    ),
    Effect.provide(transportsLayer),
  )
