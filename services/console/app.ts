import * as HttpRouter from "@effect/platform/HttpRouter"
import { HttpServerRequest } from "@effect/platform/HttpServerRequest"
import * as HttpServerResponse from "@effect/platform/HttpServerResponse"
import * as Effect from "effect/Effect"
import { reasonOf } from "#database/sql"
import { actorRoutes } from "./api/actors.ts"
import { auditRoutes } from "./api/audits.ts"
import { conflictRoutes } from "./api/conflicts.ts"
import { contentRoutes } from "./api/content.ts"
import { entityRoutes } from "./api/entities.ts"
import { fileRoutes } from "./api/files.ts"
import type { Handler, Needs } from "./api/route.ts"
import { runRoutes } from "./api/runs.ts"
import { serveAsset } from "./assets.ts"
import { checkBody, checkHost, checkOrigin, SAFETY_HEADERS } from "./guard.ts"
import type { ConsoleOptions } from "./options.ts"
import { refuse } from "./refusal.ts"
import { gateOf, OPEN_GATE } from "./sign-in.ts"

type Response = HttpServerResponse.HttpServerResponse

const api: Handler = HttpRouter.concatAll(
  runRoutes,
  conflictRoutes,
  actorRoutes,
  contentRoutes,
  entityRoutes,
  fileRoutes,
  auditRoutes,
).pipe(Effect.catchTag("RouteNotFound", () => refuse(404, "The API has no such route.")))

const failure = (status: number, body: { readonly error: string; readonly field?: string }): Effect.Effect<Response> =>
  Effect.succeed(HttpServerResponse.unsafeJson(body, { status }))

/** Every request passes the guards, and every answer, an error too, has the safety headers. */
export function appOf(options: ConsoleOptions, assets: URL): Effect.Effect<Response, never, Needs> {
  const gate = options.token ? gateOf(options.token) : OPEN_GATE

  function route(request: HttpServerRequest): Handler {
    const [path = ""] = request.url.split("?")
    const wrongHost = checkHost(request, options.allowedHosts)
    if (wrongHost) return wrongHost
    const isRead = request.method === "GET" || request.method === "HEAD"
    if (!path.startsWith("/api/")) return isRead ? serveAsset(assets, path) : refuse(405, "Pages can only be read.")
    const refusal = checkOrigin(request) ?? checkBody(request)
    if (refusal) return refusal
    if (path === "/api/sign-in" && request.method === "POST") return gate.signIn(request)
    return gate.check(request) ?? api
  }

  return Effect.flatMap(HttpServerRequest, route).pipe(
    Effect.catchTags({
      Refusal: ({ status, message }) => failure(status, { error: message }),
      UsageError: ({ message, field }) => failure(400, { error: message, field }),
      FerryError: ({ message }) => failure(500, { error: message }),
      SqlError: (error) => failure(503, { error: `PostgreSQL: ${reasonOf(error)}` }),
    }),
    Effect.catchAllDefect((defect) =>
      Effect.andThen(
        Effect.logError("The console could not answer a request", defect),
        failure(500, { error: "The console met a fault of its own. Its log has the details." }),
      ),
    ),
    Effect.map((response) => HttpServerResponse.setHeaders(response, { ...SAFETY_HEADERS, ...response.headers })),
  )
}
