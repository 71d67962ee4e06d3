import * as Context from "effect/Context"
import * as Data from "effect/Data"
import * as Deferred from "effect/Deferred"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import * as Schedule from "effect/Schedule"
import {
  connect,
  type ConnectionOptions,
  type JetStreamClient,
  type JetStreamManager,
  type NatsConnection,
  type NatsError,
} from "nats"
import { codeOf, FerryError, messageOf } from "#protocol/errors"
import { authenticatorOf, type LoginFiles, loginSetting } from "./credentials.ts"

/** NATS did not answer, or answered with an error. */
export class BusError extends Data.TaggedError("BusError")<{
  readonly reason: string
  /** JetStream's own code, and its status in the manner of HTTP. */
  readonly code?: number | undefined
  readonly status?: number | undefined
}> {
  override get message(): string {
    return `NATS: ${this.reason}`
  }
}

export interface Connection {
  readonly client: NatsConnection
  readonly jetstream: JetStreamClient
  readonly manager: JetStreamManager
  readonly isConnected: () => boolean
  /** Fails as soon as the connection is down, and never succeeds. */
  readonly lost: Effect.Effect<never, BusError>
  /** Fails once NATS has refused something that Ferry cannot do without. Whoever hosts work races it against this. */
  readonly refused: Effect.Effect<never, FerryError>
  /** Makes `refused` fail with this line, and waits to be interrupted. */
  readonly refuse: (message: string) => Effect.Effect<never>
  /** The tasks that have kept failing on a standing connection. */
  readonly stuck: Set<symbol>
  readonly said: Set<string>
  readonly replicas: number | undefined
}

/** The process's one NATS connection. Only this package looks inside. */
export class Bus extends Context.Tag("ferry/Bus")<Bus, Connection>() {}

function busErrorOf(error: unknown): BusError {
  const { api_error: api, code } = error as Partial<NatsError>
  if (api) return new BusError({ reason: api.description, code: api.err_code, status: api.code })
  if (code === "PERMISSIONS_VIOLATION") return new BusError({ reason: messageOf(error), status: 403 })
  if (code === "MAX_PAYLOAD_EXCEEDED")
    return new BusError({ reason: "the message is larger than max_payload", code: 10054 })
  const reason = code === "503" ? "JetStream does not respond" : code === "TIMEOUT" ? "no answer in time" : undefined
  return new BusError({ reason: reason ?? messageOf(error) })
}

/** A request that a lost connection took with it fails then, and not at its time-out. */
export const call = <A>(request: (connection: Connection) => Promise<A>): Effect.Effect<A, BusError, Bus> =>
  Effect.flatMap(Bus, (connection) => {
    if (!connection.isConnected()) return connection.lost
    const answer = Effect.tryPromise({ try: () => request(connection), catch: busErrorOf })
    return Effect.raceFirst(Effect.interruptible(answer), Effect.interruptible(connection.lost))
  })

const isWorking = ({ isConnected, stuck }: Connection): boolean => isConnected() && stuck.size === 0

/** Succeeds once NATS, or its JetStream, has been away for this long without a break. */
export const busStaysAway = Effect.fnUntraced(function* (seconds: number): Effect.fn.Return<void, never, Bus> {
  const bus = yield* Bus
  for (let away = 0; away < seconds; away = isWorking(bus) ? 0 : away + 1) yield* Effect.sleep("1 second")
})

export const busRefuses: Effect.Effect<never, FerryError, Bus> = Effect.flatMap(Bus, ({ refused }) => refused)

/** Whether NATS answers now. */
export const busIsUp: Effect.Effect<boolean, never, Bus> = call(({ client }) => client.flush()).pipe(
  Effect.timeout("2 seconds"),
  Effect.isSuccess,
  Effect.zipWith(Bus, (answers, bus) => answers && isWorking(bus)),
)

export interface BusSettings extends LoginFiles {
  /** One or more addresses, separated by commas. The first gives the credentials and says whether TLS is a must. */
  readonly url: string
  readonly caFile?: string | undefined
  readonly certFile?: string | undefined
  readonly keyFile?: string | undefined
  /** Of each stream. Unset: three where they can be placed, else one. */
  readonly replicas?: number | undefined
}

function optionsOf(settings: BusSettings): ConnectionOptions & { readonly servers: Array<string> } {
  const { url, caFile, certFile, keyFile } = settings
  const urls = url.split(",").map((one) => new URL(one.includes("://") ? one.trim() : `nats://${one.trim()}`))
  const [{ username, password, protocol }] = urls as [URL]
  if (!["nats:", "tls:"].includes(protocol)) throw new TypeError("not a NATS address")
  const [user, pass] = [decodeURIComponent(username), decodeURIComponent(password)]
  const tls = Object.fromEntries(Object.entries({ caFile, certFile, keyFile }).filter(([, file]) => file))
  const authenticator = authenticatorOf(settings, Boolean(user || pass))
  return {
    servers: urls.map(({ host }) => host),
    ...(pass ? { user, pass } : user ? { token: user } : {}),
    ...(authenticator ? { authenticator } : {}),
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

/** Ferry goes on without these: it says so where it cannot change or delete a stream, and progress is also stored. */
const DISPENSABLE = /^\$JS\.API\.STREAM\.(UPDATE|DELETE|LIST)\b|^ferry\.event\.\w+\.progress\./
/** A server that restarts may refuse a login for a moment, but not for this long. */
const LOGIN_REFUSED_MS = 10_000

const isLoginError = (code: unknown): boolean => /^AUTHORIZATION_VIOLATION$|_EXPIRED$/.test(String(code))

const deniedLine = ({ operation, subject }: { operation: string; subject: string }): string =>
  `NATS does not let this user ${operation === "publish" ? "publish" : "subscribe"} to ${subject}. ` +
  "Allow it to publish to ferry.> and $JS.>, and to subscribe to ferry.> and _INBOX.>."

type Watch = Pick<Connection, "isConnected" | "lost" | "refused" | "refuse">

function watchConnection(client: NatsConnection, login: string): Watch {
  const listeners = new Set<() => void>()
  const refusal = Effect.runSync(Deferred.make<never, FerryError>())
  const refuse = (message: string): void => Deferred.unsafeDone(refusal, Effect.fail(new FerryError({ message })))
  let connected = true
  let loginErrors = { first: 0, last: 0 }
  void (async () => {
    for await (const { type, data, permissionContext: denied } of client.status()) {
      if (type === "reconnect" || type === "disconnect") connected = type === "reconnect"
      if (type === "disconnect") for (const tell of [...listeners]) tell()
      if (type === "reconnect") loginErrors = { first: 0, last: 0 }
      // Most messages are published with no answer, so that only this tells of a denial.
      if (denied && !DISPENSABLE.test(denied.subject)) refuse(deniedLine(denied))
      if (type === "error" && isLoginError(data)) {
        const now = Date.now()
        loginErrors = { first: now - loginErrors.last < LOGIN_REFUSED_MS ? loginErrors.first : now, last: now }
        if (now - loginErrors.first > LOGIN_REFUSED_MS)
          refuse(`NATS no longer accepts the login, which may have expired or been revoked. Check ${login}.`)
      }
    }
  })()
  const isConnected = (): boolean => connected && !client.isClosed()
  const lost = Effect.async<never, BusError>((resume) => {
    const tell = (): void => {
      listeners.delete(tell)
      resume(Effect.fail(new BusError({ reason: "the connection is lost" })))
    }
    if (isConnected()) listeners.add(tell)
    else tell()
    return Effect.sync(() => listeners.delete(tell))
  })
  return {
    isConnected,
    lost,
    refused: Deferred.await(refusal),
    refuse: (message) =>
      Effect.andThen(
        Effect.sync(() => refuse(message)),
        Effect.never,
      ),
  }
}

function noJetStreamLine(at: string, error: unknown): string {
  const { permissionContext: denied, api_error: api, code } = error as Partial<NatsError>
  if (denied) return deniedLine(denied)
  if (api?.err_code === 10039) return `This account of NATS at ${at} has no JetStream. Enable it for the account.`
  return code === "503" && !api
    ? `NATS at ${at} has no JetStream. Start nats-server with -js.`
    : `Cannot reach JetStream at ${at}: ${busErrorOf(error).reason}. Check that most of the cluster's servers run.`
}

/** A cluster that is choosing a leader says so, or says nothing. */
const isElecting = (error: unknown): boolean => {
  const { api_error: api, code } = error as Partial<NatsError>
  return code === "TIMEOUT" || api?.err_code === 10008
}

/** Holds an order to finalize drafts, which is the largest message that cannot be split or left out. */
const MIN_PAYLOAD_BYTES = 4096

export const busLayer = (settings: BusSettings): Layer.Layer<Bus, FerryError> =>
  Layer.scoped(
    Bus,
    Effect.gen(function* () {
      const options = yield* Effect.try({
        try: () => optionsOf(settings),
        catch: (error) =>
          error instanceof FerryError
            ? error
            : new FerryError({ message: "FERRY_NATS_URL is not an address such as nats://host:4222." }),
      })
      const at = options.servers.join(", ")
      const login = loginSetting(settings)
      const logins = options.authenticator
        ? login
        : "FERRY_NATS_URL, or set FERRY_NATS_CREDS_FILE or FERRY_NATS_NKEY_FILE"
      const client = yield* Effect.acquireRelease(
        Effect.tryPromise({
          try: () => connect(options),
          catch: (error) =>
            new FerryError({
              message: `Cannot reach NATS at ${at}: ${messageOf(error)}. Check ${isLoginError(codeOf(error)) ? logins : "FERRY_NATS_URL"}.`,
            }),
        }),
        (opened) =>
          Effect.tryPromise(() => opened.flush()).pipe(
            Effect.interruptible,
            Effect.timeout("1 second"),
            Effect.ignore,
            Effect.andThen(Effect.promise(() => opened.close())),
          ),
      )
      if ((client.info?.max_payload ?? Infinity) < MIN_PAYLOAD_BYTES)
        return yield* new FerryError({
          message: `NATS at ${at} takes messages of only ${client.info?.max_payload} bytes. Raise max_payload to ${MIN_PAYLOAD_BYTES} or more.`,
        })
      const watch = watchConnection(client, login)
      const manager = yield* Effect.tryPromise({ try: () => client.jetstreamManager(), catch: (error) => error }).pipe(
        Effect.retry({ while: isElecting, schedule: Schedule.upTo(Schedule.spaced("500 millis"), "30 seconds") }),
        Effect.mapError((error) => new FerryError({ message: noJetStreamLine(at, error) })),
      )
      const { replicas } = settings
      return { client, manager, jetstream: client.jetstream(), ...watch, stuck: new Set(), said: new Set(), replicas }
    }),
  )
