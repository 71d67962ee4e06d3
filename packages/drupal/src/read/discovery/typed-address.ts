/** Asks a site what an address that a person typed stands for. No request here carries a login. */
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import type { Scope } from "effect/Scope"
import { type Remote, RemoteSettings } from "#protocol/remote"
import type { Site } from "#protocol/site"
import { makeTransport } from "../../http/client.ts"
import { bareName } from "../../http/hosts.ts"
import type { Answer, Attempt, SourceError, Transport } from "../../http/transport.ts"
import { basePathOf, below, decodePath } from "../../urls.ts"
import { discover } from "../discover.ts"
import { findApi, type FoundApi, guess } from "./find-api.ts"
import { LIKE_A_LANGUAGE } from "./languages.ts"

const TIMEOUT_SECONDS = 20
const MAX_ORIGINS = 4
const MAX_FOLDERS = 12

const visitorAt = (url: string, { gate, apiPrefix }: Partial<RemoteSettings> = {}): Remote => ({
  name: new URL(url).hostname,
  url,
  settings: RemoteSettings.parse({ gate, apiPrefix, timeoutSeconds: TIMEOUT_SECONDS, retries: 4 }),
})

/** Is told of each request that is made here. */
export class AddressObserver extends Context.Reference<AddressObserver>()("ferry/AddressObserver", {
  defaultValue: (): ((attempt: Attempt) => void) => () => {},
}) {}

const transportTo = (visitor: Remote): Effect.Effect<Transport, never, Scope> =>
  Effect.zipWith(makeTransport(visitor), AddressObserver, (transport, observer) => transport.observed(observer))

/** One request, with no redirect followed. It is repeated only where the site answered that it is busy. */
const knock = (url: string): Effect.Effect<Answer, SourceError> =>
  Effect.flatMap(transportTo(visitorAt(url)), (transport) => {
    const ask = (retries: number): Effect.Effect<Answer, SourceError> =>
      transport.get(`${url}/jsonapi`, { accept: "json", isVisit: true, retries })
    return Effect.catchIf(
      ask(0),
      ({ status }) => status === 429,
      ({ retryAfterMs = 1000 }) => Effect.andThen(Effect.sleep(Math.min(retryAfterMs, 60_000)), ask(4)),
    )
  }).pipe(Effect.scoped)

/** Whether anything answers in HTTP at an address, with whatever status. */
export const answers = (url: string): Effect.Effect<boolean> =>
  Effect.match(knock(url), { onSuccess: () => true, onFailure: ({ status }) => status !== undefined })

/** Whether an https address has a server, even one with a certificate that is refused. */
export const hasHttps = (url: string): Effect.Effect<boolean> =>
  Effect.match(knock(url), {
    onSuccess: () => true,
    onFailure: ({ status, message }) => status !== undefined || message.startsWith("The TLS certificate"),
  })

/** Whether a redirect only spells the same site in another way: with https, another port, or with or without `www.`. */
export const isRespelling = (from: URL, to: URL): boolean =>
  bareName(from) === bareName(to) && (to.protocol === "https:" || to.protocol === from.protocol)

/** The address on the origin to which its site redirects. It stays as it is where the site does not answer. */
export const withSettledOrigin = Effect.fnUntraced(function* (given: string): Effect.fn.Return<string> {
  let url = given
  for (let hops = 0; hops < MAX_ORIGINS; hops++) {
    const answer = yield* Effect.orElseSucceed(knock(url), () => null)
    const location = answer && answer.status >= 300 && answer.status < 400 ? answer.headers.location : undefined
    const [from, to] = [new URL(url), location === undefined ? null : URL.parse(location, url)]
    if (!to || to.origin === from.origin || !isRespelling(from, to) || !to.pathname.endsWith("/jsonapi")) return url
    url = to.origin + basePathOf(url)
  }
  return given
})

/** The site that an address lies on. */
export interface SiteAbove {
  readonly url: string
  /** Where the address itself is the root of JSON:API. */
  readonly apiPrefix?: string | undefined
  /** The language whose prefix the address has, as `Language` spells it, unless that is the default one. */
  readonly language?: string | undefined
  /** False where the address is a page of the site. */
  readonly isSite: boolean
}

/** Takes a language's prefix off the address at which the API was found. Drupal's files lie outside such a prefix. */
const withoutPrefix = Effect.fnUntraced(function* (
  { url, apiPrefix }: FoundApi,
  transport: Transport,
): Effect.fn.Return<Pick<SiteAbove, "url" | "language">> {
  const base = basePathOf(url)
  const prefix = base.slice(base.lastIndexOf("/") + 1)
  const parent = url.slice(0, -prefix.length - 1)
  const describe = (address: string): Effect.Effect<Site | null> =>
    Effect.orElseSucceed(discover(visitorAt(address, { apiPrefix }), transport, []), () => null)
  const inner = base === "" ? null : yield* describe(url)
  const files = inner?.publicFilesPath ?? null
  const isPrefix = inner?.url === parent
  if (!isPrefix && (files === null || below(files, decodePath(base)) !== null)) return { url }
  const outer = yield* describe(parent)
  if (!outer || (!isPrefix && outer.publicFilesPath !== files)) return { url }
  if (outer.languages[""] === prefix) return { url: parent }

  const [own, usual] = yield* Effect.forEach([url, parent], (root) =>
    guess(transport, root + apiPrefix).pipe(
      Effect.map((answer) => /^[a-z]{2,3}(-[a-z0-9]{1,8}){0,3}$/i.exec(answer?.headers["content-language"] ?? "")?.[0]),
      Effect.orElseSucceed(() => undefined),
    ),
  )
  const code = own !== undefined && own !== usual ? own : LIKE_A_LANGUAGE.test(prefix) ? prefix : null
  if (code === null || !/^[\w-]{1,64}$/.test(prefix)) return { url }
  return { url: parent, language: code === prefix ? code : `${code}=${prefix}` }
})

/**
 * Looks for JSON:API at an address and then in each folder above it, so the innermost of two sites on one host wins.
 * `known` is a remote above the address: the search passes its gate, and stops short of it. Null where none is found.
 */
export const findSiteAbove = (address: string, known?: Remote): Effect.Effect<SiteAbove | null> =>
  Effect.gen(function* () {
    const { origin } = new URL(address)
    const segments = basePathOf(address).split("/").slice(1)
    const transport = yield* transportTo(visitorAt(origin, known?.settings))
    const least = known
      ? basePathOf(known.url)
          .replace(/\/(index\.php|jsonapi)\b.*/, "")
          .split("/").length
      : 0
    for (let count = Math.min(segments.length, MAX_FOLDERS); count >= least; count--) {
      const url = [origin, ...segments.slice(0, count)].join("/")
      const found = yield* Effect.either(findApi(visitorAt(url, known?.settings), transport))
      if (found._tag === "Right") {
        const apiPrefix = found.right.url === url ? undefined : found.right.apiPrefix
        return { ...(yield* withoutPrefix(found.right, transport)), apiPrefix, isSite: url === address }
      }
      // A site that cannot answer now may well be here, and must not be taken for a page of the one above.
      const { reason, status = 0 } = found.left
      if (["unreachable", "timeout", "maintenance"].includes(reason) || status === 429 || status >= 500)
        return { url: address, isSite: true }
    }
    return null
  }).pipe(Effect.scoped)
