import * as PgClient from "@effect/sql-pg/PgClient"
import type { SqlClient } from "@effect/sql/SqlClient"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import { FerryError } from "#protocol/errors"
import type { Variables } from "./address/parameters.ts"
import { type Target, targetOf } from "./address/target.ts"
import { migrate } from "./migrate.ts"
import { openPool } from "./pool.ts"
import { execute, reasonOf } from "./sql.ts"
import { StallWatch } from "./stalls.ts"

export function refusal({ servers }: Target, what: string, reason: string): FerryError {
  const where = servers.map(({ label }) => label).join(", ")
  return new FerryError({ message: `Cannot ${what} PostgreSQL at ${where}: ${reason}. Check FERRY_DATABASE_URL.` })
}

/** A pool that has yet to connect. */
export function poolLayer(target: Target): Layer.Layer<SqlClient> {
  const acquire = Effect.gen(function* () {
    const stalls = yield* Effect.acquireRelease(
      Effect.sync(() => new StallWatch(target)),
      (watch) => Effect.sync(() => watch.stop()),
    )
    return yield* Effect.acquireRelease(
      Effect.sync(() => openPool({ target, stalls })),
      (opened) => Effect.promise(() => opened.end()).pipe(Effect.interruptible, Effect.timeoutOption("2 seconds")),
    )
  })
  return Layer.orDie(PgClient.layerFromPool({ acquire }))
}

function connectedLayer(
  url: string,
  env: Variables,
  then: (target: Target) => Effect.Effect<void, FerryError, SqlClient>,
): Layer.Layer<SqlClient, FerryError> {
  const target = targetOf(url, env)
  if (target instanceof FerryError) return Layer.fail(target)
  const reach = Effect.mapError(execute("select"), (error) => refusal(target, "reach", reasonOf(error)))
  return Layer.provideMerge(Layer.effectDiscard(Effect.andThen(reach, then(target))), poolLayer(target))
}

/** Connects and migrates. `env` has the `PG…` variables, which fill in what the address leaves out. */
export const databaseLayer = (url: string, env: Variables = process.env): Layer.Layer<SqlClient, FerryError> =>
  connectedLayer(url, env, (target) =>
    Effect.andThen(
      Effect.forEach(target.warnings, (line) => Effect.logWarning(line)),
      Effect.catchTag(migrate, "SqlError", (error) => refusal(target, "set up the store in", reasonOf(error))),
    ),
  )

/** Connects, and neither changes nor says anything. */
export const unmigratedDatabaseLayer = (
  url: string,
  env: Variables = process.env,
): Layer.Layer<SqlClient, FerryError> => connectedLayer(url, env, () => Effect.void)
