import * as Effect from "effect/Effect"
import type { Resource } from "#protocol/resource"
import { entityTypeOf, type Site } from "#protocol/site"
import type { FoundLanguages, UnreadLanguage } from "#protocol/survey"
import type { SourceError, Transport } from "../../http/transport.ts"
import { apiRoot, basePathOf, below, withPrefix } from "../../urls.ts"
import { readIndex } from "../discovery/api-index.ts"
import { guess } from "../discovery/find-api.ts"
import { fieldsOf } from "../fields.ts"
import { sparse, urlOf } from "../request.ts"
import { askFor, isDocument } from "./ask.ts"
import {
  alternatesOf,
  configuredLanguages,
  guessLangcode,
  isLangcode,
  langcodeIn,
  listByLanguage,
  MAX_LANGUAGES,
} from "./language-clues.ts"

type Asking<A = void> = Effect.Effect<A, SourceError>

/** The transport to a language on another domain, given as `de=https://example.de`. Null where none may go there. */
export type ReachDomain = (language: string) => Asking<Transport | null>

interface Search {
  readonly site: Site
  readonly transport: Transport
  readonly reachDomain: ReachDomain
  /** The default language, once it is known. */
  defaultCode: string | null
  /** The codes that need no more searching, whether or not they can be read. */
  readonly known: Set<string>
  readonly read: Array<string>
  readonly unread: Array<UnreadLanguage>
}

/** The language of the JSON:API index at an address: "" where it does not say, and null where there is no index. */
const indexLanguage = (transport: Transport, url: string): Asking<string | null> =>
  Effect.map(guess(transport, url, 2), (answer) =>
    answer && readIndex(answer) ? (answer.headers["content-language"]?.toLowerCase() ?? "") : null,
  )

/** The language in which the site at `root` serves an entity. */
function servedAt(site: Site, transport: Transport, root: string, { type, id }: Resource): Asking<string | null> {
  const there = { ...site, languageUrls: { there: root } }
  const fields = sparse(type, [fieldsOf(site, type).name("langcode")])
  return Effect.map(
    askFor(transport, urlOf(there, { type, language: "there", segments: [id] }, [fields], [])),
    (reply) => (isDocument(reply) && reply.data[0]?.id === id ? langcodeIn(site, reply.data[0]) : null),
  )
}

/** Tries the code itself as a URL prefix, and says whether that serves the language. */
const tryPlainPrefix = Effect.fnUntraced(function* (search: Search, code: string, entity?: Resource) {
  const { site, transport } = search
  const root = withPrefix(site.url, code)
  const language = yield* indexLanguage(transport, root + site.apiPrefix)
  if (language === null) return false
  if (language !== code && !(entity && (yield* servedAt(site, transport, root, entity)) === code)) return false
  search.known.add(code)
  search.read.push(`${code}=${code}`)
  return true
})

/** Tries the address that a page gives for a translation. The code is the one that is served: `hreflang` may differ. */
const tryAlternate = Effect.fnUntraced(function* (search: Search, entity: Resource, hreflang: string, address: URL) {
  const { site, known } = search
  const base = basePathOf(site.url)
  const isHere = address.host === new URL(site.url).host
  const prefix = /^\/([\w-]{1,64})(\/|$)/.exec(below(address.pathname, base) ?? "")?.[1]
  const place = isHere ? prefix : address.origin + base
  if (place === undefined || place === site.languages[""]) return
  const transport = isHere ? search.transport : yield* search.reachDomain(`${hreflang}=${place}`)
  const code = transport && (yield* servedAt(site, transport, isHere ? withPrefix(site.url, place) : place, entity))
  if (isLangcode(code) && !known.has(code)) {
    known.add(code)
    search.read.push(`${code}=${place}`)
  } else if (!isHere && code === null) {
    known.add(hreflang)
    search.unread.push({ code: hreflang, type: entity.type, url: place })
  }
})

/** Where no header names the default language, it is the one that is served wherever an entity has it. */
const tryAsDefault = Effect.fnUntraced(function* (search: Search, code: string, type: string) {
  const { site, transport } = search
  const reply = yield* listByLanguage(site, transport, type, ["IN", [code]])
  if (!isDocument(reply) || reply.data.some((row) => langcodeIn(site, row) !== code)) return
  search.defaultCode = code
  search.known.add(code)
})

/** Learns at least one further language of an entity that has one, unless the site does not name it. */
const learnFrom = Effect.fnUntraced(function* (search: Search, entity: Resource) {
  const { site, transport, known } = search
  const before = known.size
  const served = langcodeIn(site, entity)
  const own = isLangcode(served) && !known.has(served) ? served : null
  if (own !== null && own === site.languages[""]) return void known.add((search.defaultCode ??= own)).add(own)
  if (own !== null && (yield* tryPlainPrefix(search, own, entity))) return
  if (own !== null && search.defaultCode === null) yield* tryAsDefault(search, own, entity.type)
  if (known.size > before) return
  for (const [hreflang, address] of yield* alternatesOf(site, transport, entity))
    if (!known.has(hreflang)) yield* tryAlternate(search, entity, hreflang, address)
  if (known.size > before) return
  const code = own ?? (yield* guessLangcode(site, transport, entity, known))
  if (code === null || (own === null && (yield* tryPlainPrefix(search, code, entity)))) return
  known.add(code)
  search.unread.push({ code, type: entity.type })
})

/** Asks for an entity in a language that is not known yet, until the type has none. */
const searchType = Effect.fnUntraced(function* (search: Search, lock: Effect.Semaphore, type: string) {
  const { site, transport, known } = search
  while (known.size < MAX_LANGUAGES) {
    const asked = known.size
    const reply = yield* listByLanguage(site, transport, type, ["NOT IN", [...known]])
    // The type has no languages, or is not listed to this client at all.
    if (typeof reply === "number" && reply >= 400 && reply < 500) return
    if (!isDocument(reply)) break
    const [entity] = reply.data
    if (!entity) return
    yield* lock.withPermits(1)(Effect.suspend(() => (known.size > asked ? Effect.void : learnFrom(search, entity))))
    if (known.size === asked) break
  }
  search.unread.push({ code: null, type })
})

/**
 * Finds the languages in which `types` have content, and the address of each. `named` are the codes that the site was
 * described with already.
 */
export const findLanguages = Effect.fnUntraced(function* (
  site: Site,
  transport: Transport,
  types: ReadonlyArray<string>,
  named: ReadonlyArray<string>,
  reachDomain: ReachDomain,
): Effect.fn.Return<FoundLanguages, SourceError> {
  const header = yield* indexLanguage(transport, apiRoot(site, ""))
  const defaultCode = isLangcode(header) ? header : null
  const known = new Set(["und", "zxx", ...named, ...(defaultCode === null ? [] : [defaultCode])])
  const search: Search = { site, transport, reachDomain, defaultCode, known, read: [], unread: [] }
  const lock = yield* Effect.makeSemaphore(1)
  const searchAll = (some: ReadonlyArray<string>): Asking =>
    Effect.forEach(some, (type) => searchType(search, lock, type), { concurrency: 4, discard: true })
  // Nodes come first, since their pages name the addresses. A file has no translations.
  yield* searchAll(types.filter((type) => entityTypeOf(site, type) === "node"))
  yield* searchAll(types.filter((type) => !["node", "file"].includes(entityTypeOf(site, type))))
  // No filter finds the entities of some types, so a language that only they have shows nowhere else.
  for (const code of yield* configuredLanguages(site, transport))
    if (!known.has(code) && code !== site.languages[""]) yield* tryPlainPrefix(search, code)
  return { read: search.read.sort(), unread: search.unread }
})
