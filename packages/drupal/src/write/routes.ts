import * as Effect from "effect/Effect"
import * as z from "zod"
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

const WRITES: ReadonlyArray<PostRoute> = ["save", "remove", "undo"]
/** So many entities in a row that get no answer from PHP are the site's fault, and not their own. */
const MAX_UNANSWERED = 25

const isRefusal = ({ why }: Rejected): boolean => why === "too_large" || why === "invalid"
const isInvalid = (error: DestinationError | Rejected): boolean => error._tag === "Rejected" && error.why === "invalid"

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

  /** Fails with the site unless it answers. A proxy may pass reads and not writes, so a write is probed on its own route. */
  const probe = (route: PostRoute, retries: number | undefined): Effect.Effect<unknown, DestinationError> =>
    blamingSite(
      WRITES.includes(route)
        ? Effect.catchIf(post(route, z.unknown(), { body: "{}", retries }), isInvalid, () => Effect.void)
        : post("lookup", LookupAnswer, { body: JSON.stringify(CHEAP_LOOKUP), retries }),
    )

  const postAndProbe: Call = (route, schema, options) =>
    Effect.catchTag(
      post(route, schema, options),
      "Rejected",
      (rejected): Effect.Effect<never, DestinationError | Rejected> => {
        if (isRefusal(rejected)) return rejected
        // No content earns a 429 or a 503.
        if (rejected.why === "overloaded" && options.retries === undefined) return siteError(rejected.message)
        // A site that is down is waited for once: by the request, or else here.
        return Effect.andThen(probe(route, options.retries === undefined ? 1 : undefined), Effect.fail(rejected))
      },
    )

  /** For each route, how many requests for one entity have found no answer since the route last gave one. */
  const unanswered = new Map<PostRoute, number>()

  /** After one entity has used up its retries in vain, the next is given few, unless the site was down or busy. */
  const postBriefly: Call = (route, schema, options) =>
    Effect.catchTag(postAndProbe(route, schema, { ...options, retries: 1 }), "Rejected", (rejected) =>
      isRefusal(rejected)
        ? rejected
        : postAndProbe(route, schema, { ...options, retries: rejected.why === "overloaded" ? undefined : 0 }),
    )

  function noteFailure(route: PostRoute, rejected: Rejected): Effect.Effect<void, DestinationError> {
    if (rejected.why !== "broke_off" && rejected.status !== 502 && rejected.status !== 504) return Effect.void
    const count = (unanswered.get(route) ?? 0) + 1
    unanswered.set(route, count)
    return count >= MAX_UNANSWERED && WRITES.includes(route)
      ? siteError(`${count} entities in a row got no answer, so Ferry gave up on the site. ${rejected.message}`)
      : Effect.void
  }

  return (route, schema, options) =>
    Effect.suspend(() => {
      const isAlone = options.retries === undefined
      return (isAlone && unanswered.has(route) ? postBriefly : postAndProbe)(route, schema, options).pipe(
        Effect.tap(() => void unanswered.delete(route)),
        Effect.tapErrorTag("Rejected", (rejected) => (isAlone ? noteFailure(route, rejected) : Effect.void)),
      )
    })
}
