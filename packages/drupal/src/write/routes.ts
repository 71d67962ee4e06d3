import * as Effect from "effect/Effect"
import type * as z from "zod"
import { readJson } from "#protocol/messages"
import {
  DestinationSite,
  LookupAnswer,
  type LookupRequest,
  MODULE_PROTOCOL,
  MODULE_ROUTES,
  ModuleRefusal,
} from "#protocol/module-api"
import type { Remote } from "#protocol/remote"
import type { Answer, PostOptions, SourceError, Transport } from "../http/transport.ts"
import { type Param, withQuery } from "../urls.ts"
import { ofFault, readAnswer } from "./answers.ts"
import { type DestinationError, type Rejected, siteError } from "./errors.ts"

type PostRoute = Exclude<keyof typeof MODULE_ROUTES, "site">

/** One request to the module. It is `Rejected` only if the site then answers another. */
export type Call = <A>(
  route: PostRoute,
  schema: z.ZodType<A>,
  options: Pick<PostOptions, "body" | "retries"> & { readonly query?: ReadonlyArray<Param> },
) => Effect.Effect<A, DestinationError | Rejected>

/** Has core answer its own errors briefly, and not as a themed page. */
const AS_JSON: Param = ["_format", "json"]

const CHEAP_LOOKUP: LookupRequest = { questions: [{ kind: "config", entityType: "menu", id: "main" }] }

export const blamingSite = <A>(
  request: Effect.Effect<A, DestinationError | Rejected>,
): Effect.Effect<A, DestinationError> => Effect.catchTag(request, "Rejected", ({ message }) => siteError(message))

export const askForDescription = (remote: Remote, transport: Transport): Effect.Effect<Answer, SourceError> =>
  transport.get(withQuery(remote.url + MODULE_ROUTES.site, [AS_JSON]), { accept: "json", failInMaintenance: true })

/** Asks a site for its content model and limits, which proves the module, its version, the login and the permission. */
export const describeDestination = (
  remote: Remote,
  transport: Transport,
): Effect.Effect<DestinationSite, DestinationError> =>
  askForDescription(remote, transport).pipe(
    Effect.mapError(ofFault),
    Effect.flatMap((answer) => readAnswer(remote, DestinationSite, answer)),
    blamingSite,
  )

export function makeCall(remote: Remote, transport: Transport): Call {
  /** Where each route last answered, so that a redirect does not make every body travel twice. */
  const addresses = new Map<PostRoute, string>()

  const post: Call = (route, schema, { query = [], ...options }) =>
    Effect.gen(function* () {
      const address = addresses.get(route) ?? remote.url + MODULE_ROUTES[route]
      const url = withQuery(address, [["protocol", String(MODULE_PROTOCOL)], ...query, AS_JSON])
      const sent = transport.post(url, { ...options, failInMaintenance: true })
      const answer = yield* Effect.mapError(sent, ofFault)
      if (answer.status === 200) addresses.set(route, answer.url.replace(/\?.*/, ""))
      // The description says which side is the older.
      else if (readJson(ModuleRefusal, answer.body)?.error.code === "protocol")
        yield* describeDestination(remote, transport)
      return yield* readAnswer(remote, schema, answer)
    })

  return (route, schema, options) =>
    Effect.catchTag(
      post(route, schema, options),
      "Rejected",
      (rejected): Effect.Effect<never, DestinationError | Rejected> => {
        if (rejected.why === "too_large" || rejected.why === "invalid") return rejected
        // No content earns a 429 or a 503.
        if (rejected.why === "overloaded" && options.retries === undefined) return siteError(rejected.message)
        // A site that is down is waited for once: by the request, or else here.
        const retries = options.retries === undefined ? 1 : undefined
        const probe = post("lookup", LookupAnswer, { body: JSON.stringify(CHEAP_LOOKUP), retries })
        return Effect.andThen(blamingSite(probe), Effect.fail(rejected))
      },
    )
}
