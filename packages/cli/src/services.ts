import type { SqlError } from "@effect/sql/SqlError"
import * as Effect from "effect/Effect"
import { Settings } from "#config/settings"
import { beat, leave, RENEW_EVERY, storeId } from "#ledger/leases"
import { HAS_UNFINISHED_RUNS } from "#ledger/runs"
import type { FerryError } from "#protocol/errors"
import { type Lane, sharedLane, WAKE_SUBJECT } from "#protocol/subjects"
import { HAS_DUE_PULLS } from "#pull/schedules"
import { pullThenPush, pushKind } from "#push/push"
import { type Transports, transportsLayer } from "#remotes/access"
import { type Demand, makeDemand } from "#runtime/demand"
import { busRefuses } from "#runtime/nats/connection"
import { subscribe } from "#runtime/nats/events"
import { ensureStreams } from "#runtime/nats/streams"
import type { Host, Servers } from "#runtime/run-kind"
import { keepDoing } from "#runtime/setbacks"
import { tryOnExit } from "#runtime/try-on-exit"
import { runConsole } from "#services/console/console"
import { runCoordinator } from "#services/coordinator/coordinator"
import { runFinalizer } from "#services/finalizer/finalizer"
import { runApi } from "#services/indexer/api"
import { runIndexer } from "#services/indexer/indexer"
import { runWorker } from "#services/worker/worker"
import { HAS_BACKLOG } from "#store/usage/backlog"
import { HAS_DUE_VIEWS } from "#store/views/update"

export type KindNeeds = Settings | Transports

/** This process, as the host of every kind of run on a lane. */
export const hostOn = (lane: Lane): Effect.Effect<Host<KindNeeds>, never, Settings> =>
  Effect.map(Settings, ({ processId, residentLimit }) => ({
    processId,
    lane,
    residentLimit,
    kinds: new Map([pullThenPush, pushKind].map((kind) => [kind.name, kind])),
  }))

export const SERVICES = {
  coordinator: runCoordinator,
  worker: runWorker,
  finalizer: (host, demand) => demand.whileNeeded(runFinalizer(host)),
  indexer: (_, demand) => demand.whileNeeded(runIndexer),
  console: () => runConsole,
} satisfies Record<
  string,
  (host: Host<KindNeeds>, demand: Demand) => Effect.Effect<never, FerryError, KindNeeds | Servers>
>

export type ServiceName = keyof typeof SERVICES

const WORK = `${HAS_UNFINISHED_RUNS} or ${HAS_DUE_PULLS} as "hasRuns", ${HAS_BACKLOG} or ${HAS_DUE_VIEWS} as "hasBacklog"`

/**
 * Runs long-lived services on the store's shared lane, and shows them as alive, until it is interrupted or meets a
 * permanent error.
 */
export const serve = (
  names: ReadonlyArray<ServiceName>,
  onStarted: Effect.Effect<void>,
): Effect.Effect<never, FerryError | SqlError, Servers | Settings> =>
  Effect.gen(function* () {
    const host = yield* hostOn(sharedLane(yield* storeId))
    const { processId, lane } = host
    const [forRuns, forIndex] = [makeDemand(), makeDemand()]
    const noteWork = ({ hasRuns = true, hasBacklog = true } = {}): void => {
      forRuns.note(hasRuns)
      forIndex.note(hasRuns || hasBacklog)
    }
    const heartbeat = Effect.map(beat(processId, names, WORK), noteWork)
    yield* Effect.addFinalizer(() => leave(processId).pipe(tryOnExit("2 seconds")))
    // Before anyone is told to publish: a message on a subject that no stream captures is lost.
    yield* ensureStreams(lane)
    yield* subscribe(WAKE_SUBJECT, () => noteWork())
    yield* heartbeat
    if (names.includes("indexer")) yield* Effect.forkScoped(runApi)
    yield* onStarted
    const services = names.map((name) =>
      Effect.annotateLogs(SERVICES[name](host, name === "indexer" ? forIndex : forRuns), { service: name }),
    )
    const beating = keepDoing("show the services as alive", Effect.andThen(heartbeat, forIndex.restIfIdle), RENEW_EVERY)
    yield* Effect.all([beating, ...services], { concurrency: "unbounded" })
    return yield* Effect.never
  }).pipe(Effect.scoped, Effect.raceFirst(busRefuses), Effect.provide(transportsLayer))
