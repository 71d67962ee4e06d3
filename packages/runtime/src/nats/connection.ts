import * as Context from "effect/Context"
import * as Data from "effect/Data"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import { connect, type ConnectionOptions, type JetStreamClient, type JetStreamManager, type NatsConnection } from "nats"
import { FerryError, messageOf } from "#protocol/errors"

/** NATS did not answer, which may pass. */
export class BusError extends Data.TaggedError("BusError")<{ readonly message: string; readonly code?: number }> {}

export interface Connection {
  readonly client: NatsConnection
  readonly jetstream: JetStreamClient
  readonly manager: JetStreamManager
  readonly isConnected: () => boolean
  /** Fails as soon as the connection is down, and never succeeds. */
  readonly lost: Effect.Effect<never, BusError>
}

/** The process's one NATS connection. Only this package looks inside. */
export class Bus extends Context.Tag("ferry/Bus")<Bus, Connection>() {}

/** A request that a lost connection took with it fails then, and not at its time-out. */
export const call = <A>(request: (connection: Connection) => Promise<A>): Effect.Effect<A, BusError, Bus> =>
  Effect.flatMap(Bus, (connection) => {
    if (!connection.isConnected()) return connection.lost
    const answer = Effect.tryPromise({
      try: () => request(connection),
      catch: (error) => {
        const code = (error as { api_error?: { err_code?: number } }).api_error?.err_code
        return new BusError({ message: `NATS: ${messageOf(error)}`, ...(code ? { code } : {}) })
      },
    })
    return Effect.raceFirst(Effect.interruptible(answer), Effect.interruptible(connection.lost))
  })

/** Succeeds once NATS has been away for this long without a break. */
export const busStaysAway = Effect.fnUntraced(function* (seconds: number): Effect.fn.Return<void, never, Bus> {
  const { isConnected } = yield* Bus
  for (let away = 0; away < seconds; away = isConnected() ? 0 : away + 1) yield* Effect.sleep("1 second")
})

/** Whether NATS answers now. */
export const busIsUp: Effect.Effect<boolean, never, Bus> = call(({ client }) => client.flush()).pipe(
  Effect.timeout("2 seconds"),
  Effect.isSuccess,
)

export interface BusSettings {
  /** One or more addresses, separated by commas. The first gives the credentials and says whether TLS is a must. */
  readonly url: string
  readonly caFile?: string | undefined
  readonly certFile?: string | undefined
  readonly keyFile?: string | undefined
}

function optionsOf({ url, ...files }: BusSettings): ConnectionOptions & { readonly servers: Array<string> } {
  const urls = url.split(",").map((one) => new URL(one.includes("://") ? one.trim() : `nats://${one.trim()}`))
  const [{ username, password, protocol }] = urls as [URL]
  if (!["nats:", "tls:"].includes(protocol)) throw new TypeError("not a NATS address")
  const [user, pass] = [decodeURIComponent(username), decodeURIComponent(password)]
  const tls = Object.fromEntries(Object.entries(files).filter(([, file]) => file))
  return {
    servers: urls.map(({ host }) => host),
    ...(pass ? { user, pass } : user ? { token: user } : {}),
    ...(protocol === "tls:" || Object.keys(tls).length > 0 ? { tls } : {}),
    name: "ferry",
    timeout: 5000,
    maxReconnectAttempts: -1,
    reconnectTimeWait: 250,
    // A server that restarts may refuse a login for a moment, and a closed client would never come back.
    ignoreAuthErrorAbort: true,
    // A connection that falls silent is given up within 10 s.
    pingInterval: 2000,
    maxPingOut: 4,
    noAsyncTraces: true,
  }
}

function watchConnection(client: NatsConnection): Pick<Connection, "isConnected" | "lost"> {
  const listeners = new Set<() => void>()
  let connected = true
  void (async () => {
    for await (const { type } of client.status()) {
      if (type === "reconnect" || type === "disconnect") connected = type === "reconnect"
      if (type === "disconnect") for (const tell of [...listeners]) tell()
    }
  })()
  const isConnected = (): boolean => connected && !client.isClosed()
  const lost = Effect.async<never, BusError>((resume) => {
    const tell = (): void => {
      listeners.delete(tell)
      resume(Effect.fail(new BusError({ message: "NATS: the connection is lost" })))
    }
    if (isConnected()) listeners.add(tell)
    else tell()
    return Effect.sync(() => listeners.delete(tell))
  })
  return { isConnected, lost }
}

export const busLayer = (settings: BusSettings): Layer.Layer<Bus, FerryError> =>
  Layer.scoped(
    Bus,
    Effect.gen(function* () {
      const options = yield* Effect.try({
        try: () => optionsOf(settings),
        catch: () => new FerryError({ message: "FERRY_NATS_URL is not an address such as nats://host:4222." }),
      })
      const at = options.servers.join(", ")
      const client = yield* Effect.acquireRelease(
        Effect.tryPromise({
          try: () => connect(options),
          catch: (error) =>
            new FerryError({ message: `Cannot reach NATS at ${at}: ${messageOf(error)}. Check FERRY_NATS_URL.` }),
        }),
        (opened) =>
          Effect.tryPromise(() => opened.flush()).pipe(
            Effect.interruptible,
            Effect.timeout("1 second"),
            Effect.ignore,
            Effect.andThen(Effect.promise(() => opened.close())),
          ),
      )
      const manager = yield* Effect.tryPromise({
        try: () => client.jetstreamManager(),
        catch: () => new FerryError({ message: `NATS at ${at} has no JetStream. Start nats-server with -js.` }),
      })
      return { client, manager, jetstream: client.jetstream(), ...watchConnection(client) }
    }),
  )
