import type { SqlClient } from "@effect/sql/SqlClient"
import * as Effect from "effect/Effect"
import type { Scope } from "effect/Scope"
import type { Settings } from "#config/settings"
import { FerryError, messageOf } from "#protocol/errors"
import { serveHttp } from "#telemetry/http-server"
import { appOf } from "./app.ts"
import { type Environment, readOptions } from "./options.ts"

const DEFAULT_PORT = 4747

/** Serves the API, and the web app in the folder `assets`, while the scope is open. Gives the address. */
export const startConsole = Effect.fnUntraced(function* (
  environment: Environment,
  assets: URL,
): Effect.fn.Return<string, FerryError, SqlClient | Settings | Scope> {
  const options = yield* readOptions(environment)
  const ports = options.port === undefined ? [DEFAULT_PORT, 0] : [options.port]
  return yield* Effect.mapError(
    serveHttp({ host: options.host, ports, requestTimeoutMs: 30_000 }, appOf(options, assets)),
    ({ cause }) =>
      new FerryError({
        message: `The console cannot listen: ${messageOf(cause)}. Check FERRY_CONSOLE_HOST and FERRY_CONSOLE_PORT.`,
      }),
  )
})
