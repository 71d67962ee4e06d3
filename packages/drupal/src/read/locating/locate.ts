import * as Effect from "effect/Effect"
import { keyOf, MAX_LOCATOR_CHARS } from "#protocol/locator"
import type { Site } from "#protocol/site"
import { languageRoot, rebase } from "../../urls.ts"
import { AT_ONCE, type Context, type Requests } from "../api.ts"
import { usualUrl } from "../describe.ts"
import { bundlesOf, fieldsOf, own } from "../fields.ts"
import type { Located, Source } from "../source.ts"
import { locateAliases } from "./aliases.ts"
import { makeScanner, type Scan } from "./scan.ts"
import { filterBy, type Of, open, scanFor, type Search } from "./search.ts"
import { visit } from "./visit.ts"

const PAGE_FOLDERS = { node: "node", media: "media", taxonomy_term: "taxonomy/term" }

function locateFiles(search: Search, locators: ReadonlyArray<Of<"file">>): Requests {
  return Effect.gen(function* () {
    const { site } = search
    const bundles = bundlesOf(site, "file")
    const isPublic = ({ uri }: Of<"file">): boolean => uri.startsWith("public://")
    const isPrivate = ({ uri }: Of<"file">): boolean => uri.startsWith("private://")
    const scans = (types: ReadonlyArray<string>, by: Scan["by"]): Array<Scan> =>
      types.map((type) => ({ type, language: "", by }))
    for (const type of bundles) {
      const uris = open(search, locators.filter(isPublic))
      const accepted = yield* filterBy(search, type, `${fieldsOf(site, type).name("uri")}.value`, uris)
      if (!accepted) yield* scanFor(search, scans([type], "file"), locators)
    }
    // Filters drop every file that is not public.
    yield* scanFor(search, scans(bundles, "private"), locators.filter(isPrivate))
    const others = locators.filter((locator) => !isPublic(locator) && !isPrivate(locator))
    yield* scanFor(search, scans(bundles, "file"), others)
  })
}

/** The address from which a removed entity may redirect. Files with no entity are common, so theirs need the module. */
function formerAddress(site: Site, locator: Of<"number" | "file">): string | null {
  if (locator.kind === "number") {
    const folder = own(PAGE_FOLDERS, locator.entityType)
    return folder === undefined ? null : `${languageRoot(site, "")}/${folder}/${locator.number}`
  }
  const isAsked = locator.uri.startsWith("public://") && bundlesOf(site, "redirect").length > 0
  const url = isAsked ? usualUrl(site, locator.uri) : null
  return url && rebase(site, url)
}

/** The API has said that it shows no such entity, so only a redirect to another page counts. */
function findRedirect(search: Search, locator: Of<"number" | "file">): Requests {
  const address = search.failures.has(keyOf(locator)) ? null : formerAddress(search.site, locator)
  if (address === null) return Effect.void
  return Effect.map(visit(search, address), (seen) => {
    if (seen.kind === "redirect" && !seen.isFront && !seen.isCanonical)
      search.answers.set(keyOf(locator), { redirect: seen.to })
  })
}

/** See `Source.locate`. */
export function makeLocate(context: Context): Source["locate"] {
  const scanner = makeScanner(context)
  const hits = new Map<string, number>()
  return (locators) =>
    Effect.gen(function* () {
      const search: Search = { ...context, scanner, hits, answers: new Map(), failures: new Map() }
      const distinct = [...new Map(locators.map((locator) => [keyOf(locator), locator]))].flatMap(([key, locator]) =>
        key.length > 2 * MAX_LOCATOR_CHARS ? [] : locator,
      )
      const files = distinct.filter((locator) => locator.kind === "file")
      const aliases = distinct.filter((locator) => locator.kind === "alias")
      const numbers = distinct.filter((locator) => locator.kind === "number")
      yield* Effect.all([locateFiles(search, files), locateAliases(search, aliases, numbers)], AT_ONCE)
      yield* Effect.forEach(open(search, [...numbers, ...files]), (locator) => findRedirect(search, locator), AT_ONCE)
      return locators.map(keyOf).map((key): Located => {
        const failure = search.failures.get(key)
        return search.answers.get(key) ?? (failure === undefined ? "unknown" : { failure })
      })
    })
}
