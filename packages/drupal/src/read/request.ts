import * as Effect from "effect/Effect"
import type { Site } from "#protocol/site"
import type { SourceError } from "../http/transport.ts"
import { apiRoot, encode, MAX_URL_CHARS, type Param, paramText, withQuery } from "../urls.ts"
import type { Context, Reply } from "./api.ts"
import type { Document } from "./document.ts"
import { CONTENT_KEYS, fieldsOf, own } from "./fields.ts"
import type { Detail } from "./source.ts"

/** Which entities to read, whatever the detail. */
export interface Query {
  readonly type: string
  readonly language: string
  /** Below the collection: a UUID for the individual route, and a field as well for the related route. */
  readonly segments?: ReadonlyArray<string>
  readonly params?: ReadonlyArray<Param>
}

const MAX_INCLUDE_CHARS = 2000

/** A query's URL. `savings` only make the answer smaller, so those that do not fit the URL are left out. */
export function urlOf(site: Site, query: Query, params: ReadonlyArray<Param>, savings: ReadonlyArray<Param>): string {
  const collection = apiRoot(site, query.language) + (own(site.types, query.type)?.path ?? "")
  const path = [collection, ...(query.segments ?? []).map(encode)].join("/")
  let url = withQuery(path, [...(query.params ?? []), ...params])
  for (const text of savings.map(paramText))
    if (url.length + text.length < MAX_URL_CHARS) url += (url.includes("?") ? "&" : "?") + text
  return url
}

/** Reads a query as it stands, with no learned `include`. */
export const readPlain = (
  { site, api }: Context,
  query: Query,
  params: ReadonlyArray<Param>,
  lastResort: boolean,
): Effect.Effect<Reply, SourceError> => api.read(urlOf(site, query, params, []), lastResort)

export const sparse = (type: string, fields: ReadonlyArray<string>): Param => [`fields[${type}]`, fields.join(",")]

/** As little of a type as can be asked for. */
export const bare = (site: Site, type: string): Param => sparse(type, fieldsOf(site, type).id.slice(0, 1))

/** As many of the paths as one URL can carry. */
export function includeOf(paths: Iterable<string>): ReadonlyArray<Param> {
  let chars = 0
  const fitting = [...paths].filter((path) => (chars += encode(path).length + 1) <= MAX_INCLUDE_CHARS)
  return fitting.length === 0 ? [] : [["include", fitting.join(",")]]
}

/** All that a stamp, a label and the locators are made of. */
export function stampFields(site: Site, type: string): ReadonlyArray<string> {
  const { entityType, id, revision, label, name } = fieldsOf(site, type)
  const more = entityType === "file" ? ["uri", "filesize"] : ["status", "path"]
  const kind = CONTENT_KEYS.has(entityType) ? [] : ["dependencies"]
  return [...id, ...revision, ...label, ...["langcode", "changed", ...more].map(name), ...kind]
}

function stampSavings({ site, learned }: Context, type: string): ReadonlyArray<Param> {
  const { includes, partTypes, strayParts } = learned.of(type)
  const links = strayParts ? [...new Set(includes.flatMap((path) => path.split(".")))] : []
  const parts = partTypes.map((partType) => {
    const { id, revision, name } = fieldsOf(site, partType)
    const parent = strayParts ? links : [...id, name("parent_type"), name("parent_id")]
    return sparse(partType, [...revision, name("langcode"), name("content_translation_changed"), ...parent])
  })
  return [sparse(type, [...stampFields(site, type), ...links]), ...parts]
}

/** The detail at which to read a type: in full where a sparse read could not give a stamp. */
export const detailFor = ({ site, learned }: Context, type: string, detail: Detail): Detail =>
  learned.of(type).unstamped || ["paragraph", "user"].includes(fieldsOf(site, type).entityType) ? "full" : detail

/** Reads entities together with the paragraphs that the type is known to have. */
export const readWithParts = Effect.fnUntraced(function* (
  context: Context,
  query: Query,
  detail: Detail,
  lastResort: boolean,
): Effect.fn.Return<Reply, SourceError> {
  const { site, api, learned } = context
  const savings = detail === "stamps" ? stampSavings(context, query.type) : []
  const guesses = detail === "full" ? learned.guesses(query.type) : []
  const include = includeOf([...learned.of(query.type).includes, ...guesses])
  const reply = yield* api.read(urlOf(site, query, include, savings), lastResort)
  if (include.length === 0 || reply.kind !== "refusal" || reply.status !== 400) return reply
  if (guesses.length > 0) {
    learned.refuseGuesses(query.type)
    return yield* readWithParts(context, query, detail, lastResort)
  }
  const without = yield* api.read(urlOf(site, query, [], savings), lastResort)
  // The paths that still hold are learned again from the relationships.
  if (without.kind === "document") learned.learn(query.type, { includes: [] })
  return without
})

export const pageParams = (offset: number, limit: number): ReadonlyArray<Param> => [
  ...(offset > 0 ? [["page[offset]", String(offset)] as const] : []),
  ["page[limit]", String(limit)],
]

/**
 * How many rows further the next page starts; null on the last page. The link itself is never followed: behind a
 * proxy it may carry any host.
 */
export function spanOf({ next, data }: Document, offset: number, limit: number): number | null {
  if (next === null) return null
  const span = Number(URL.parse(next, "http://site.invalid")?.searchParams.get("page[offset]")) - offset
  // A site can have a page size of its own. Where the link does not tell it, too short a step only repeats rows.
  return Number.isInteger(span) && span > 0 && span <= Math.max(limit, data.length) ? span : data.length || limit
}

/** The field that the site sorted by first, as its link to the next page tells; undefined where it names none. */
function firstSortOf({ next }: Document): string | undefined {
  const params = [...(URL.parse(next ?? "", "http://site.invalid")?.searchParams ?? [])]
  return params.find(([name]) => /^sort(\[[^\]]*\]\[path\])?$/.test(name))?.[1].split(",")[0]
}

export const isSortedBy = (document: Document, sort: string): boolean => firstSortOf(document) === sort

/** Whether the site has put a sort of its own before the one asked for, as JSON:API Defaults does. */
export const hasOwnSort = (document: Document, sort: string): boolean => (firstSortOf(document) ?? sort) !== sort
