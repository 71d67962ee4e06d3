import * as Effect from "effect/Effect"
import { UsageError } from "#protocol/errors"
import { matchingCode } from "#protocol/remote"
import type { Channel, Site } from "#protocol/site"
import { shorten, storable } from "#protocol/text"
import type { SourceError, Transport } from "../../http/transport.ts"
import { basePathOf, below, encode, quoted, withPrefix } from "../../urls.ts"
import { readDocument } from "../document.ts"
import { attribute, bundlesOf, fieldsOf, own } from "../fields.ts"
import { sparse, urlOf } from "../request.ts"
import { pathOf, readIndex } from "./api-index.ts"
import { langcodeOfChannel } from "./entity-share.ts"
import { type FoundApi, guess, orNull } from "./find-api.ts"

export const LIKE_A_LANGUAGE = /^[a-z]{2}(-[a-z]{2,4})?$/i

/** What stands between the host and the API prefix in the site's own links. */
export interface Roots {
  readonly defaultPrefix: string
  /** The base path by which the site knows itself. */
  readonly basePath: string
}

/** Reads the roots from the `self` link. A language prefix and a back end's base path look alike, so it may ask. */
export const findRoots = Effect.fnUntraced(function* (
  transport: Transport,
  { url, apiPrefix, index }: FoundApi,
): Effect.fn.Return<Roots, SourceError> {
  const base = basePathOf(url)
  const self = index.self && pathOf(index.self)
  if (!self?.endsWith(apiPrefix)) return { defaultPrefix: "", basePath: base }
  const root = self.slice(0, self.length - apiPrefix.length)
  const cut = root.lastIndexOf("/")
  const last = root.slice(cut + 1)
  if (root === base || last === "") return { defaultPrefix: "", basePath: root }
  const prefixed = { defaultPrefix: last, basePath: root.slice(0, cut) }
  if (LIKE_A_LANGUAGE.test(last) && prefixed.basePath === base) return prefixed
  const answer = yield* guess(transport, `${url}/${last}${apiPrefix}`, 3)
  return answer && readIndex(answer) ? prefixed : { defaultPrefix: "", basePath: root }
})

/** The channels with their types and languages, and the prefixes that they show. */
export function resolveChannels(
  { share, apiPrefix }: FoundApi,
  types: Site["types"],
  { defaultPrefix, basePath }: Roots,
): { readonly channels: ReadonlyArray<Channel> | null; readonly prefixes: ReadonlyMap<string, string> } {
  const prefixes = new Map<string, string>()
  const channels = share?.channels.flatMap((listed): ReadonlyArray<Channel> => {
    const path = pathOf(listed.url)
    const entries = Object.entries(types)
    const [type] =
      entries.find(([, known]) => path.endsWith(apiPrefix + known.path)) ??
      entries.find(([, known]) => known.entityType === listed.entityType && known.bundle === listed.bundle) ??
      []
    if (type === undefined) return []
    const local = below(path, basePath) ?? path
    const before = local.slice(1, Math.max(1, local.indexOf(`${apiPrefix}/`)))
    const prefix = before.slice(before.lastIndexOf("/") + 1) || defaultPrefix
    const code = langcodeOfChannel(listed) ?? (prefix === "__proto__" ? "" : prefix)
    if (!["", "und", "zxx"].includes(code)) prefixes.set(code, prefix)
    const language = prefix === defaultPrefix || !prefixes.has(code) ? "" : code
    const label = shorten(storable(listed.label), 255)
    return [{ id: listed.id, label, type, language, query: listed.url.search.slice(1) }]
  })
  return { channels: channels ?? null, prefixes }
}

/** Whether content comes in this language when none is asked for: it is then the default, and needs no prefix. */
function isDefault(site: Site, transport: Transport, code: string): Effect.Effect<boolean, SourceError> {
  return Effect.gen(function* () {
    for (const type of bundlesOf(site, "node").slice(0, 5)) {
      const fields = sparse(type, [fieldsOf(site, type).name("langcode")])
      const answer = yield* guess(transport, urlOf(site, { type, language: "" }, [fields], []))
      const rows = (answer && readDocument(answer, 0)?.data) ?? []
      if (rows.length > 0) return rows.every((row) => attribute(site, row, "langcode") === code)
    }
    return false
  })
}

/** A code as it was typed, then as Drupal's own list spells it (`pt-br`), then as a site's own code may be (`en-GB`). */
const spellingsOf = (code: string): ReadonlyArray<string> => [
  ...new Set([code, code.toLowerCase(), code.toLowerCase().replace(/-[a-z]{2}$/, (region) => region.toUpperCase())]),
]

/** The site's spelling of a language given as `de` or `de=deutsch`, and its prefix, checked against the site. */
export const resolveLanguage = Effect.fnUntraced(function* (
  site: Site,
  transport: Transport,
  shown: ReadonlyMap<string, string>,
  language: string,
): Effect.fn.Return<readonly [code: string, prefix: string], SourceError | UsageError> {
  const [typed = language, given] = language.split("=")
  const known = matchingCode(typed, [...shown.keys()])
  const codes = known !== undefined ? [known] : given === undefined ? spellingsOf(typed) : [typed]
  const defaultPrefix = own(site.languages, "") ?? ""
  const prefixOf = (code: string): string => (given === undefined ? (shown.get(code) ?? encode(code)) : encode(given))
  const rootOf = (code: string): string => withPrefix(site.url, prefixOf(code)) + site.apiPrefix
  for (const code of codes) {
    const prefix = prefixOf(code)
    if (prefix === defaultPrefix || prefix === shown.get(code)) return [code, prefix]
    const answer = yield* orNull(
      transport.get(rootOf(code), { accept: "json" }),
      ({ reason }) => reason === "malformed",
    )
    if (answer && readIndex(answer)) return [code, prefix]
  }
  for (const code of given === undefined ? codes : [])
    if (yield* isDefault(site, transport, code)) return [code, defaultPrefix]
  const message = `${site.url} has no language at /${quoted(prefixOf(typed))}: ${quoted(rootOf(typed), 300)} is no JSON:API index. Check the code, or give the language's URL prefix as in --lang de=deutsch, or its domain as in --lang de=https://example.de`
  return yield* new UsageError({ field: "languages", message })
})
