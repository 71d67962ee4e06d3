import * as Effect from "effect/Effect"
import type { SourceError } from "../../http/transport.ts"
import { condition } from "../../urls.ts"
import { integerOf, numberOf } from "../fields.ts"
import { pageParams, readPlain, sparse } from "../request.ts"
import { type Page, PAGE_SIZE } from "../source.ts"
import { isPowerOfTwo, MAX_IDLE_PAGES } from "./by-offset.ts"
import { type KeyCursor, OffsetCursor, type Passed, unorderedRange } from "./cursor.ts"
import { afterPage, hasSkippedRows, nothingPassed } from "./order.ts"
import { continued, filterOf, type Reading, readRows, type Rows, stuck } from "./rows.ts"

const MAX_RANGES = 8

/**
 * How many ranges to read at once. Each ends in a page that is half empty on average, so short collections get few,
 * unless they have paragraphs: those pages take so long that an idle slot costs more than a wasted request.
 */
function rangesFor({ learned, listing, detail }: Reading, pages: number): number {
  const heavy = detail === "full" && learned.of(listing.type).includes.length > 0
  const count = heavy ? pages : pages >= 64 ? MAX_RANGES : Math.min(MAX_RANGES / 2, Math.floor(pages / 2))
  return Math.max(1, Math.min(MAX_RANGES, count))
}

/** Divides the IDs after a page into ranges of whole pages, taking that page as the measure of their density. */
function divide(
  reading: Reading,
  numbers: ReadonlyArray<number>,
  after: number,
  top: number | null,
  upto: number | null,
  size?: number,
): KeyCursor[] {
  const [first] = numbers
  const idsPerRow = first === undefined || numbers.length < 2 ? 1 : (after - first) / (numbers.length - 1)
  const idsPerPage = idsPerRow * (size ?? PAGE_SIZE)
  const pages = top === null ? 0 : Math.ceil((top - after) / idsPerPage)
  const count = rangesFor(reading, pages)
  const edge = (index: number): number => after + Math.round(Math.round((index * pages) / count) * idsPerPage)
  return Array.from({ length: count }, (_, index) => ({
    after: edge(index),
    upto: index === count - 1 ? upto : edge(index + 1),
    top,
    skip: 0,
    pagesLeft: 2 * Math.ceil(pages / count) + 2,
    mark: "",
    size,
    passed: nothingPassed(edge(index)),
  }))
}

/**
 * After the first page, asks for the highest ID. That shows both that filters work on this collection and how to
 * divide the rest. Null where it must be paged by offset.
 */
export const planRanges = Effect.fnUntraced(function* (
  reading: Reading,
  field: string,
  first: Rows,
): Effect.fn.Return<ReadonlyArray<KeyCursor> | null, SourceError> {
  const numbers = first.ids
  const { type, language } = reading.listing
  const last = numbers.at(-1) ?? -1
  const params = [...filterOf(reading), ...condition("ferry-after", field, ">", Math.max(-1, last - 1))]
  const highest = [["sort", `-${field}`] as const, ...pageParams(0, 1), sparse(type, [field])]
  const reply = yield* readPlain(reading, { type, language, params }, highest, false)
  if (reply.kind !== "document" || reply.document.data.length > 1) return null
  const [row] = reply.document.data
  // The highest is hidden, but the filter let it through.
  if (!row && reply.document.omitted.length === 0) return null
  const top = row ? integerOf(numberOf(reading.site, row)) : null
  if (row && (top === null || top < last || (top === last && reply.document.next !== null))) return null
  return continuing(afterPage(nothingPassed(-1), first), divide(reading, numbers, last, top, null))
})

/** Gives the first range the count of the rows before it, so that one check covers both. */
const continuing = (passed: Passed | undefined, ranges: ReadonlyArray<KeyCursor>): ReadonlyArray<KeyCursor> =>
  ranges.map((range, index) => (index === 0 ? { ...range, passed } : range))

/** Halves a range that did not fit one page. One that is open at its end is first closed beyond the IDs seen. */
function divideUnordered({ after, upto }: KeyCursor, ids: ReadonlyArray<number>): ReadonlyArray<KeyCursor> {
  const highest = Math.max(...ids)
  const end = upto ?? Math.max(highest + 1, 2 * highest - after)
  const edges = [after, Math.floor((after + end) / 2), ...(upto === null ? [end] : [])]
  return edges.map((edge, index) => unorderedRange(edge, edges[index + 1] ?? upto))
}

export function listByKey(reading: Reading, field: string, at: KeyCursor): Effect.Effect<Page, SourceError> {
  return Effect.gen(function* () {
    const range = [
      ...condition("ferry-after", field, ">", at.after),
      ...(at.upto === null ? [] : condition("ferry-upto", field, "<=", at.upto)),
    ]
    const rows = yield* readRows(reading, range, at.skip, at.size)
    const byOffset = [continued(reading, { offset: OffsetCursor.parse({ lastResort: true }) })]
    if (rows.kind === "refusal") return yield* rows.error
    if (rows.kind === "trouble") return rows.ofQuery ? { entities: [], rest: byOffset } : yield* rows.error
    const { ids, numbers, span, fingerprint } = rows
    const entities = yield* rows.entities
    const goOn = (keys: ReadonlyArray<KeyCursor>): Page => ({
      entities,
      rest: keys.map((key) => continued(reading, { key })),
    })
    // The site ignores the filter, or hides the ID. Offsets either work, or show that it repeats itself.
    const isOutside = (id: number): boolean => id <= at.after || id > (at.upto ?? Infinity)
    if (ids.some(isOutside) || (numbers === null && ids.length === 0)) return { entities, rest: byOffset }

    const again = [unorderedRange(at.passed?.from ?? -1, at.upto)]
    if (span === null) {
      // This page holds all that is left of the range, in whatever order. The pages before it may have left rows out.
      const hasSkipped = at.passed !== undefined && (yield* hasSkippedRows(reading, field, at.passed, at.after))
      return goOn(hasSkipped ? again : [])
    }
    if (at.unordered && ids.length > 0) {
      if (at.upto !== null && at.upto - at.after < 2) return goOn([])
      return goOn(divideUnordered(at, ids))
    }
    if (numbers === null) return goOn(again)

    const passed = at.passed && afterPage(at.passed, rows)
    const last = numbers.at(-1)
    if (last === undefined) {
      const blank = rows.uuids.length === 0
      if (blank ? at.skip > MAX_IDLE_PAGES * span : fingerprint === at.mark) return yield* stuck(reading)
      const mark = isPowerOfTwo(Math.round(at.skip / span) + 1) ? fingerprint : at.mark
      return { entities, rest: [continued(reading, { key: { ...at, skip: at.skip + span, mark, passed } })] }
    }
    const next =
      at.pagesLeft > 0
        ? [{ ...at, after: last, skip: 0, pagesLeft: at.pagesLeft - 1, mark: "", passed }]
        : continuing(passed, divide(reading, numbers, last, at.upto ?? at.top, at.upto, at.size))
    return goOn(next)
  })
}
