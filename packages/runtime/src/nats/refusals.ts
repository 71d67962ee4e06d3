import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import { Bus, type BusError } from "./connection.ts"

/** The codes of JetStream's errors that Ferry acts on, from the server's `errors.json`. */
export const CODES = {
  accountIsFull: 10002,
  noPeers: 10005,
  consumerNotFound: 10014,
  tooManyConsumers: 10026,
  tooManyStreams: 10027,
  noMemory: 10028,
  noStorage: 10047,
  messageTooLarge: 10054,
  streamNameInUse: 10058,
  streamNotFound: 10059,
  subjectsOverlap: 10065,
  notClustered: 10074,
  filterNotUnique: 10100,
  noTier: 10120,
  maxAckPending: 10121,
} as const

const ROOM = "Free some JetStream storage, or raise its limit on the server or the account."
const REPLICAS = "Lower FERRY_NATS_REPLICAS, or give the cluster enough running servers with room."

const NEXT_STEPS: Readonly<Record<number, string>> = {
  [CODES.accountIsFull]: ROOM,
  [CODES.noMemory]: ROOM,
  [CODES.noStorage]: ROOM,
  [CODES.noPeers]: REPLICAS,
  [CODES.notClustered]: "Unset FERRY_NATS_REPLICAS, or use a cluster.",
  [CODES.noTier]: "Set FERRY_NATS_REPLICAS to a number that the account has a tier for.",
  [CODES.tooManyConsumers]: "Raise the account's max_consumers: the services need 17 on one stream, and a command 2.",
  [CODES.tooManyStreams]: "Raise the account's max_streams: the services need 4, and a command without them 2.",
  [CODES.messageTooLarge]: "Raise the server's max_payload or the stream's max_msg_size.",
  [CODES.subjectsOverlap]: "Take Ferry's subjects out of the other stream, or give Ferry an account of its own.",
  [CODES.filterNotUnique]: "Delete the stream's other consumer of these subjects.",
}

/** Whether NATS would give the same answer to another try. */
export const isRefusal = ({ status, code }: BusError): boolean => status === 400 || (code ?? 0) in NEXT_STEPS

const QUIET_MS = 3000
/** Processes that set up the same thing at the same moment can get a refusal that the next try does not. */
const REFUSALS_TO_BELIEVE = 3
/** A server that has just started takes a moment to count as a place for replicas. */
const PEERS_WAIT_MS = 10_000

/**
 * Does one thing in JetStream, such as `set up the stream X`. A refusal ends the process's work. Any other error is
 * tried again while the connection stands, and said once if it lasts.
 */
export const insist =
  (task: string) =>
  <A, R>(attempt: Effect.Effect<A, BusError, R>): Effect.Effect<A, BusError, R | Bus> =>
    Effect.gen(function* () {
      const bus = yield* Bus
      const [began, self] = [yield* Clock.currentTimeMillis, Symbol()]
      let refusals = 0
      const again = (error: BusError): Effect.Effect<void, BusError> =>
        Effect.gen(function* () {
          const lasted = (yield* Clock.currentTimeMillis) - began
          refusals = isRefusal(error) ? refusals + 1 : 0
          if (refusals >= REFUSALS_TO_BELIEVE && (error.code !== CODES.noPeers || lasted > PEERS_WAIT_MS)) {
            const next = NEXT_STEPS[error.code ?? 0] ?? "Check the server's JetStream limits."
            return yield* bus.refuse(`NATS refuses to ${task}: ${error.reason}. ${next}`)
          }
          if (!bus.isConnected()) return yield* error
          if (!bus.stuck.has(self) && lasted > QUIET_MS) {
            if (bus.stuck.size === 0)
              yield* Effect.logWarning(`NATS cannot ${task} yet: ${error.reason}. Ferry keeps trying.`)
            bus.stuck.add(self)
          }
          yield* Effect.sleep("250 millis")
        })
      return yield* attempt.pipe(
        Effect.tapError(again),
        Effect.retry({ while: bus.isConnected }),
        Effect.ensuring(Effect.sync(() => bus.stuck.delete(self))),
      )
    })

/** Warns of something once in the life of a connection. */
export const warnOnce = (topic: string, line: string): Effect.Effect<void, never, Bus> =>
  Effect.flatMap(Bus, ({ said }) => (said.has(topic) ? Effect.void : (said.add(topic), Effect.logWarning(line))))
