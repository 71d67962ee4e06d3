import { once } from "node:events"
import { createServer, type IncomingMessage, type Server } from "node:http"
import { type AddressInfo, isIPv6 } from "node:net"
import type { SqlClient } from "@effect/sql/SqlClient"
import * as Effect from "effect/Effect"
import * as FiberSet from "effect/FiberSet"
import type { Scope } from "effect/Scope"
import type { Bus } from "#runtime/nats/connection"
import type { Settings } from "#config/settings"
import { FerryError, messageOf } from "#protocol/errors"
import type { Lane } from "#protocol/subjects"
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

interface Reply {
  readonly status: number
  readonly type: string
  readonly body: string
}

type Needs = SqlClient | Bus | Settings

const json = (status: number, body: object): Reply => ({
  status,
  type: "application/json",
  body: `${JSON.stringify(body)}\n`,
})

const readiness = ({ isServing }: OpsOptions): Effect.Effect<Reply, never, Needs> =>
  Effect.map(serversAreUp, (servers) => {
    const checks = { serving: isServing(), ...servers }
    const ready = Object.values(checks).every(Boolean)
    return json(ready ? 200 : 503, { ready, ...checks })
  })

async function bind(server: Server, { host, port }: OpsOptions): Promise<void> {
  for (const candidate of port === undefined ? DEFAULT_PORTS : [port]) {
    try {
      await once(server.listen(candidate, host), "listening")
      return
    } catch (error) {
      if (port !== undefined || candidate === 0 || (error as NodeJS.ErrnoException).code !== "EADDRINUSE") throw error
    }
  }
}

/** Serves health, readiness and metrics while the scope is open. Gives the address. */
export const serveOps = (options: OpsOptions): Effect.Effect<string, FerryError, Needs | Scope> =>
  Effect.gen(function* () {
    const metrics = yield* makeMetrics(options.lane)
    const fork = yield* FiberSet.makeRuntime<Needs>()
    const routes = new Map<string, Effect.Effect<Reply, never, Needs>>([
      // It asks no server: restarting a service does not mend an outage of theirs.
      ["/healthz", Effect.succeed(json(200, { healthy: true, services: options.services }))],
      ["/readyz", readiness(options)],
      ["/metrics", Effect.map(metrics.scrape, (body) => ({ status: 200, type: metrics.contentType, body }))],
    ])
    function route({ method, url = "" }: IncomingMessage): Effect.Effect<Reply, never, Needs> {
      if (method !== "GET" && method !== "HEAD") return Effect.succeed(json(405, { error: "Use GET." }))
      const known = routes.get(url.split("?")[0] ?? "")
      return known ?? Effect.succeed(json(404, { error: `Use one of ${[...routes.keys()].join(", ")}.` }))
    }

    const server = createServer({ requestTimeout: 10_000 }, (request, response) =>
      fork(
        route(request).pipe(
          Effect.catchAllDefect((defect) => Effect.succeed(json(500, { error: messageOf(defect) }))),
          Effect.map(({ status, type, body }) =>
            response.writeHead(status, { "content-type": type, "cache-control": "no-store" }).end(body),
          ),
        ),
      ),
    )
    yield* Effect.acquireRelease(
      Effect.tryPromise({
        try: () => bind(server, options),
        catch: (error) =>
          new FerryError({
            message: `Cannot serve health and metrics: ${messageOf(error)}. Check FERRY_OPS_HOST and FERRY_OPS_PORT.`,
          }),
      }),
      () => Effect.sync(() => server.close().closeAllConnections()),
    )
    return `http://${isIPv6(options.host) ? `[${options.host}]` : options.host}:${(server.address() as AddressInfo).port}`
  })
