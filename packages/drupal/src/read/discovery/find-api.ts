import * as Effect from "effect/Effect"
import type { Remote } from "#protocol/remote"
import { gateFaultOf } from "../../http/gate.ts"
import { type Answer, SourceError, type Transport } from "../../http/transport.ts"
import { basePathOf } from "../../urls.ts"
import { type ApiIndex, pathOf, readIndex } from "./api-index.ts"
import { type EntityShare, readEntityShare } from "./entity-share.ts"
import { findSiteRoot } from "./site-root.ts"

export interface FoundApi {
  /** The site's address: the remote's, less the API root where that was given. */
  readonly url: string
  readonly apiPrefix: string
  readonly index: ApiIndex
  readonly share: EntityShare | null
}

const API_ROOT = /\/(jsonapi|api|api\/json|api\/v\d+)$/
/** With a version, such as `/content/v1`, if there is one. */
const LAST_SEGMENT = /\/[^/]+(\/v\d[\d.]*)?$/

type Asked = Effect.Effect<Answer | null, SourceError>

/** A request that gives null in place of the faults for which `isNoAnswer` holds. */
export const orNull = (request: Asked, isNoAnswer: (error: SourceError) => boolean): Asked =>
  Effect.catchIf(request, isNoAnswer, () => Effect.succeed(null))

/** Requests an address that may not exist. Null on any fault but a refused login. */
export const guess = (transport: Transport, url: string, retries = 1): Asked =>
  orNull(transport.get(url, { accept: "json", retries }), ({ reason }) => reason !== "login")

/** The API prefixes that a channel's address could have, the likeliest first. */
function prefixesInChannels(share: EntityShare | null): ReadonlyArray<string> {
  const base = share?.self ? pathOf(share.self).replace(/\/entity_share$/, "") : ""
  const paths = (share?.channels ?? []).map(({ url }) => pathOf(url)).toSorted((a, b) => a.length - b.length)
  const prefixes = paths.slice(0, 1).flatMap((path) => {
    const segments = (path.startsWith(`${base}/`) ? path.slice(base.length) : path).split("/").slice(1)
    // A type's path has two segments unless it was renamed; a language prefix may stand before the API's.
    const roots = [segments.slice(0, -2), segments.slice(0, -1)]
    return roots.flatMap((root) =>
      /^[a-z]{2}(-[a-z]+)?$/.test(root[0] ?? "") ? [root.slice(1), root] : [root, root.slice(1)],
    )
  })
  return prefixes.filter((segments) => segments.length > 0).map((segments) => `/${segments.join("/")}`)
}

function notFound(remote: Remote, tried: string, answer: Answer | null, home: Answer | null): SourceError {
  const gate = answer && gateFaultOf(remote, answer)
  if (gate) return gate
  const status = answer?.status ?? 200
  if (status === 401 || status === 403) {
    const next = remote.settings.auth
      ? "Check the remote's user and secret."
      : `Give the remote a login: ferry remote set ${remote.name} --auth basic --user NAME --password-env VARIABLE`
    return new SourceError({ reason: "login", status, message: `${tried} refused access (${status}). ${next}` })
  }
  const isDrupal = /drupal/i.test(
    `${home?.headers["x-generator"]} ${answer?.headers["x-generator"]} ${home?.body.slice(0, 20_000)}`,
  )
  const isHtml = answer === null || /html/.test(answer.headers["content-type"] ?? "") || /^\s*</.test(answer.body)
  const cause =
    status !== 200
      ? `${tried} answered ${status}: ${isDrupal ? "JSON:API is switched off, or has another path" : "this is no Drupal site's address, or its JSON:API is switched off"}`
      : `${tried} answered with ${isHtml ? "an HTML page" : "something else"}, not JSON:API`
  const message = `${cause}. Check the URL and enable the JSON:API module, or name its path with: ferry remote set ${remote.name} --api-prefix /api`
  return new SourceError({ reason: status === 200 ? "malformed" : "status", status, message })
}

/** The first request to a site. A dead address fails quickly, while a busy site or broken connection is retried. */
export function firstRequest(transport: Transport, url: string): Asked {
  const retried = Effect.catchIf(
    transport.get(url, { accept: "json", retries: 2 }),
    ({ reason, brokeOff }) => reason === "status" || brokeOff === true,
    ({ status }) => transport.get(url, status === 429 ? { accept: "json" } : { accept: "json", retries: 4 }),
  )
  return orNull(retried, ({ reason }) => reason === "malformed" || reason === "too_large")
}

/** Asks for the Entity Share server's document. Channels must not vanish over a passing fault, but it may be absent. */
function findEntityShare(
  { settings }: Remote,
  transport: Transport,
  url: string,
  index?: ApiIndex,
): Effect.Effect<EntityShare | null, SourceError> {
  const plainly = guess(transport, `${url}/entity_share`, Math.min(settings.retries, 4))
  // Where a 404 is likely, the format spares Drupal a themed error page. A firewall may refuse that parameter.
  const cheaply = Effect.flatMap(guess(transport, `${url}/entity_share?_format=json`, 0), (answer) =>
    answer?.status === 200 || answer?.status === 404 ? Effect.succeed(answer) : plainly,
  )
  const asked = index && !index.collections.has("channel--channel") ? cheaply : plainly
  return Effect.map(asked, (answer) => answer && readEntityShare(answer))
}

export function findApi(remote: Remote, transport: Transport): Effect.Effect<FoundApi, SourceError> {
  return Effect.gen(function* () {
    const setting = remote.settings.apiPrefix
    const base = basePathOf(remote.url)
    const given = setting && base.endsWith(setting) ? setting : setting ? undefined : API_ROOT.exec(base)?.[0]
    const likely = {
      url: given ? remote.url.slice(0, -given.length) : remote.url,
      apiPrefix: given ?? setting ?? "/jsonapi",
    }
    const first = yield* firstRequest(transport, likely.url + likely.apiPrefix)
    const index = first && readIndex(first)
    if (index) {
      const address = given && !setting ? yield* findSiteRoot(transport, likely, index) : likely
      return { ...address, index, share: yield* findEntityShare(remote, transport, address.url, index) }
    }

    const share = yield* findEntityShare(remote, transport, remote.url)
    const others = setting ? [setting] : [...prefixesInChannels(share), "/jsonapi", "/api"]
    for (const apiPrefix of new Set(others)) {
      if (remote.url === likely.url && apiPrefix === likely.apiPrefix) continue
      const answer = yield* guess(transport, remote.url + apiPrefix, 2)
      const index = answer && readIndex(answer)
      if (index) return { url: remote.url, apiPrefix, index, share }
    }

    const home = given ? first : yield* guess(transport, base === "" ? `${remote.url}/` : remote.url)
    const own = home && readIndex(home)
    if (!own) return yield* notFound(remote, likely.url + likely.apiPrefix, first, home)
    const apiPrefix = LAST_SEGMENT.exec(base)?.[0] ?? ""
    const url = remote.url.slice(0, remote.url.length - apiPrefix.length)
    const address = yield* findSiteRoot(transport, { url, apiPrefix }, own)
    return { ...address, index: own, share: yield* findEntityShare(remote, transport, address.url, own) }
  })
}
