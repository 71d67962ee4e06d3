import * as Effect from "effect/Effect"
import type { OffsetCursor } from "./cursor.ts"
import { continued, type Reading, readRows, type Rows, stuck } from "./rows.ts"
import type { Page } from "../source.ts"
import type { SourceError } from "../../http/transport.ts"

const MAX_PAGES_AT_ONCE = 4
/** The most blank pages in a row. Drupal names the rows that it hides, so only a faulty site gives more. */
export const MAX_IDLE_PAGES = 100
const MAX_RETREATS = 20

/** Says at which pages to keep the fingerprint. Powers of two find a loop of any length (Brent's method). */
export const isPowerOfTwo = (count: number): boolean => (count & (count - 1)) === 0

const anchorOf = (uuid: string): string => uuid.slice(0, 4) + uuid.slice(-6)

/** The position after one more page; null at the end. */
export function advance(at: OffsetCursor, rows: Rows): OffsetCursor | "stuck" | null {
  const anchors = rows.uuids.map(anchorOf)
  // Pages overlap by a row. Where they do not meet, rows before them were deleted and others slid past us.
  const slid = at.anchors.length > 0 && !anchors.some((anchor) => at.anchors.includes(anchor))
  // A site whose order is unsteady would have us step back for ever.
  const mayRetreat = at.retreats < MAX_RETREATS + at.pages / 4
  if (slid && at.offset > 0 && mayRetreat && (anchors.length > 0 || rows.span === null))
    return { ...at, offset: Math.max(0, at.offset - at.step), mark: "", retreats: at.retreats + 1 }
  if (rows.span === null) return null
  if (anchors.length > 0 && rows.fingerprint === at.mark) return "stuck"
  const idle = anchors.length === 0 ? at.idle + 1 : 0
  if (idle > MAX_IDLE_PAGES) return "stuck"

  const pages = at.pages + 1
  const overlap = rows.span > 2 ? 1 : 0
  const mark = at.mark === "" || isPowerOfTwo(pages) ? rows.fingerprint : at.mark
  return {
    offset: at.offset + rows.span - overlap,
    step: rows.span - overlap,
    pages,
    anchors: overlap > 0 && anchors.length >= rows.span ? anchors : [],
    mark,
    idle,
    retreats: at.retreats,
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
      if (rows.kind === "refusal") return yield* rows.error
      pages.push(rows)
      const next = advance(at, rows)
      if (next === "stuck") return yield* stuck(reading)
      at = next
    }
    const entities = yield* Effect.forEach(pages, (rows) => rows.entities, { concurrency: "unbounded" })
    return { entities: entities.flat(), rest: at === null ? [] : [continued(reading, { offset: at })] }
  })
}
