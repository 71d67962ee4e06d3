import * as Effect from "effect/Effect"
import { keyOf, type Locator } from "#protocol/locator"
import type { Resource } from "#protocol/resource"
import type { SourceError } from "../../http/transport.ts"
import { filterBatches, oneOf } from "../../urls.ts"
import type { Context, Reply, Requests } from "../api.ts"
import { describe } from "../describe.ts"
import { fieldsOf, numberOf } from "../fields.ts"
import { isBadForm } from "../rephrase.ts"
import { readPlain, sparse } from "../request.ts"
import type { Located } from "../source.ts"
import type { Scan, Scanner } from "./scan.ts"

export type Of<Kind> = Locator & { readonly kind: Kind }

/** One call of `locate`, with the answers that it has so far by `keyOf`. */
export interface Search extends Context {
  readonly scanner: Scanner
  /** How often each bundle held a number: it is asked first next time. */
  readonly hits: Map<string, number>
  readonly answers: Map<string, Located>
  /** Why a place where a locator's entity may be could not be read. It counts only if no other place has it. */
  readonly failures: Map<string, string>
}

export const open = <L extends Locator>({ answers }: Search, locators: ReadonlyArray<L>): ReadonlyArray<L> =>
  locators.filter((locator) => !answers.has(keyOf(locator)))

export function noteFailure({ failures }: Search, locators: ReadonlyArray<Locator>, { message }: SourceError): void {
  for (const locator of locators) failures.set(keyOf(locator), message)
}

const valueOf = (locator: Of<"number" | "file">): string => (locator.kind === "file" ? locator.uri : locator.number)

/**
 * Looks up values of one field with `IN` filters. False where the site does not accept the filter. With `mayFail`, an
 * error means that nothing matches.
 */
export function filterBy(
  search: Search,
  type: string,
  path: string,
  locators: ReadonlyArray<Of<"number" | "file">>,
  mayFail = false,
): Effect.Effect<boolean, SourceError> {
  const { site } = search
  const byValue = new Map(locators.map((locator) => [valueOf(locator), locator]))
  const fields = [sparse(type, [...new Set([path.replace(/\.value$/, ""), ...fieldsOf(site, type).id])])]
  const read = (values: ReadonlyArray<string>, lastResort: boolean): Effect.Effect<Reply, SourceError> =>
    readPlain(search, { type, language: "", params: oneOf(path, values) }, fields, lastResort)
  // Of files that share a URI the oldest is named, in whatever order they come.
  const byAge = (a: Resource, b: Resource): number => Number(numberOf(site, a)) - Number(numberOf(site, b))

  /** One entity can break the answer for all, so the values are halved, unless a filter that matches none fails too. */
  const askInHalves = Effect.fnUntraced(function* (
    values: ReadonlyArray<string>,
    error: SourceError,
    isWhole: boolean,
  ): Effect.fn.Return<boolean, SourceError> {
    if (values.length === 1 || (isWhole && (yield* read(["0"], false)).kind === "trouble")) {
      noteFailure(
        search,
        values.flatMap((value) => byValue.get(value) ?? []),
        error,
      )
      return true
    }
    const half = values.length >> 1
    return (yield* ask(values.slice(0, half), false)) && (yield* ask(values.slice(half), false))
  })

  const ask = Effect.fnUntraced(function* (
    batch: ReadonlyArray<string>,
    isWhole: boolean,
  ): Effect.fn.Return<boolean, SourceError> {
    for (let rest = batch; ;) {
      const reply = yield* read(rest, !mayFail && (isWhole || rest.length === 1))
      if (reply.kind === "refusal" || isBadForm(reply)) return false
      if (reply.kind === "trouble") return mayFail || (yield* askInHalves(rest, reply.error, isWhole))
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
  const batches = filterBatches(byValue.keys())
  const accepted = Effect.forEach(batches, (batch) => ask(batch, true), { concurrency: "unbounded" })
  return Effect.map(accepted, (all) => all.every(Boolean))
}

export function scanFor(search: Search, scans: ReadonlyArray<Scan>, locators: ReadonlyArray<Locator>): Requests {
  return Effect.gen(function* () {
    for (const scan of scans) {
      const keys = open(search, locators).map(keyOf)
      if (keys.length === 0) return
      const { names, trouble } = yield* search.scanner(scan, keys)
      for (const key of keys) {
        const named = names.get(key)
        if (named) search.answers.set(key, named)
      }
      if (trouble) noteFailure(search, open(search, locators), trouble)
    }
  })
}
