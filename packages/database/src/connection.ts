import * as PgClient from "@effect/sql-pg/PgClient"
import type { SqlClient } from "@effect/sql/SqlClient"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import pg from "pg"
import { FerryError } from "#protocol/errors"
import { migrate } from "./migrate.ts"
import { PreparingClient } from "./prepared.ts"
import { execute, reasonOf } from "./sql.ts"
import { StallWatch } from "./stalls.ts"

const MAX_CONNECTIONS = 10

/**
 * A pull grows tables a thousandfold before they have statistics, and a plan made for an empty table is quadratic on
 * a full one. Ferry's queries all follow indexes, so the other plans are switched off. The time-out frees the locks
 * of a process that froze inside a transaction.
 *
 * The `offset 0` (or `limit 1`) in many subqueries has the same cause. It keeps the planner from merging the subquery
 * into a join whose order it would choose from those statistics, so each outer row makes one index look-up.
 */
const SESSION = `set enable_seqscan = off; set enable_hashjoin = off; set enable_mergejoin = off;
  set enable_bitmapscan = off; set jit = off; set max_parallel_workers_per_gather = 0;
  set default_transaction_isolation = 'read committed'; set idle_in_transaction_session_timeout = '10s'`

const INT8_ARRAY_OID = 1016

/** Local IDs and counts stay far below 2^53, so `bigint` is read as a number. */
const types = new pg.TypeOverrides()
types.setTypeParser(pg.types.builtins.INT8, Number)
types.setTypeParser(INT8_ARRAY_OID, (text: string) => (text === "{}" ? [] : text.slice(1, -1).split(",").map(Number)))

const configOf = (url: string): pg.ClientConfig => ({
  connectionString: url,
  connectionTimeoutMillis: 10_000,
  keepAlive: true,
  application_name: "ferry",
  types,
})

function openPool(url: string, stalls: StallWatch): pg.Pool {
  const pool = new pg.Pool({
    ...configOf(url),
    max: MAX_CONNECTIONS,
    Client: PreparingClient,
    onConnect: (client) => stalls.admit(client.on("error", () => {}) as pg.Client, SESSION),
  })
  // An idle connection that breaks is dropped by the pool; the next query reports any outage.
  return pool.on("error", () => {})
}

function hostOf(url: string): string | undefined {
  if (!/^postgres(ql)?:\/\//.test(url)) return undefined
  return URL.canParse(url) ? new URL(url).host || "its socket" : "its address"
}

/** Connects and migrates. */
export function databaseLayer(url: string): Layer.Layer<SqlClient, FerryError> {
  const host = hostOf(url)
  if (!host)
    return Layer.fail(
      new FerryError({ message: "FERRY_DATABASE_URL is not an address such as postgres://user:password@host/db." }),
    )
  const pool = Effect.gen(function* () {
    const stalls = yield* Effect.acquireRelease(
      Effect.sync(() => new StallWatch(configOf(url))),
      (watch) => Effect.sync(() => watch.stop()),
    )
    return yield* Effect.acquireRelease(
      Effect.sync(() => openPool(url, stalls)),
      (opened) => Effect.promise(() => opened.end()).pipe(Effect.interruptible, Effect.timeoutOption("2 seconds")),
    )
  })
  const refusal = (what: string, reason: string): FerryError =>
    new FerryError({ message: `Cannot ${what} PostgreSQL at ${host}: ${reason}. Check FERRY_DATABASE_URL.` })
  const ready = execute("select").pipe(
    Effect.mapError((error) => refusal("reach", reasonOf(error))),
    Effect.catchAllDefect(() => refusal("reach", "the address cannot be read")),
    Effect.andThen(Effect.catchTag(migrate, "SqlError", (error) => refusal("set up the store in", reasonOf(error)))),
  )
  return Layer.provideMerge(Layer.effectDiscard(ready), Layer.orDie(PgClient.layerFromPool({ acquire: pool })))
}
