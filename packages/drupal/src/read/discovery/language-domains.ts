import * as Effect from "effect/Effect"
import { UsageError } from "#protocol/errors"
import { languageUrl } from "#protocol/remote"
import type { Site } from "#protocol/site"
import type { SourceError, Transport } from "../../http/transport.ts"
import { basePathOf, quoted } from "../../urls.ts"
import { loginLost } from "../api.ts"
import { readIndex } from "./api-index.ts"
import { langcodeOfChannel } from "./entity-share.ts"
import type { FoundApi } from "./find-api.ts"

/** Fails unless the address serves this same site, to the same login. */
const checkDomain = Effect.fnUntraced(function* (
  site: Site,
  transport: Transport,
  code: string,
  url: string,
): Effect.fn.Return<void, SourceError | UsageError> {
  const refuse = (why: string): UsageError =>
    new UsageError({ field: "languages", message: `${quoted(url, 300)} cannot be the address of ${code}: ${why}` })
  const { origin } = new URL(url)
  if (basePathOf(url) !== basePathOf(site.url))
    return yield* refuse(
      `a language's domain has the site's own base path. Give --lang ${code}=${origin}${basePathOf(site.url)}, or a URL prefix as in --lang de=deutsch`,
    )
  const answer = yield* transport.get(url + site.apiPrefix, { accept: "json" })
  const index = readIndex(answer)
  if (!index) return yield* refuse(`it has no JSON:API index at ${site.apiPrefix} (status ${answer.status}).`)
  const answeredBy = new URL(answer.url).origin
  if (answeredBy !== origin) return yield* refuse(`it redirects to ${answeredBy}.`)
  if (site.loggedIn && !index.loggedIn) return yield* loginLost(url)
  if (!Object.keys(site.types).every((type) => index.collections.has(type)))
    return yield* refuse(`it lacks types that ${site.url} has, so it is another site.`)
})

/** The site with the languages that are given as `de=https://example.de`. Their channels are read on their domains. */
export const withLanguageDomains = Effect.fnUntraced(function* (
  site: Site,
  { share }: FoundApi,
  transport: Transport,
  languages: ReadonlyArray<string>,
): Effect.fn.Return<Site, SourceError | UsageError> {
  const urls = new Map<string, string>()
  const prefixes = { ...site.languages }
  for (const language of languages) {
    const [code = "", url] = [language.split("=")[0], languageUrl(language)]
    if (url === null) continue
    prefixes[code] = url === site.url ? (site.languages[""] ?? "") : ""
    if (url !== site.url) urls.set(code, url)
  }
  if (urls.size === 0) return { ...site, languages: prefixes }
  yield* Effect.forEach(urls, ([code, url]) => checkDomain(site, transport, code, url), { concurrency: 4 })
  const codes = new Map(share?.channels.map((listed) => [listed.id, langcodeOfChannel(listed) ?? ""]))
  const channels = site.channels?.map((channel) => {
    const code = codes.get(channel.id) ?? ""
    return urls.has(code) ? { ...channel, language: code } : channel
  })
  return { ...site, channels: channels ?? null, languages: prefixes, languageUrls: Object.fromEntries(urls) }
})
