import * as Arr from "effect/Array"
import * as Effect from "effect/Effect"
import { keyOf, type Locator, MAX_LOCATOR_CHARS } from "#protocol/locator"
import type { Resource } from "#protocol/resource"
import type { SourceError } from "../../http/transport.ts"
import { encode, filterBatches, languageRoot, oneOf } from "../../urls.ts"
import { AT_ONCE, type Context, type Requests } from "../api.ts"
import { describe } from "../describe.ts"
import { bundlesOf, fieldsOf, numberOf } from "../fields.ts"
import { readPlain, sparse } from "../request.ts"
import type { Located, Source } from "../source.ts"
import { nameOfPage } from "./page-name.ts"
import { makeScanner, type Scan, type Scanner } from "./scan.ts"

type Of<Kind> = Locator & { readonly kind: Kind }

/** One call of `locate`, with the answers that it has so far by `keyOf`. */
interface Search extends Context {
  readonly scanner: Scanner
  /** How often each bundle held a number: it is asked first next time. */
  readonly hits: Map<string, number>
  readonly answers: Map<string, Located>
}

/** The highest 32-bit ID. Higher ones are asked apart, since one of them fails a whole query on PostgreSQL. */
const MAX_ID = 2 ** 31 - 1
/** Paths that are never requested, since a GET of them can log out or start work on the site. */
const NEVER_ASKED = /^\/(admin|batch|cron|core|update\.php|logout|user\/(logout|login|reset))(\/|$)/i

const open = <L extends Locator>({ answers }: Search, locators: ReadonlyArray<L>): ReadonlyArray<L> =>
  locators.filter((locator) => !answers.has(keyOf(locator)))

/** Looks up values of one field with `IN` filters. False where the site does not accept the filter. */
function filterBy(
  search: Search,
  type: string,
  path: string,
  values: ReadonlyArray<string>,
  lastResort = true,
): Effect.Effect<boolean, SourceError> {
  const { site } = search
  const fields = [sparse(type, [...new Set([path.replace(/\.value$/, ""), ...fieldsOf(site, type).id])])]
  // Of files that share a URI the oldest is named, in whatever order they come.
  const byAge = (a: Resource, b: Resource): number => Number(numberOf(site, a)) - Number(numberOf(site, b))
  const ask = Effect.fnUntraced(function* (batch: ReadonlyArray<string>): Effect.fn.Return<boolean, SourceError> {
    for (let rest = batch; ;) {
      const reply = yield* readPlain(search, { type, language: "", params: oneOf(path, rest) }, fields, lastResort)
      if (reply.kind === "trouble") return yield* reply.error
      if (reply.kind === "refusal") return reply.status !== 400
      const seen = new Set<string | null | undefined>()
      for (const resource of reply.document.data.toSorted(byAge)) {
        const { locators, number, file } = describe(site, resource, "")
        for (const locator of open(search, locators))
          search.answers.set(keyOf(locator), { uuid: resource.id, type: resource.type })
        seen.add(number).add(file?.uri)
        search.hits.set(type, (search.hits.get(type) ?? 0) + 1)
      }
      // Several file entities can share a URI, and so fill a page before all are answered.
      const unseen = rest.filter((value) => !seen.has(value))
      if (reply.document.next === null || unseen.length === 0 || unseen.length === rest.length) return true
      rest = unseen
    }
  })
  const accepted = Effect.forEach(filterBatches(values), ask, { concurrency: "unbounded" })
  return Effect.map(accepted, (all) => all.every(Boolean))
}

function scanFor(search: Search, scans: ReadonlyArray<Scan>, locators: ReadonlyArray<Locator>): Requests {
  return Effect.gen(function* () {
    for (const scan of scans) {
      const keys = open(search, locators).map(keyOf)
      if (keys.length === 0) return
      const names = yield* search.scanner(scan, keys)
      for (const key of keys) {
        const named = names.get(key)
        if (named) search.answers.set(key, named)
      }
    }
  })
}

function locateNumbersOf(search: Search, locators: Arr.NonEmptyArray<Of<"number">>): Requests {
  return Effect.gen(function* () {
    const { site, learned, hits } = search
    const [{ entityType }] = locators
    const bundles = bundlesOf(site, entityType).toSorted((a, b) => (hits.get(b) ?? 0) - (hits.get(a) ?? 0))
    const unfiltered = new Set(bundles.filter((type) => learned.filterable(type) !== true || entityType === "file"))
    const ask = (type: string): Requests =>
      Effect.gen(function* () {
        const numbers = open(search, locators).map(({ number }) => number)
        const [usual, huge] = Arr.partition(numbers, (number) => Number(number) > MAX_ID)
        for (const field of fieldsOf(site, type).id) {
          if (!(yield* filterBy(search, type, field, usual))) continue
          return yield* Effect.ignore(filterBy(search, type, field, huge, false))
        }
        unfiltered.add(type)
      })
    // Two at a time: all at once would waste requests, and one at a time would be slow.
    const filterable = bundles.filter((type) => learned.filterable(type) !== false)
    yield* Effect.forEach(filterable.slice(0, 1), ask, AT_ONCE)
    yield* Effect.forEach(filterable.slice(1), ask, { concurrency: 2, discard: true })
    const scans = [...unfiltered].map((type): Scan => ({ type, language: "", by: "number" }))
    yield* scanFor(search, scans, locators)
  })
}

function locateNumbers(search: Search, locators: ReadonlyArray<Of<"number">>): Requests {
  const valid = open(search, locators).filter(({ number }) => /^(0|[1-9]\d{0,14})$/.test(number))
  const distinct = [...new Map(valid.map((locator) => [keyOf(locator), locator])).values()]
  const groups = Object.values(Arr.groupBy(distinct, ({ entityType }) => `of ${entityType}`))
  return Effect.forEach(groups, (group) => locateNumbersOf(search, group), AT_ONCE)
}

function locateFiles(search: Search, locators: ReadonlyArray<Of<"file">>): Requests {
  return Effect.gen(function* () {
    const { site } = search
    const bundles = bundlesOf(site, "file")
    const isPublic = ({ uri }: Of<"file">): boolean => uri.startsWith("public://")
    const isPrivate = ({ uri }: Of<"file">): boolean => uri.startsWith("private://")
    const scans = (types: ReadonlyArray<string>, by: Scan["by"]): Array<Scan> =>
      types.map((type) => ({ type, language: "", by }))
    for (const type of bundles) {
      const uris = open(search, locators.filter(isPublic)).map(({ uri }) => uri)
      const accepted = yield* filterBy(search, type, `${fieldsOf(site, type).name("uri")}.value`, uris)
      if (!accepted) yield* scanFor(search, scans([type], "file"), locators)
    }
    // Filters drop every file that is not public.
    yield* scanFor(search, scans(bundles, "private"), locators.filter(isPrivate))
    const others = locators.filter((locator) => !isPublic(locator) && !isPrivate(locator))
    yield* scanFor(search, scans(bundles, "file"), others)
  })
}

/** The entity that an alias's page names; else a verdict, and whether a scan of aliases could still overturn it. */
type Visit = Of<"number"> | { readonly verdict: "page" | "unknown"; readonly sure: boolean }

function visit({ site, api }: Search, { language, path }: Of<"alias">): Effect.Effect<Visit, SourceError> {
  const segments = path.split("/")
  if (segments[0] !== "" || segments.some((segment) => segment === "." || segment === ".."))
    return Effect.succeed({ verdict: "unknown", sure: true })
  if (NEVER_ASKED.test(path)) return Effect.succeed({ verdict: "page", sure: true })
  return Effect.gen(function* () {
    const answer = yield* api.page(languageRoot(site, language) + segments.map(encode).join("/"))
    if ("kind" in answer) {
      const { reason, status } = answer.error
      if (reason === "foreign_host" || reason === "too_large") return { verdict: "page", sure: false }
      // One broken page must not fail all that link to it.
      return status === 500 || reason === "malformed" ? { verdict: "unknown", sure: false } : yield* answer.error
    }
    const { entity, currentPath } = nameOfPage(answer)
    // Drupal's own "not found" page is final. Any other may come from a proxy or a separate front end.
    if (answer.status !== 200) return { verdict: "unknown", sure: answer.status === 404 && currentPath !== null }
    if (currentPath === "user/login") return { verdict: "unknown", sure: false }
    return entity ?? { verdict: "page", sure: currentPath !== null }
  })
}

/** Scans a type for aliases. Dead links recur on every pull, so those missed before are sought in recent edits only. */
function scanAliases(search: Search, type: string, language: string, aliases: ReadonlyArray<Of<"alias">>): Requests {
  return Effect.gen(function* () {
    const { learned } = search
    const fresh = aliases.filter((alias) => !learned.lacked(type, keyOf(alias)))
    yield* scanFor(search, [{ type, language, by: fresh.length > 0 ? "alias" : "recent-alias" }], aliases)
    for (const alias of open(search, fresh)) learned.learnLack(type, keyOf(alias))
  })
}

function locateAliases(search: Search, aliases: ReadonlyArray<Of<"alias">>, numbers: Array<Of<"number">>): Requests {
  return Effect.gen(function* () {
    const { site, answers } = search
    const visits = yield* Effect.forEach(aliases, (alias) => visit(search, alias), { concurrency: "unbounded" })
    yield* locateNumbers(search, [...numbers, ...visits.filter((result) => "kind" in result)])

    const results = Arr.zip(aliases, visits)
    const unsure = results.flatMap(([alias, result]) => ("kind" in result || result.sure ? [] : alias))
    const types = [...bundlesOf(site, "taxonomy_term"), ...bundlesOf(site, "media")]
    for (const group of Object.values(Arr.groupBy(unsure, ({ language }) => `in ${language}`))) {
      for (const type of types) yield* scanAliases(search, type, group[0].language, group)
    }
    for (const [alias, result] of results) {
      const answer = "kind" in result ? answers.get(keyOf(result)) : result.verdict
      if (answer && !answers.has(keyOf(alias))) answers.set(keyOf(alias), answer)
    }
  })
}

/** See `Source.locate`. */
export function makeLocate(context: Context): Source["locate"] {
  const scanner = makeScanner(context)
  const hits = new Map<string, number>()
  return (locators) =>
    Effect.gen(function* () {
      const search: Search = { ...context, scanner, hits, answers: new Map() }
      const distinct = [...new Map(locators.map((locator) => [keyOf(locator), locator]))].flatMap(([key, locator]) =>
        key.length > 2 * MAX_LOCATOR_CHARS ? [] : locator,
      )
      const files = distinct.filter((locator) => locator.kind === "file")
      const aliases = distinct.filter((locator) => locator.kind === "alias")
      const numbers = distinct.filter((locator) => locator.kind === "number")
      yield* Effect.all([locateFiles(search, files), locateAliases(search, aliases, numbers)], AT_ONCE)
      return locators.map((locator) => search.answers.get(keyOf(locator)) ?? "unknown")
    })
}
