import { resolve } from "node:path"
import type { SqlClient } from "@effect/sql/SqlClient"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import * as Layer from "effect/Layer"
import type { Scope } from "effect/Scope"
import { type Bus, busLayer, type BusSettings } from "#runtime/nats/connection"
import { embeddedNats, type EmbeddedOptions, embeddedPostgres } from "#embedded/servers"
import { Settings } from "#config/settings"
import type { FerryError, UsageError } from "#protocol/errors"
import { databaseLayer } from "#database/connection"
import { addMissingViews } from "#store/views/update"
import { tracingLayer } from "#telemetry/tracing"
import { type Environment, environment, processSettings } from "./environment.ts"
import { logRunsIfLogging } from "./logging.ts"
import { say } from "./output.ts"

type Refusal = FerryError | UsageError

const embedded = (env: Environment): EmbeddedOptions => ({ dataDir: resolve(env.FERRY_DATA_DIR), say })

/** The address of NATS: the one that is set, or that of an embedded server which runs while the scope is open. */
export const natsUrl: Effect.Effect<string, Refusal, Scope> = Effect.flatMap(environment, (env) =>
  env.FERRY_NATS_URL ? Effect.succeed(env.FERRY_NATS_URL) : embeddedNats(embedded(env)),
)

export const databaseUrl: Effect.Effect<string, Refusal, Scope> = Effect.flatMap(environment, (env) =>
  env.FERRY_DATABASE_URL ? Effect.succeed(env.FERRY_DATABASE_URL) : embeddedPostgres(embedded(env)),
)

/** The `PG…` variables are meant for other servers than the embedded one. */
const store = Layer.unwrapScoped(
  Effect.zipWith(databaseUrl, environment, (url, env) => databaseLayer(url, env.FERRY_DATABASE_URL ? process.env : {})),
).pipe(Layer.tap((database) => Effect.provide(addMissingViews, database)))

export const busSettings = (env: Environment, url: string): BusSettings => ({
  url,
  caFile: env.FERRY_NATS_CA_FILE,
  certFile: env.FERRY_NATS_CERT_FILE,
  keyFile: env.FERRY_NATS_KEY_FILE,
  credsFile: env.FERRY_NATS_CREDS_FILE,
  nkeyFile: env.FERRY_NATS_NKEY_FILE,
  replicas: env.FERRY_NATS_REPLICAS,
})

const bus = Layer.unwrapScoped(Effect.zipWith(natsUrl, environment, (url, env) => busLayer(busSettings(env, url))))

const settings = Layer.effect(Settings, processSettings)

/**
 * An interrupted fiber runs its own finalizers before it stops the fibers that it raced or forked. On a fiber of its
 * own, the command ends with all of those while the connections that they need for that are still open.
 */
const toItsEnd = <A, E, R>(command: Effect.Effect<A, E, R>): Effect.Effect<A, E, Exclude<R, Scope>> =>
  Effect.scoped(Effect.flatMap(Effect.forkScoped(Effect.scoped(command)), Fiber.join))

/** Runs a command that needs PostgreSQL. */
export const withStore = <A, E, R>(
  command: Effect.Effect<A, E, R>,
): Effect.Effect<A, E | Refusal, Exclude<Exclude<R, Scope>, SqlClient | Settings>> =>
  Effect.provide(toItsEnd(command), Layer.provideMerge(store, settings))

/** Runs a command that needs PostgreSQL and NATS, and so may work on pulls. */
export const withStoreAndBus = <A, E, R>(
  command: Effect.Effect<A, E, R>,
): Effect.Effect<A, E | Refusal, Exclude<Exclude<R, Scope>, SqlClient | Settings | Bus>> =>
  Effect.provide(
    toItsEnd(Effect.zipRight(logRunsIfLogging, command)),
    tracingLayer.pipe(Layer.provideMerge(Layer.merge(store, bus)), Layer.provideMerge(settings)),
  )
