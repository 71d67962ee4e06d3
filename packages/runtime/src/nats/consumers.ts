import * as Effect from "effect/Effect"
import { AckPolicy, type ConsumerConfig, millis, nanos } from "nats"
import { Bus, type BusError, call } from "./connection.ts"
import { CODES, warnOnce } from "./refusals.ts"
import type { StreamSpec } from "./streams.ts"

export interface QueueSpec {
  readonly stream: StreamSpec
  readonly name: string
  readonly filter: string
  readonly maxUnacknowledged: number
}

/** The messages of a process that died or froze go to another after this long. */
const ACK_WAIT_MS = 8000
/** A frozen process's requests for messages must run out too. */
const REQUEST_MS = 4000
const MAX_BATCH = 1000
const CREATE_OR_UPDATE = ""
const CANNOT_UPDATE = 10012

type Config = Partial<ConsumerConfig>

/** Creates or updates the consumer, unless it is as wanted. The server tells its limit only in a refusal. */
function save(stream: string, wanted: Config, found: Config | undefined): Effect.Effect<Config, BusError, Bus> {
  const keys = Object.keys(wanted) as Array<keyof Config>
  if (found && keys.every((key) => found[key] === wanted[key])) return Effect.succeed(found)
  // The client's `add` only creates, from NATS 2.10 on, unless it is given this action. Its types omit that.
  return call(({ manager: { consumers } }) =>
    (consumers.add as (...args: [string, Config, string]) => ReturnType<typeof consumers.add>)(
      stream,
      { ...found, ...wanted },
      CREATE_OR_UPDATE,
    ),
  ).pipe(
    Effect.map(({ config }) => config),
    Effect.catchAll((error) => {
      const limit = error.code === CODES.maxAckPending ? Number(/\d+$/.exec(error.reason)) : 0
      if (limit > 0 && limit < (wanted.max_ack_pending ?? 0))
        return save(stream, { ...wanted, max_ack_pending: limit }, found)
      return found && (error.status === 400 || error.code === CANNOT_UPDATE) ? Effect.succeed(found) : error
    }),
  )
}

/** Sets up a queue's durable consumer within the server's limits, and says how to ask it for messages. */
export const ensureConsumer = Effect.fnUntraced(function* ({
  stream: { name: stream },
  name,
  filter,
  maxUnacknowledged,
}: QueueSpec): Effect.fn.Return<{ max_messages: number; expires: number }, BusError, Bus> {
  const found = yield* call(({ manager }) => manager.consumers.info(stream, name)).pipe(
    Effect.catchIf(
      ({ code }) => code === CODES.consumerNotFound,
      () => Effect.succeed(undefined),
    ),
  )
  const wanted = {
    durable_name: name,
    filter_subject: filter,
    ack_policy: AckPolicy.Explicit,
    ack_wait: nanos(ACK_WAIT_MS),
    max_ack_pending: maxUnacknowledged,
    max_deliver: -1,
  }
  const config = yield* save(stream, wanted, found?.config)
  const expires = Math.min(REQUEST_MS, millis(config.max_expires || Infinity))
  const faults = Object.entries({
    deliver_subject: config.deliver_subject,
    headers_only: config.headers_only,
    filter_subject: config.filter_subject !== filter,
    ack_policy: config.ack_policy !== AckPolicy.Explicit,
    max_expires: expires < 1000,
  }).flatMap(([setting, isWrong]) => (isWrong ? [setting] : []))
  if (faults.length > 0)
    return yield* (yield* Bus).refuse(
      `The NATS consumer ${name} of ${stream} cannot be used because of its ${faults.join(" and ")}. ` +
        "Delete it, and Ferry makes a new one.",
    )
  const { max_ack_pending: pending = 0, max_batch: batch = 0 } = config
  if (pending > 0 && pending < Math.min(maxUnacknowledged, 100))
    yield* warnOnce("pending", `NATS limits max_ack_pending to ${pending}, which slows runs. Raise it to 1000 or more.`)
  return { max_messages: Math.min(...[maxUnacknowledged, MAX_BATCH, batch].filter((size) => size > 0)), expires }
})
