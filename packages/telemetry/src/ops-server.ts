import * as HttpRouter from "@effect/platform/HttpRouter"
import * as Response from "@effect/platform/HttpServerResponse"
import * as Effect from "effect/Effect"
import type { Scope } from "effect/Scope"
import type { Settings } from "#config/settings"
import { FerryError, messageOf } from "#protocol/errors"
import type { Lane } from "#protocol/subjects"
import type { Servers } from "#runtime/run-kind"
import { serveHttp } from "./http-server.ts"
import { makeMetrics } from "./metrics.ts"
import { serversAreUp } from "./servers.ts"

/** Each process on a machine takes the first of these that is free; 0 is any port. */
const DEFAULT_PORTS = [...Array.from({ length: 16 }, (_, at) => 9464 + at), 0]

export interface OpsOptions {
  readonly host: string
  readonly port: number | undefined
  readonly lane: Lane
  readonly services: ReadonlyArray<string>
  /** False until the services have started. */
  readonly isServing: () => boolean
}

type Needs = Servers | Settings

const json = (status: number, body: object): Response.HttpServerResponse =>
  Response.text(`${JSON.stringify(body)}\n`, { status, contentType: "application/json" })

/** Serves health, readiness and metrics while the scope is open. Gives the address. */
export const serveOps = (options: OpsOptions): Effect.Effect<string, FerryError, Needs | Scope> =>
  Effect.gen(function* () {
    const metrics = yield* makeMetrics(options.lane)
    const readiness = Effect.map(serversAreUp, (servers) => {
      const checks = { serving: options.isServing(), ...servers }
      const ready = Object.values(checks).every(Boolean)
      return json(ready ? 200 : 503, { ready, ...checks })
    })
    const scrape = Effect.map(metrics.scrape, (body) => Response.text(body, { contentType: metrics.contentType }))
    const app = HttpRouter.empty.pipe(
      // It checks neither PostgreSQL nor NATS: restarting this service would not end their outage.
      HttpRouter.get("/healthz", Effect.succeed(json(200, { healthy: true, services: options.services }))),
      HttpRouter.get("/readyz", readiness),
      HttpRouter.get("/metrics", scrape),
      HttpRouter.withRouterConfig({ caseSensitive: true, ignoreTrailingSlash: false, ignoreDuplicateSlashes: false }),
      Effect.catchTag("RouteNotFound", ({ request: { method } }) =>
        method === "GET" || method === "HEAD"
          ? json(404, { error: "Use one of /healthz, /readyz, /metrics." })
          : json(405, { error: "Use GET." }),
      ),
      Effect.catchAllDefect((defect) => json(500, { error: messageOf(defect) })),
      Effect.map(Response.setHeader("cache-control", "no-store")),
    )
    const ports = options.port === undefined ? DEFAULT_PORTS : [options.port]
    return yield* Effect.mapError(
      serveHttp({ host: options.host, ports, requestTimeoutMs: 10_000 }, app),
      ({ cause }) =>
        new FerryError({
          message: `Cannot serve health and metrics: ${messageOf(cause)}. Check FERRY_OPS_HOST and FERRY_OPS_PORT.`,
        }),
    )
  })
