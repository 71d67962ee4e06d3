/** Whether an answer is one to the request that was sent. Caches, proxies and modules all change requests. */
import type { Resource } from "#protocol/resource"
import type { Site } from "#protocol/site"
import { apiRoot, decodePath, quoted } from "../urls.ts"
import type { Document } from "./document.ts"
import { attribute, CONTENT_KEYS, digitsOf, fieldsOf, own, property, textOf } from "./fields.ts"

const CACHE = "A cache or proxy before the site probably drops the query string, or leaves it out of its cache key."

const lastSegment = ({ pathname }: URL): string => decodePath(pathname.split("/").findLast(Boolean) ?? "")

/** The values of each parameter. Drupal numbers the items of a list, so `[0]` counts as `[]`. */
function paramsOf(url: URL): ReadonlyMap<string, ReadonlySet<string>> {
  const params = new Map<string, Set<string>>()
  for (const [written, value] of url.searchParams) {
    const name = written.replace(/\[\d+\]/g, "[]")
    const earlier = name.includes("[]") ? params.get(name) : undefined
    params.set(name, (earlier ?? new Set<string>()).add(value))
  }
  return params
}

const sameValues = (a: ReadonlySet<string> = new Set(), b: ReadonlySet<string> = new Set()): boolean =>
  a.size === b.size && [...a].every((value) => b.has(value))

/**
 * Compares the query with the one that Drupal received, which the `self` link repeats. A lost `include`, `fields` or
 * page size does no harm, and a listing checks its own order.
 */
function changedQuery(asked: URL, self: URL): string | null {
  const [sent, received] = [paramsOf(asked), paramsOf(self)]
  const differs = (name: string): boolean => !sameValues(sent.get(name), received.get(name))
  const offsetOf = (url: URL): number => Number(url.searchParams.get("page[offset]"))
  if (offsetOf(asked) !== offsetOf(self)) return "ignores paging"
  if ([...sent.keys()].some((name) => name.startsWith("filter[") && differs(name))) return "ignores the filter"
  const others = [...received.keys()].filter(differs)
  if (others.some((name) => /^filter\[(f|ferry-\w+)\]/.test(name))) return "has another request's filter"
  return others.some((name) => name.startsWith("fields[")) ? "has the fields of another request" : null
}

/** MySQL compares text without regard to case or accents. */
const isAlike = (one: string, other: string): boolean => one.localeCompare(other, "en", { sensitivity: "base" }) === 0

/** Whether a row lacks all the values that a `oneOf` filter asks for. */
function hasUnaskedRow({ searchParams }: URL, rows: ReadonlyArray<Resource>): boolean {
  const values = searchParams.getAll("filter[f][condition][value][]")
  const [field = "", member] = (searchParams.get("filter[f][condition][path]") ?? "").split(".")
  if (values.length === 0 || searchParams.get("filter[f][condition][operator]") !== "IN") return false
  return rows.some((row) => {
    const whole = field === "id" ? row.id : own(row.attributes, field)
    // Drupal refuses a filter on a field that it does not have, and serves one that it has when asked to.
    const isAsked = searchParams.get(`fields[${row.type}]`)?.split(",").includes(field) ?? true
    if (whole === undefined && isAsked && !Object.hasOwn(row.relationships, field)) return true
    const value = member === undefined ? whole : property(whole, member)
    const text = textOf(value) ?? digitsOf(value)
    return text !== null && !values.includes(text) && !values.some((one) => isAlike(one, text))
  })
}

const rootOf = (site: Site, { pathname }: URL): string =>
  pathname.slice(0, Math.max(0, pathname.indexOf(`${site.apiPrefix}/`)))

const prefixOf = (site: Site, url: URL): string => rootOf(site, url).split("/").at(-1) ?? ""

const someAreIn = (site: Site, rows: ReadonlyArray<Resource>, code: string): boolean =>
  rows.some((row) => attribute(site, row, "langcode") === code)

interface Exchange {
  readonly asked: URL
  readonly self: URL
  readonly rows: ReadonlyArray<Resource>
  /** The Content-Language header, in lower case. */
  readonly spoken: string | undefined
}

/** Whether a request in the default language was answered under another language's prefix, with its content. */
function isTranslatedUnasked(site: Site, { asked, self, rows, spoken }: Exchange): boolean {
  const served = prefixOf(site, self)
  const [code = served] = Object.entries(site.languages).find(([, prefix]) => prefix === served) ?? []
  if (spoken !== undefined && spoken !== code.toLowerCase()) return false
  const isElsewhere = served !== prefixOf(site, asked) && rootOf(site, self) !== site.seenBasePath
  return isElsewhere && code !== "" && someAreIn(site, rows, code)
}

/** Whether a request in `language` was answered under another prefix or domain, with nothing in that language. */
function lacksAskedLanguage(site: Site, { asked, self, rows }: Exchange, language: string): boolean {
  const served = prefixOf(site, self)
  const isDefaultHost = self.host !== asked.host && self.host === new URL(site.url).host
  return served !== language && (served !== prefixOf(site, asked) || isDefaultHost) && !someAreIn(site, rows, language)
}

/**
 * Whether Drupal was asked under another language's address. Such an answer looks like entities that are not
 * translated, and would remove their stored translations.
 *
 * Drupal's own cache rightly shares an answer between languages where no entity in it has a translation. Its `self` link
 * is then that of the first request, but the Content-Language header is set anew for each.
 */
function isInOtherLanguage(site: Site, exchange: Exchange): boolean {
  const { asked, rows, spoken } = exchange
  const language = Object.keys(site.languages).find((code) => asked.href.startsWith(`${apiRoot(site, code)}/`))
  if (language === undefined || rows.length === 0 || spoken === language.toLowerCase()) return false
  return language === "" ? isTranslatedUnasked(site, exchange) : lacksAskedLanguage(site, exchange, language)
}

/** Whether content comes with no fields though all were asked for. Only an account can have none to show. */
function hasEmptyResource(site: Site, { searchParams }: URL, { data, included }: Document): boolean {
  return [...data, ...included].some(({ type, attributes }) => {
    if (Object.keys(attributes).length > 0 || searchParams.has(`fields[${type}]`)) return false
    const { entityType } = fieldsOf(site, type)
    return entityType !== "user" && CONTENT_KEYS.has(entityType)
  })
}

/** Whether a collection answers with no list, or with entities of another type. */
function isOtherCollection(site: Site, { pathname }: URL, { isList, data }: Document): boolean {
  const path = pathname.slice(pathname.indexOf(`${site.apiPrefix}/`) + site.apiPrefix.length)
  const [type] = Object.entries(site.types).find(([, known]) => known.path === path) ?? []
  return type !== undefined && (!isList || data.some((row) => row.type !== type))
}

export interface Mismatch {
  /** The rest of a sentence that starts with "The answer", and the likely cause. */
  readonly message: string
  /** What is at fault, and so whether another query, or one for fewer entities, may do better. */
  readonly of: "query" | "site" | "entity"
}

/** How an answer fails to fit its request; null where nothing shows that it does. */
export function mismatchOf(site: Site, url: string, document: Document, contentLanguage?: string): Mismatch | null {
  const asked = new URL(url)
  const self = document.self === null ? null : URL.parse(document.self, url)
  const always = (message: string): Mismatch => ({ message, of: "site" })
  if (document.isFlattened)
    return always(
      "has flattened resources, with no attributes. The jsonapi_include module does this: set it to act only on requests with jsonapi_include=1.",
    )
  if (self && lastSegment(self) !== lastSegment(asked))
    return always(`is that of ${quoted(self.pathname)}. Check the site's redirects, and any cache before it.`)
  if (self && isInOtherLanguage(site, { asked, self, rows: document.data, spoken: contentLanguage?.toLowerCase() }))
    return always(
      `is in another language, that of ${quoted(self.host + self.pathname)}. A cache, proxy or redirect probably ignores the language in the address.`,
    )
  const change = self && changedQuery(asked, self)
  if (change) return { message: `${change}. ${CACHE}`, of: "query" }
  if (isOtherCollection(site, asked, document))
    return always("is no list of that type. Check the site for a module or cache that changes JSON:API's answers.")
  if (hasEmptyResource(site, asked, document))
    return { message: "has entities with no fields. Check for a module that trims JSON:API's answers.", of: "entity" }
  if (!hasUnaskedRow(asked, document.data)) return null
  return { message: "ignores the filter. Check the site for a module or cache that drops filters.", of: "query" }
}
