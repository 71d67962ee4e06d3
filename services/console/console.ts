import type { SqlClient } from "@effect/sql/SqlClient"
import * as Effect from "effect/Effect"
import type { Settings } from "#config/settings"
import type { FerryError } from "#protocol/errors"

/** Serves the web console until it is interrupted. Its code is loaded only here, so other commands start no slower. */
export const runConsole: Effect.Effect<never, FerryError, SqlClient | Settings> = Effect.gen(function* () {
  const { startConsole } = yield* Effect.promise(() => import("./server.ts"))
  const url = yield* startConsole(process.env, new URL("./console/", import.meta.url))
  yield* Effect.logInfo(`The console is at ${url}`)
  return yield* Effect.never
}).pipe(Effect.scoped)
