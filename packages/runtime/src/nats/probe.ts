import * as Effect from "effect/Effect"
import { FerryError } from "#protocol/errors"
import { SHARED_SHARDS } from "#protocol/subjects"
import { Bus, busLayer, type BusSettings, call } from "./connection.ts"
import { limitsOf, SAFE_REPLICAS } from "./placement.ts"
import { isClustered } from "./streams.ts"

export interface BusProbe {
  readonly version: string
  /** The servers that clients are told of, which is 1 without a cluster. */
  readonly servers: number
  readonly streams: ReadonlyArray<{ readonly name: string; readonly replicas: number }>
  /** What will stop or weaken Ferry here: each the cause, then the next step. */
  readonly warnings: ReadonlyArray<string>
}

const SERVICE_STREAMS = 4
const SERVICE_CONSUMERS = SHARED_SHARDS + 1

/** Looks at NATS and changes nothing. The server's own limits show only in use, unlike the account's. */
export const probeBus = (settings: BusSettings): Effect.Effect<BusProbe, FerryError> =>
  Effect.gen(function* () {
    const { info } = (yield* Bus).client
    const account = yield* call(({ manager }) => manager.getAccountInfo())
    const streams = yield* call(async ({ manager }) => {
      const found = []
      for await (const stream of manager.streams.list("ferry.>")) found.push(stream)
      return found
    })
    const servers = info?.cluster ? Math.max(1, new Set(info.connect_urls).size) : 1
    const replicas = settings.replicas ?? (servers >= SAFE_REPLICAS ? SAFE_REPLICAS : 1)
    const limits = limitsOf(account, replicas)
    const below = (limit: number, needed: number): boolean => limit > 0 && limit < needed
    const single = streams.filter((stream) => isClustered(stream) && stream.config.num_replicas < SAFE_REPLICAS)
    const warnings = [
      replicas > 1 &&
        !info?.cluster &&
        info?.jetstream === true &&
        `FERRY_NATS_REPLICAS is ${replicas}, but NATS is not a cluster. Unset it.`,
      below(limits.max_streams, SERVICE_STREAMS) &&
        `The account allows ${limits.max_streams} streams. Raise max_streams to ${SERVICE_STREAMS} for the services.`,
      below(limits.max_consumers, SERVICE_CONSUMERS) &&
        `The account allows ${limits.max_consumers} consumers. Raise max_consumers to ${SERVICE_CONSUMERS} for the services.`,
      below(limits.max_ack_pending, 100) &&
        `The account limits max_ack_pending to ${limits.max_ack_pending}, which slows runs. Raise it to 1000 or more.`,
      !account.tiers && limits.max_storage === 0 && "The account has no file storage. Raise its max_file.",
      single.length > 0 &&
        `Losing one server can stop ${single.map(({ config }) => config.name).join(", ")}. ` +
          `Start Ferry with ${SAFE_REPLICAS} servers running, and FERRY_NATS_REPLICAS unset or ${SAFE_REPLICAS}.`,
    ]
    return {
      version: info?.version ?? "",
      servers,
      streams: streams.map(({ config }) => ({ name: config.name, replicas: config.num_replicas })),
      warnings: warnings.filter((line) => line !== false),
    }
  }).pipe(
    Effect.mapError(
      ({ reason }) =>
        new FerryError({
          message: `JetStream cannot be read: ${reason}. Check the servers and the user's permissions.`,
        }),
    ),
    Effect.provide(busLayer(settings)),
  )
