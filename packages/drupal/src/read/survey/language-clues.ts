import * as Effect from "effect/Effect"
import { Parser } from "htmlparser2"
import { Langcode } from "#protocol/remote"
import type { Resource } from "#protocol/resource"
import { entityTypeOf, type Site } from "#protocol/site"
import type { SourceError, Transport } from "../../http/transport.ts"
import { condition, encode, languageRoot, type Param, rebase } from "../../urls.ts"
import { orNull } from "../discovery/find-api.ts"
import type { Document } from "../document.ts"
import { attribute, bundlesOf, fieldsOf, numberOf, textOf } from "../fields.ts"
import { sparse, urlOf } from "../request.ts"
import { askFor, isDocument } from "./ask.ts"

export const MAX_LANGUAGES = 200

export const isLangcode = (text: string | null | undefined): text is string => Langcode.safeParse(text).success

export const langcodeIn = (site: Site, resource: Resource): string | null =>
  textOf(attribute(site, resource, "langcode"))

/** A page of the entities that have a translation whose code is, or is not, among `codes`. */
export function listByLanguage(
  site: Site,
  transport: Transport,
  type: string,
  [operator, codes]: readonly ["IN" | "NOT IN", ReadonlyArray<string>],
  also: ReadonlyArray<Param> = [],
): Effect.Effect<Document | number | null, SourceError> {
  const { id, name } = fieldsOf(site, type)
  const params = [...condition("f", name("langcode"), operator, codes), ...also]
  return askFor(transport, urlOf(site, { type, language: "", params }, [sparse(type, [name("langcode"), ...id])], []))
}

/** The codes of the site's languages, which it shows to a login that may administer them. */
export function configuredLanguages(
  site: Site,
  transport: Transport,
): Effect.Effect<ReadonlyArray<string>, SourceError> {
  const [type] = bundlesOf(site, "configurable_language")
  if (!site.loggedIn || type === undefined) return Effect.succeed([])
  return Effect.map(askFor(transport, urlOf(site, { type, language: "" }, [], [])), (reply) =>
    (isDocument(reply) ? reply.data : []).map((row) => textOf(row.attributes.drupal_internal__id)).filter(isLangcode),
  )
}

const PAGE_PATHS: ReadonlyMap<string, string> = new Map([
  ["node", "node"],
  ["taxonomy_term", "taxonomy/term"],
  ["media", "media"],
  ["canvas_page", "page"],
])

/** The addresses of an entity's translations by `hreflang`, as its HTML page gives them. */
export const alternatesOf = Effect.fnUntraced(function* (
  site: Site,
  transport: Transport,
  entity: Resource,
): Effect.fn.Return<ReadonlyMap<string, URL>, SourceError> {
  const alternates = new Map<string, URL>()
  const [path, number] = [PAGE_PATHS.get(entityTypeOf(site, entity.type)), numberOf(site, entity)]
  if (path === undefined || number === null) return alternates
  // Drupal refuses a page to Basic credentials, even the administrator's.
  const url = `${languageRoot(site, "")}/${path}/${encode(number)}`
  const page = yield* orNull(transport.get(url, { accept: "html", anonymous: true, retries: 2 }), () => true)
  if (page?.status !== 200) return alternates
  new Parser({
    onopentag(name, { rel, hreflang, href }) {
      if (name !== "link" || rel?.toLowerCase() !== "alternate" || !isLangcode(hreflang) || !href) return
      const address = URL.parse(rebase(site, href) ?? "")
      if (address && /^https?:$/.test(address.protocol) && alternates.size < MAX_LANGUAGES)
        alternates.set(hreflang.toLowerCase(), address)
    },
  }).end(page.body)
  return alternates
})

/** Every two-letter language, and the longer codes that Drupal offers. */
function usualCodes(): ReadonlyArray<string> {
  const names = new Intl.DisplayNames("en", { type: "language", fallback: "none" })
  const letters = [..."abcdefghijklmnopqrstuvwxyz"]
  const short = letters.flatMap((first) => letters.map((second) => first + second)).filter((code) => names.of(code))
  const long = "ast en-gb en-us en-x-simple fil fr-ca gsw-berne pt-br pt-pt sco ta-lk tyv xx-lolspeak zh-hans zh-hant"
  return [...short, ...long.split(" ")]
}

const CODES_PER_FILTER = 64

/** The code of a translation that no page names, found by halving a list of the usual ones. */
export const guessLangcode = Effect.fnUntraced(function* (
  site: Site,
  transport: Transport,
  entity: Resource,
  known: ReadonlySet<string>,
): Effect.fn.Return<string | null, SourceError> {
  const hasOneOf = (codes: ReadonlyArray<string>): Effect.Effect<boolean, SourceError> =>
    Effect.map(
      listByLanguage(site, transport, entity.type, ["IN", codes], condition("e", "id", "=", entity.id)),
      (reply) => isDocument(reply) && reply.data.length > 0,
    )
  // A site that ignores the filter has every language, even one that is reserved for private use.
  if (yield* hasOneOf(["qtz"])) return null
  const rest = usualCodes().filter((code) => !known.has(code))
  while (rest.length > 0) {
    let codes = rest.splice(0, CODES_PER_FILTER)
    if (!(yield* hasOneOf(codes))) continue
    while (codes.length > 1) {
      const half = codes.splice(0, codes.length >> 1)
      if (yield* hasOneOf(half)) codes = half
    }
    return codes[0] ?? null
  }
  return null
})
