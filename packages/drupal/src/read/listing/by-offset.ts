import * as Effect from "effect/Effect"
import { SourceError } from "../../http/transport.ts"
import { quoted } from "../../urls.ts"
import { fieldsOf } from "../fields.ts"
import type { Page } from "../source.ts"
import { type OffsetCursor, unorderedRange } from "./cursor.ts"
import { continued, mayFilter, type Reading, readRows, type Rows, stuck } from "./rows.ts"

const MAX_PAGES_AT_ONCE = 4
/** The most blank pages in a row. Drupal names the rows that it hides, so only a faulty site gives more. */
export const MAX_IDLE_PAGES = 100
const MAX_RETREATS = 20

/** Says at which pages to keep the fingerprint. Powers of two find a loop of any length (Brent's method). */
export const isPowerOfTwo = (count: number): boolean => (count & (count - 1)) === 0

const anchorOf = (uuid: string): string => uuid.slice(0, 4) + uuid.slice(-6)

/** Whether the rows that two pages share start the later one, in the order that they had, as with any fixed sort. */
function meetsInOrder(before: ReadonlyArray<string>, anchors: ReadonlyArray<string>): boolean {
  const shared = anchors.filter((anchor) => before.includes(anchor))
  const earlier = before.filter((anchor) => shared.includes(anchor))
  return shared.every((anchor, at) => anchor === anchors[at] && anchor === earlier[at])
}

/** Whether the site has an order of its own that changes from page to page, so that offsets would miss rows. */
function isUnsteady(at: OffsetCursor, { numbers, ids, uuids }: Rows): boolean {
  // Hidden rows have no known place in their page.
  if (numbers !== null || ids.length < uuids.length || at.anchors.length === 0) return false
  return at.retreats === 0 ? !meetsInOrder(at.anchors, uuids.map(anchorOf)) : !mayRetreat(at)
}

const mayRetreat = (at: OffsetCursor): boolean => at.retreats < MAX_RETREATS + at.pages / 4

/** Starts again by ranges of IDs, which need no order. Fails where the collection cannot be filtered. */
function withoutOrder(reading: Reading, at: OffsetCursor): Effect.Effect<Page, SourceError> {
  const { site, listing, cursor } = reading
  if (!at.lastResort && mayFilter(reading) && fieldsOf(site, listing.type).id.includes(cursor.sort ?? ""))
    return Effect.succeed({ entities: [], rest: [continued(reading, { key: unorderedRange(-1, null) })] })
  const message = `The listing of ${quoted(listing.channel ?? listing.type)} comes in an order that changes from page to page, so some of it would be missed. Check the site for a default sort, or a module or proxy that ignores sorting.`
  return Effect.fail(new SourceError({ reason: "malformed", message }))
}

/** The position after one more page; null at the end. */
export function advance(at: OffsetCursor, rows: Rows): OffsetCursor | "stuck" | null {
  const anchors = rows.uuids.map(anchorOf)
  // Pages overlap by a row. Where they do not meet, rows before them were deleted and others slid past us.
  const slid = at.anchors.length > 0 && !anchors.some((anchor) => at.anchors.includes(anchor))
  // A site whose order is unsteady would have us step back for ever.
  if (slid && at.offset > 0 && mayRetreat(at) && (anchors.length > 0 || rows.span === null))
    return { ...at, offset: Math.max(0, at.offset - at.step), mark: "", retreats: at.retreats + 1 }
  if (rows.span === null) return null
  if (anchors.length > 0 && rows.fingerprint === at.mark) return "stuck"
  const idle = anchors.length === 0 ? at.idle + 1 : 0
  if (idle > MAX_IDLE_PAGES) return "stuck"

  const pages = at.pages + 1
  const overlap = rows.span > 2 ? 1 : 0
  const mark = at.mark === "" || isPowerOfTwo(pages) ? rows.fingerprint : at.mark
  return {
    ...at,
    offset: at.offset + rows.span - overlap,
    step: rows.span - overlap,
    pages,
    anchors: overlap > 0 && anchors.length >= rows.span ? anchors : [],
    mark,
    idle,
  }
}

/** Reads the next page, or several at once when the collection has proved long. */
export function listByOffset(reading: Reading, start: OffsetCursor): Effect.Effect<Page, SourceError> {
  return Effect.gen(function* () {
    const width = start.mark === "" ? 1 : Math.min(MAX_PAGES_AT_ONCE, Math.max(1, start.pages >> 1))
    const offsets = Array.from({ length: width }, (_, index) => start.offset + index * start.step)
    const replies = yield* Effect.forEach(offsets, (offset) => readRows(reading, [], offset), {
      concurrency: "unbounded",
    })
    const pages: Array<Rows> = []
    let at: OffsetCursor | null = start
    for (const [index, rows] of replies.entries()) {
      if (at === null || at.offset !== offsets[index]) break
      if (rows.kind !== "rows") return yield* rows.error
      if (isUnsteady(at, rows)) return yield* withoutOrder(reading, at)
      pages.push(rows)
      const next = advance(at, rows)
      if (next === "stuck") return yield* stuck(reading)
      at = next
    }
    const entities = yield* Effect.forEach(pages, (rows) => rows.entities, { concurrency: "unbounded" })
    return { entities: entities.flat(), rest: at === null ? [] : [continued(reading, { offset: at })] }
  })
}
