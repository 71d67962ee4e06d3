import * as Effect from "effect/Effect"
import { DiscardPolicy, nanos, RetentionPolicy, StorageType, type StreamConfig } from "nats"
import { FerryError } from "#protocol/errors"
import { EVENT_SUBJECTS, type Lane, laneSubjects, PULL_SUBJECT, PUSH_SUBJECT, shardCount } from "#protocol/subjects"
import { tryOnExit } from "../try-on-exit.ts"
import { type Bus, type BusError, call } from "./connection.ts"

export type StreamSpec = Partial<StreamConfig> & { readonly name: string }

const WEEK_MS = 7 * 24 * 3600 * 1000
const STREAM_NAME_IN_USE = 10058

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

/** In memory: the ledger can write every message again. */
export const laneStream = (lane: Lane): StreamSpec => ({
  name: `FERRY_ACTORS_${lane}`,
  subjects: [laneSubjects(lane)],
  retention: RetentionPolicy.Workqueue,
  storage: StorageType.Memory,
})

/** A stream that exists with other limits is an operator's choice, and is left alone. */
export const ensureStream = (spec: StreamSpec): Effect.Effect<void, BusError, Bus> =>
  call(({ manager }) => manager.streams.add(spec)).pipe(
    Effect.catchIf(
      (error) => error.code === STREAM_NAME_IN_USE,
      () => Effect.void,
    ),
    Effect.asVoid,
  )

export const dropLane = (lane: Lane): Effect.Effect<void, never, Bus> =>
  call(({ manager }) => manager.streams.delete(laneStream(lane).name)).pipe(tryOnExit("1 second"))

/** Sets up what a process on this lane publishes to, and says why if NATS refuses. */
export const ensureStreams = (lane: Lane): Effect.Effect<void, FerryError, Bus> =>
  Effect.forEach([EVENTS, laneStream(lane), ...(shardCount(lane) > 1 ? [PULLS, PUSHES] : [])], ensureStream, {
    discard: true,
  }).pipe(
    Effect.mapError(
      ({ message }) =>
        new FerryError({
          message: `Cannot set up the streams. ${message}. Check the server's JetStream limits and permissions.`,
        }),
    ),
  )
