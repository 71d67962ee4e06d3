import * as Effect from "effect/Effect"
import type { SourceError } from "../../http/transport.ts"
import { condition } from "../../urls.ts"
import { integerOf, numberOf } from "../fields.ts"
import { pageParams, readPlain, sparse } from "../request.ts"
import { type Page, PAGE_SIZE } from "../source.ts"
import { isPowerOfTwo, MAX_IDLE_PAGES } from "./by-offset.ts"
import { type KeyCursor, OffsetCursor } from "./cursor.ts"
import { continued, filterOf, type Reading, readRows, stuck } from "./rows.ts"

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
  }))
}

/**
 * After the first page, asks for the highest ID. That shows both that filters work on this collection and how to
 * divide the rest. Null where it must be paged by offset.
 */
export const planRanges = Effect.fnUntraced(function* (
  reading: Reading,
  field: string,
  numbers: ReadonlyArray<number>,
): Effect.fn.Return<ReadonlyArray<KeyCursor> | null, SourceError> {
  const { type, language } = reading.listing
  const last = numbers.at(-1) ?? -1
  const params = [...filterOf(reading), ...condition("ferry-after", field, ">", Math.max(-1, last - 1))]
  const highest = [["sort", `-${field}`] as const, ...pageParams(0, 1), sparse(type, [field])]
  const reply = yield* readPlain(reading, { type, language, params }, highest, false)
  if (reply.kind !== "document" || reply.document.data.length > 1) return null
  const [row] = reply.document.data
  // The highest is hidden, but the filter let it through.
  if (!row) return reply.document.omitted.length > 0 ? divide(reading, numbers, last, null, null) : null
  const top = integerOf(numberOf(reading.site, row))
  if (top === null || top < last) return null
  if (top === last) return reply.document.next === null ? [] : null
  return divide(reading, numbers, last, top, null)
})

export function listByKey(reading: Reading, field: string, at: KeyCursor): Effect.Effect<Page, SourceError> {
  return Effect.gen(function* () {
    const range = [
      ...condition("ferry-after", field, ">", at.after),
      ...(at.upto === null ? [] : condition("ferry-upto", field, "<=", at.upto)),
    ]
    const rows = yield* readRows(reading, range, at.skip, at.size)
    if (rows.kind === "refusal") return yield* rows.error
    const { numbers, span, fingerprint } = rows
    const entities = yield* rows.entities
    // The site ignores the filter or the sort. Offsets either work, or show that it repeats itself.
    if (numbers === null || numbers.some((number) => number <= at.after || number > (at.upto ?? Infinity)))
      return { entities, rest: [continued(reading, { offset: OffsetCursor.parse({}) })] }
    if (span === null) return { entities, rest: [] }

    const last = numbers.at(-1)
    if (last === undefined) {
      const blank = rows.uuids.length === 0
      if (blank ? at.skip > MAX_IDLE_PAGES * span : fingerprint === at.mark) return yield* stuck(reading)
      const mark = isPowerOfTwo(Math.round(at.skip / span) + 1) ? fingerprint : at.mark
      return { entities, rest: [continued(reading, { key: { ...at, skip: at.skip + span, mark } })] }
    }
    const next =
      at.pagesLeft > 0
        ? [{ ...at, after: last, skip: 0, pagesLeft: at.pagesLeft - 1, mark: "" }]
        : divide(reading, numbers, last, at.upto ?? at.top, at.upto, at.size)
    return { entities, rest: next.map((key) => continued(reading, { key })) }
  })
}
