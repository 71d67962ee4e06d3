import { createServer } from "node:http"
import * as NodeHttpServer from "@effect/platform-node/NodeHttpServer"
import * as HttpMiddleware from "@effect/platform/HttpMiddleware"
import type { HttpServer } from "@effect/platform/HttpServer"
import type { ServeError } from "@effect/platform/HttpServerError"
import type { SqlClient } from "@effect/sql/SqlClient"
import * as Effect from "effect/Effect"
import type { Scope } from "effect/Scope"
import type { Settings } from "#config/settings"
import { FerryError, messageOf } from "#protocol/errors"
import { appOf } from "./app.ts"
import { type Environment, readOptions } from "./options.ts"

const DEFAULT_PORT = 4747
const REQUEST_TIMEOUT_MS = 30_000

const listen = (host: string, port: number): Effect.Effect<HttpServer, ServeError, Scope> =>
  Effect.suspend(() => {
    const server = createServer({ requestTimeout: REQUEST_TIMEOUT_MS })
    return NodeHttpServer.make(() => server, { host: host.replace(/^\[|\]$/g, ""), port }).pipe(
      // An open tab would otherwise hold up the end of the process.
      Effect.tap(() => Effect.addFinalizer(() => Effect.sync(() => server.closeAllConnections()))),
    )
  })

const isTaken = ({ cause }: ServeError): boolean => (cause as NodeJS.ErrnoException).code === "EADDRINUSE"

/** Serves the API, and the web app in the folder `assets`, while the scope is open. Gives the address. */
export const startConsole = (
  environment: Environment,
  assets: URL,
): Effect.Effect<string, FerryError, SqlClient | Settings | Scope> =>
  Effect.gen(function* () {
    const options = yield* readOptions(environment)
    const { host, port } = options
    const server = yield* listen(host, port ?? DEFAULT_PORT).pipe(
      Effect.catchIf(
        (error) => port === undefined && isTaken(error),
        () => listen(host, 0),
      ),
      Effect.mapError(
        ({ cause }) =>
          new FerryError({
            message: `The console cannot listen: ${messageOf(cause)}. Check FERRY_CONSOLE_HOST and FERRY_CONSOLE_PORT.`,
          }),
      ),
    )
    // The library's spans would export each search's text, and a tab's polling would bury the traces of pulls.
    yield* server
      .serve(Effect.withTracerEnabled(appOf(options, assets), false))
      .pipe(HttpMiddleware.withTracerDisabledWhenEffect(() => true))
    return `http://${host}:${server.address._tag === "TcpAddress" ? server.address.port : port}`
  })
