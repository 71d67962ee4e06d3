import type { Site } from "#protocol/site"
import { printable, shorten, storable } from "#protocol/text"
import { own } from "./read/fields.ts"

export type Param = readonly [name: string, value: string]

/** Apache and nginx refuse a request line of more than 8 KB. */
export const MAX_URL_CHARS = 7000

export const encode = (text: string): string => encodeURIComponent(storable(text))

/** Text from a site, made fit for one line of a message. */
export const quoted = (text: string, maxChars = 120): string => shorten(printable(text), maxChars)

export function decodePath(path: string): string {
  try {
    return decodeURIComponent(path)
  } catch {
    return path
  }
}

export const basePathOf = (url: string): string => new URL(url).pathname.replace(/\/+$/, "")

/** The part of `path` below `folder`, with its leading slash; null where it lies elsewhere. */
export const below = (path: string, folder: string): string | null =>
  path === folder || path.startsWith(`${folder}/`) ? path.slice(folder.length) : null

export const withPrefix = (url: string, prefix: string): string => (prefix === "" ? url : `${url}/${prefix}`)

export const languageRoot = (site: Site, language: string): string =>
  own(site.languageUrls, language) ?? withPrefix(site.url, own(site.languages, language) ?? encode(language))

export const apiRoot = (site: Site, language: string): string => languageRoot(site, language) + site.apiPrefix

/** Brackets and commas stay bare, as in Drupal's documentation: each answer repeats the query in its links. */
const encodeInQuery = (text: string): string => encode(text).replace(/%5B|%5D|%2C/g, decodeURIComponent)

export const paramText = ([name, value]: Param): string => `${encodeInQuery(name)}=${encodeInQuery(value)}`

export const withQuery = (url: string, params: ReadonlyArray<Param>): string =>
  params.length === 0 ? url : `${url}?${params.map(paramText).join("&")}`

export function condition(
  name: string,
  path: string,
  operator: string,
  value: string | number | ReadonlyArray<string>,
): ReadonlyArray<Param> {
  const at = `filter[${name}][condition]`
  const values: ReadonlyArray<Param> =
    typeof value === "object" ? value.map((item) => [`${at}[value][]`, item]) : [[`${at}[value]`, String(value)]]
  return [[`${at}[path]`, path], [`${at}[operator]`, operator], ...values]
}

export const oneOf = (path: string, values: ReadonlyArray<string>): ReadonlyArray<Param> =>
  condition("f", path, "IN", values)

const MAX_FILTER_CHARS = 3800
const MAX_FILTER_VALUES = 50
const CHARS_PER_VALUE = "&filter[f][condition][value][]=".length

/** Groups values so that each `oneOf` fits one page, and leaves room in its URL for includes and sparse fields. */
export function filterBatches(values: Iterable<string>): ReadonlyArray<ReadonlyArray<string>> {
  const batches: Array<Array<string>> = []
  let chars = 0
  for (const value of values) {
    const cost = CHARS_PER_VALUE + encode(value).length
    const last = batches.at(-1)
    if (last && last.length < MAX_FILTER_VALUES && chars + cost <= MAX_FILTER_CHARS) {
      last.push(value)
      chars += cost
    } else {
      batches.push([value])
      chars = cost
    }
  }
  return batches
}

/** Moves an address that the site gave for itself onto the remote. One on a third host, such as a CDN, stays. */
export function rebase(site: Site, href: string): string | null {
  const url = URL.parse(href, `${site.url}/`)
  if (!url) return null
  const remote = new URL(site.url)
  if (url.host !== remote.host && !site.seenHosts.includes(url.host)) return url.href
  const base = basePathOf(site.url)
  const path = (site.seenBasePath ? below(url.pathname, site.seenBasePath) : null) ?? below(url.pathname, base)
  return remote.origin + base + (path ?? url.pathname) + url.search
}
