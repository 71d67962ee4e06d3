import { createServer } from "node:http"
import { isIPv6 } from "node:net"
import * as NodeHttpServer from "@effect/platform-node/NodeHttpServer"
import type * as HttpApp from "@effect/platform/HttpApp"
import * as HttpMiddleware from "@effect/platform/HttpMiddleware"
import type { HttpServer } from "@effect/platform/HttpServer"
import type { ServeError } from "@effect/platform/HttpServerError"
import type { HttpServerRequest } from "@effect/platform/HttpServerRequest"
import * as Effect from "effect/Effect"
import type { Scope } from "effect/Scope"
import { codeOf } from "#protocol/errors"

export interface Address {
  readonly host: string
  /** The first that is free is taken; 0 is any port. */
  readonly ports: ReadonlyArray<number>
  readonly requestTimeoutMs: number
}

const listen = (address: Address, at = 0): Effect.Effect<HttpServer, ServeError, Scope> =>
  Effect.suspend(() => {
    const server = createServer({ requestTimeout: address.requestTimeoutMs })
    const host = address.host.replace(/^\[|\]$/g, "")
    return NodeHttpServer.make(() => server, { host, port: address.ports[at] }).pipe(
      // An open connection would otherwise hold up the end of the process.
      Effect.tap(() => Effect.addFinalizer(() => Effect.sync(() => server.closeAllConnections()))),
      Effect.catchIf(
        ({ cause }) => at + 1 < address.ports.length && codeOf(cause) === "EADDRINUSE",
        () => listen(address, at + 1),
      ),
    )
  })

/** Serves an app while the scope is open, and gives its URL. The console and the operations server both use it. */
export const serveHttp = Effect.fnUntraced(function* <R>(
  address: Address,
  app: HttpApp.Default<never, R>,
): Effect.fn.Return<string, ServeError, Exclude<R, HttpServerRequest> | Scope> {
  const server = yield* listen(address)
  // The library's spans would export each search's text, and polling would bury the traces of pulls.
  yield* server
    .serve(Effect.withTracerEnabled(app, false))
    .pipe(HttpMiddleware.withTracerDisabledWhenEffect(() => true))
  const host = isIPv6(address.host) ? `[${address.host}]` : address.host
  return `http://${host}:${"port" in server.address ? server.address.port : ""}`
})
