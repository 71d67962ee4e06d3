import * as Effect from "effect/Effect"
import * as Schedule from "effect/Schedule"
import { DiscardPolicy, nanos, RetentionPolicy, StorageType, type StreamConfig, type StreamInfo } from "nats"
import { EVENT_SUBJECTS, type Lane, laneSubjects, PULL_SUBJECT, PUSH_SUBJECT, shardCount } from "#protocol/subjects"
import { tryOnExit } from "../try-on-exit.ts"
import { Bus, type BusError, call } from "./connection.ts"
import { placementsOf, SAFE_REPLICAS } from "./placement.ts"
import { CODES, insist, isRefusal, warnOnce } from "./refusals.ts"

export type StreamSpec = Partial<StreamConfig> & { readonly name: string }

const WEEK_MS = 7 * 24 * 3600 * 1000

/** On disk: a request has no row in the ledger until a coordinator has read it. */
export const PULLS: StreamSpec = {
  name: "FERRY_PULLS",
  subjects: [PULL_SUBJECT],
  retention: RetentionPolicy.Workqueue,
  storage: StorageType.File,
  max_msgs: 100_000,
  discard: DiscardPolicy.New,
}

export const PUSHES: StreamSpec = { ...PULLS, name: "FERRY_PUSHES", subjects: [PUSH_SUBJECT] }

export const EVENTS: StreamSpec = {
  name: "FERRY_EVENTS",
  subjects: [EVENT_SUBJECTS],
  storage: StorageType.File,
  max_age: nanos(WEEK_MS),
  max_msgs: 200_000,
}

/** In memory where the server allows it: the ledger can write every message again. */
export const laneStream = (lane: Lane): StreamSpec => ({
  name: `FERRY_ACTORS_${lane}`,
  subjects: [laneSubjects(lane)],
  retention: RetentionPolicy.Workqueue,
  storage: StorageType.Memory,
  discard: DiscardPolicy.New,
})

export const isClustered = ({ cluster }: StreamInfo): boolean => Boolean(cluster?.name)

const create = Effect.fnUntraced(function* (spec: StreamSpec): Effect.fn.Return<StreamInfo, BusError, Bus> {
  const { client, replicas } = yield* Bus
  // A server with no JetStream of its own, such as a leaf node, may lead to a cluster.
  const mayBeCluster = Boolean(client.info?.cluster) || !client.info?.jetstream
  const account = yield* call(({ manager }) => manager.getAccountInfo())
  const tries = placementsOf(spec, account, replicas ? [replicas] : mayBeCluster ? [SAFE_REPLICAS, 1] : [1]).map(
    (placement) => call(({ manager }) => manager.streams.add({ ...spec, ...placement })),
  )
  const mayFitOtherwise = (error: BusError): boolean => isRefusal(error) && error.code !== CODES.streamNameInUse
  return yield* tries.reduce((earlier, next) => Effect.catchIf(earlier, mayFitOtherwise, () => next))
})

function findOrCreate(spec: StreamSpec): Effect.Effect<StreamInfo, BusError, Bus> {
  const find = call(({ manager }) => manager.streams.info(spec.name))
  return find.pipe(
    Effect.catchIf(
      ({ code }) => code === CODES.streamNotFound,
      () => create(spec),
    ),
    Effect.catchIf(
      ({ code }) => code === CODES.streamNameInUse,
      () => find,
    ),
  )
}

/** A stream that exists with other limits is an operator's choice, and is left alone. */
export const ensureStream = (spec: StreamSpec): Effect.Effect<void, BusError, Bus> =>
  findOrCreate(spec).pipe(insist(`set up the stream ${spec.name}`), Effect.asVoid)

/** Gives a stream the replicas that are set or, with none set, raises a single one. Its consumers follow it. */
const replicate = Effect.fnUntraced(function* (stream: StreamInfo): Effect.fn.Return<void, BusError, Bus> {
  const { replicas, refuse } = yield* Bus
  const { name, num_replicas: now } = stream.config
  if (!isClustered(stream)) {
    if ((replicas ?? 1) > 1) yield* refuse(`FERRY_NATS_REPLICAS is ${replicas}, but NATS is not a cluster. Unset it.`)
    return
  }
  const wanted = replicas ?? (now === 1 ? SAFE_REPLICAS : now)
  if (wanted === now) return
  yield* call(({ manager }) => manager.streams.update(name, { num_replicas: wanted })).pipe(
    Effect.catchIf(
      (error) =>
        error.code !== CODES.streamNotFound && (isRefusal(error) || error.status === 403 || error.status === 500),
      ({ reason }) =>
        replicas
          ? refuse(`NATS refuses ${wanted} replicas of ${name}: ${reason}. Change FERRY_NATS_REPLICAS or the cluster.`)
          : warnOnce(
              "replicas",
              `NATS keeps one replica of ${name}, so losing its server stops Ferry: ${reason}. ` +
                `Ferry asks for ${wanted} at each start. To accept one, set FERRY_NATS_REPLICAS=1.`,
            ),
    ),
  )
})

export const dropLane = (lane: Lane): Effect.Effect<void, never, Bus> => {
  const { name } = laneStream(lane)
  return call(({ manager }) => manager.streams.delete(name)).pipe(
    Effect.catchIf(
      ({ status }) => status === 403,
      ({ reason }) => warnOnce("drop", `NATS keeps a stream that is no longer needed: ${reason}. Allow that.`),
    ),
    tryOnExit("1 second"),
  )
}

/** Sets up what a process on this lane publishes to, through any outage. */
export const ensureStreams = (lane: Lane): Effect.Effect<void, never, Bus> =>
  Effect.forEach(
    [EVENTS, laneStream(lane), ...(shardCount(lane) > 1 ? [PULLS, PUSHES] : [])],
    (spec) => Effect.flatMap(findOrCreate(spec), replicate).pipe(insist(`set up the stream ${spec.name}`)),
    { discard: true },
  ).pipe(Effect.retry(Schedule.spaced("250 millis")), Effect.orDie)
