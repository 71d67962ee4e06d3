import type { SqlClient } from "@effect/sql/SqlClient"
import type { SqlError } from "@effect/sql/SqlError"
import * as Effect from "effect/Effect"
import * as Schedule from "effect/Schedule"
import type { Bus } from "#runtime/nats/connection"
import { tryOnExit } from "#runtime/try-on-exit"
import { ensureStreams } from "#runtime/nats/streams"
import type { JobNeeds } from "#pull/context"
import { transportsLayer } from "#remotes/access"
import { Settings } from "#config/settings"
import type { FerryError } from "#protocol/errors"
import { type Lane, sharedLane } from "#protocol/subjects"
import { runConsole } from "#services/console/console"
import { runCoordinator } from "#services/coordinator/coordinator"
import { runFinalizer } from "#services/finalizer/finalizer"
import { runApi } from "#services/indexer/api"
import { runIndexer } from "#services/indexer/indexer"
import { runWorker } from "#services/worker/worker"
import { beat, leave, RENEW_EVERY, storeId } from "#ledger/leases"

export const SERVICES = {
  coordinator: runCoordinator,
  worker: runWorker,
  finalizer: runFinalizer,
  indexer: () => runIndexer,
  console: () => runConsole,
} satisfies Record<string, (lane: Lane) => Effect.Effect<never, FerryError, JobNeeds>>

export type ServiceName = keyof typeof SERVICES

/** Runs long-lived services on the store's shared lane, and shows them as alive, until it is interrupted. */
export const serve = (
  names: ReadonlyArray<ServiceName>,
  onStarted: Effect.Effect<void>,
): Effect.Effect<never, FerryError | SqlError, SqlClient | Bus | Settings> =>
  Effect.gen(function* () {
    const { processId } = yield* Settings
    const lane = sharedLane(yield* storeId)
    const beatAll = Effect.forEach(names, (name) => beat(processId, name))
    yield* Effect.addFinalizer(() =>
      Effect.forEach(names, (name) => leave(processId, name)).pipe(tryOnExit("2 seconds")),
    )
    // Before anyone is told to publish: a message on a subject that no stream captures is lost.
    yield* ensureStreams(lane)
    yield* beatAll
    yield* Effect.forkScoped(Effect.repeat(Effect.ignore(beatAll), Schedule.spaced(RENEW_EVERY)))
    if (names.includes("indexer")) yield* Effect.forkScoped(runApi)
    yield* onStarted
    yield* Effect.forEach(names, (name) => Effect.annotateLogs(SERVICES[name](lane), { service: name }), {
      concurrency: "unbounded",
    })
    return yield* Effect.never
  }).pipe(Effect.scoped, Effect.provide(transportsLayer))
