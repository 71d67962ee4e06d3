import * as Arr from "effect/Array"
import * as Effect from "effect/Effect"
import { keyOf } from "#protocol/locator"
import { AT_ONCE, type Requests } from "../api.ts"
import { bundlesOf, fieldsOf } from "../fields.ts"
import type { Scan } from "./scan.ts"
import { filterBy, type Of, open, scanFor, type Search } from "./search.ts"

/** The highest 32-bit ID. Higher ones are asked apart, since one of them fails a whole query on PostgreSQL. */
const MAX_ID = 2 ** 31 - 1

function locateNumbersOf(search: Search, locators: Arr.NonEmptyArray<Of<"number">>): Requests {
  return Effect.gen(function* () {
    const { site, learned, hits } = search
    const [{ entityType }] = locators
    const bundles = bundlesOf(site, entityType).toSorted((a, b) => (hits.get(b) ?? 0) - (hits.get(a) ?? 0))
    const unfiltered = new Set(bundles.filter((type) => learned.filterable(type) !== true || entityType === "file"))
    const ask = (type: string): Requests =>
      Effect.gen(function* () {
        const [usual, huge] = Arr.partition(open(search, locators), ({ number }) => Number(number) > MAX_ID)
        for (const field of fieldsOf(site, type).id) {
          if (!(yield* filterBy(search, type, field, usual))) continue
          return yield* Effect.ignore(filterBy(search, type, field, huge, true))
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

export function locateNumbers(search: Search, locators: ReadonlyArray<Of<"number">>): Requests {
  const valid = open(search, locators).filter(({ number }) => /^(0|[1-9]\d{0,14})$/.test(number))
  const distinct = [...new Map(valid.map((locator) => [keyOf(locator), locator])).values()]
  const groups = Object.values(Arr.groupBy(distinct, ({ entityType }) => `of ${entityType}`))
  return Effect.forEach(groups, (group) => locateNumbersOf(search, group), AT_ONCE)
}
