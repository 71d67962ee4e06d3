import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import { languageUrl, type Remote } from "#protocol/remote"
import type { Site } from "#protocol/site"
import type { SourceError, Transport } from "../../http/transport.ts"
import { apiRoot } from "../../urls.ts"
import { readIndex } from "./api-index.ts"
import { firstRequest } from "./find-api.ts"

/** The longest that a description is reused, since the index does not show every change, such as a renamed field. */
const MAX_AGE_MS = 24 * 3600 * 1000

function stillApplies(
  known: Site,
  { url, settings }: Remote,
  languages: ReadonlyArray<string>,
  nowMs: number,
): boolean {
  const age = nowMs - (known.learnedAt ?? 0)
  const isPlain = Object.entries(known.types).every(
    ([name, type]) => name === `${type.entityType}--${type.bundle}` && !type.fields,
  )
  const hasLanguages = languages.every((language) => {
    const [code = "", prefix = code] = language.split("=")
    const address = languageUrl(language)
    return address === null ? known.languages[code] === prefix : known.languageUrls?.[code] === address
  })
  const hasFormerDomain = Object.keys(known.languageUrls ?? {}).length > languages.filter(languageUrl).length
  const sameSettings =
    known.url === url &&
    known.apiPrefix === (settings.apiPrefix ?? "/jsonapi") &&
    known.loggedIn === (settings.auth !== undefined) &&
    Object.keys(settings.typeNames).length === 0
  return (
    age >= 0 &&
    age < MAX_AGE_MS &&
    isPlain &&
    hasLanguages &&
    !hasFormerDomain &&
    sameSettings &&
    known.publicFilesPath !== null
  )
}

/** Whether a recent description of a site with no renamings still holds, as far as one request for its index shows. */
export const isUnchanged = Effect.fnUntraced(function* (
  known: Site,
  remote: Remote,
  transport: Transport,
  languages: ReadonlyArray<string>,
): Effect.fn.Return<boolean, SourceError> {
  if (!stillApplies(known, remote, languages, yield* Clock.currentTimeMillis)) return false
  const answer = yield* firstRequest(transport, known.url + known.apiPrefix)
  const index = answer && readIndex(answer)
  return (
    index?.loggedIn === known.loggedIn &&
    index.self?.href === apiRoot(known, "") &&
    index.collections.size === Object.keys(known.types).length &&
    Object.keys(known.types).every((type) => index.collections.has(type))
  )
})
