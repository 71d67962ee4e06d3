import * as Arr from "effect/Array"
import * as Effect from "effect/Effect"
import { keyOf } from "#protocol/locator"
import { type Answer, SourceError } from "../../http/transport.ts"
import { encode, languageRoot, quoted } from "../../urls.ts"
import type { Requests } from "../api.ts"
import { LIKE_A_LANGUAGE } from "../discovery/languages.ts"
import { bundlesOf, own } from "../fields.ts"
import type { Located } from "../source.ts"
import { locateNumbers } from "./numbers.ts"
import { nameOfPage } from "./page-name.ts"
import { type Of, open, scanFor, type Search } from "./search.ts"
import { NEVER_ASKED, visit } from "./visit.ts"

/** The statuses with which a site says that it shows this client nothing at an address. */
const NOTHING_THERE = [400, 401, 403, 404, 410, 414]

/** What an alias's page says: the entity that it names, or a verdict that a scan for `scanFor` could still overturn. */
type Reading = Of<"number"> | { readonly verdict: Located; readonly scanFor: Of<"alias"> | null }

const sure = (verdict: Located): Reading => ({ verdict, scanFor: null })
const failed = ({ message }: SourceError, alias: Of<"alias">): Reading => ({
  verdict: { failure: message },
  scanFor: alias,
})

/** The alias in the language that its first segment looks like the prefix of, if it does. */
function inOtherLanguage({ language, path }: Of<"alias">): Of<"alias"> | null {
  const [, prefix = "", rest] = /^\/([^/]+)(\/.+)$/s.exec(path) ?? []
  const isLikely = language === "" && rest !== undefined && LIKE_A_LANGUAGE.test(prefix)
  return isLikely ? { kind: "alias", language: prefix.toLowerCase(), path: rest } : null
}

function readPage({ site }: Search, alias: Of<"alias">, answer: Answer): Reading {
  const { status } = answer
  const { entity, currentPath } = nameOfPage(site, answer)
  if (NOTHING_THERE.includes(status)) {
    // Drupal's own "not found" page is final. Any other may come from a proxy or a separate front end.
    const isFinal = (status === 404 && currentPath !== null) || own(site.languages, alias.language) === undefined
    return { verdict: "unknown", scanFor: isFinal ? null : alias }
  }
  if (status !== 200) {
    const message = `${quoted(answer.url, 200)} answered ${status}. Check that the site offers it to this client.`
    return failed(new SourceError({ reason: "status", status, message }), alias)
  }
  if (currentPath === "user/login") return { verdict: "unknown", scanFor: alias }
  if (entity || currentPath !== null) return entity ?? sure("page")
  const other = inOtherLanguage(alias)
  const isInOther = other !== null && (answer.headers["content-language"]?.toLowerCase() ?? "") === other.language
  return { verdict: "page", scanFor: isInOther ? other : alias }
}

/**
 * Where the default language has a prefix, a path with another language's prefix must be asked for without it. That
 * prefix can be any word, so both addresses are tried, the likelier first.
 */
function rootsOf({ site }: Search, alias: Of<"alias">): ReadonlyArray<string> {
  const root = languageRoot(site, alias.language)
  if (alias.language !== "" || root === site.url || !alias.path.includes("/", 1)) return [root]
  return inOtherLanguage(alias) ? [site.url, root] : [root, site.url]
}

const readAlias = Effect.fnUntraced(function* (
  search: Search,
  alias: Of<"alias">,
): Effect.fn.Return<Reading, SourceError> {
  const segments = alias.path.split("/")
  if (segments[0] !== "" || segments.some((segment) => segment === "." || segment === "..")) return sure("unknown")
  if (
    [alias.path, alias.path.replace(/^\/[^/]+(?=\/user\/)/, ""), inOtherLanguage(alias)?.path ?? ""].some((path) =>
      NEVER_ASKED.test(path),
    )
  )
    return sure("page")
  let reading = sure("unknown")
  for (const root of rootsOf(search, alias)) {
    const seen = yield* visit(search, root + segments.map(encode).join("/"))
    if (seen.kind === "redirect") return sure({ redirect: seen.to })
    if (seen.kind === "unseen") return { verdict: "unknown", scanFor: alias }
    if (seen.kind === "trouble")
      return seen.error.reason === "too_large" ? { verdict: "page", scanFor: alias } : failed(seen.error, alias)
    reading = readPage(search, alias, seen.answer)
    if (seen.answer.status !== 404) break
  }
  return reading
})

/** Scans a type for aliases. Dead links recur on every pull, so those missed before are sought in recent edits only. */
function scanAliases(search: Search, type: string, language: string, aliases: ReadonlyArray<Of<"alias">>): Requests {
  return Effect.gen(function* () {
    const { learned, failures } = search
    const fresh = aliases.filter((alias) => !learned.lacked(type, keyOf(alias)))
    yield* scanFor(search, [{ type, language, by: fresh.length > 0 ? "alias" : "recent-alias" }], aliases)
    for (const key of open(search, fresh).map(keyOf)) if (!failures.has(key)) learned.learnLack(type, key)
  })
}

/** Also looks up `numbers`, in the same requests as the numbers that the aliases' pages give. */
export function locateAliases(
  search: Search,
  aliases: ReadonlyArray<Of<"alias">>,
  numbers: ReadonlyArray<Of<"number">>,
): Requests {
  return Effect.gen(function* () {
    const { site, answers, failures } = search
    const readings = yield* Effect.forEach(aliases, (alias) => readAlias(search, alias), { concurrency: "unbounded" })
    yield* locateNumbers(search, [...numbers, ...readings.filter((reading) => "kind" in reading)])

    const unsure = readings.flatMap((reading) => ("kind" in reading ? [] : (reading.scanFor ?? [])))
    const types = [...bundlesOf(site, "taxonomy_term"), ...bundlesOf(site, "media")]
    for (const group of Object.values(Arr.groupBy(unsure, ({ language }) => `in ${language}`))) {
      for (const type of types) yield* scanAliases(search, type, group[0].language, group)
    }
    const results = Arr.zip(aliases, readings).map(([alias, reading]): readonly [string, Located] => {
      const sought = keyOf("kind" in reading ? reading : (reading.scanFor ?? alias))
      const failure = failures.get(sought)
      const verdict = "kind" in reading ? "unknown" : reading.verdict
      const unfound = failure !== undefined && typeof verdict === "string" ? { failure } : verdict
      return [keyOf(alias), answers.get(sought) ?? unfound]
    })
    for (const [key, answer] of results) if (!answers.has(key)) answers.set(key, answer)
  })
}
