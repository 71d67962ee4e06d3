import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import type { SourceError } from "../../http/transport.ts"
import type { Context } from "../api.ts"
import { fieldsOf, isParagraph } from "../fields.ts"
import { type Detail, type Listing, type Page, PAGE_SIZE } from "../source.ts"
import { listByKey, planRanges } from "./by-key.ts"
import { advance, listByOffset } from "./by-offset.ts"
import { Cursor, OffsetCursor } from "./cursor.ts"
import { continued, mayFilter, type Reading, readRows, type Rows, stuck } from "./rows.ts"

const SAMPLE_ROWS = 10
/** Slower listings use half pages. A whole one would take 10 s, near PHP's time limit, and hold up the pull's end. */
const SLOW_MS_PER_ROW = 200

/** Chooses how to go on from the first page. */
function restAfter(reading: Reading, rows: Rows, size: number): Effect.Effect<ReadonlyArray<Listing>, SourceError> {
  return Effect.gen(function* () {
    const { site, listing, cursor } = reading
    const count = rows.uuids.length
    // A module can remove links, so a page that is full or has none is not known to be the last.
    if (rows.span === null && (count >= size || (count > 1 && !rows.hasLinks))) {
      const offset = OffsetCursor.parse({ offset: count - 1, step: count - 1, pages: 1, mark: rows.fingerprint })
      return [continued({ ...reading, cursor: { ...cursor, unlinked: true } }, { offset })]
    }
    const offset = advance(OffsetCursor.parse({}), rows)
    if (offset === null) return []
    if (offset === "stuck") return yield* stuck(reading)
    const field = fieldsOf(site, listing.type).id.find((name) => name === cursor.sort)
    if (field !== undefined && rows.numbers !== null && mayFilter(reading)) {
      const ranges = yield* planRanges(reading, field, rows)
      if (ranges) return ranges.map((key) => continued(reading, { key }))
    }
    return [continued(reading, { offset })]
  })
}

/** Whether to learn `include` paths from a short first page, since a page is served again for each new level. */
function needsSamplePage({ site, learned, listing: { type }, detail }: Reading): boolean {
  if (detail !== "full" || learned.of(type).scouted || fieldsOf(site, type).entityType !== "node") return false
  return Object.keys(site.types).some((other) => isParagraph(site, other))
}

const inHalfPages = (listing: Listing): Listing => {
  const cursor = Cursor.parse(listing.cursor)
  // With no pages left, each range is divided again as soon as its own density is known.
  const key = cursor.key && { ...cursor.key, size: PAGE_SIZE / 2, pagesLeft: 0 }
  return key ? { ...listing, cursor: { ...cursor, key } } : listing
}

/** Reads the first page. It adds no filter, so a short collection costs one request and no row is dropped unseen. */
const listFirst = Effect.fnUntraced(function* (start: Reading): Effect.fn.Return<Page, SourceError> {
  const size = needsSamplePage(start) ? SAMPLE_ROWS : PAGE_SIZE
  const began = yield* Clock.currentTimeMillis
  // A site can rename or hide the ID. Any fixed order keeps pages from shuffling.
  for (const sort of [...fieldsOf(start.site, start.listing.type).id, "id", null]) {
    const reading = { ...start, cursor: { ...start.cursor, sort } }
    const rows = yield* readRows(reading, [], 0, size)
    if (rows.kind === "rows") {
      const [entities, rest] = yield* Effect.all([rows.entities, restAfter(reading, rows, size)], { concurrency: 2 })
      if (size === SAMPLE_ROWS) start.learned.learn(start.listing.type, { scouted: true })
      const isSlow = (yield* Clock.currentTimeMillis) - began > SLOW_MS_PER_ROW * size
      return { entities, rest: isSlow ? rest.map(inHalfPages) : rest }
    }
    if (rows.kind === "trouble") {
      if (sort === null || !rows.ofQuery) return yield* rows.error
    } else if (rows.status !== 400 || (sort === null && start.cursor.since === undefined)) return yield* rows.error
  }
  // Only the condition on `changed` is left to blame: the type has none, so nothing is known to have changed.
  return { entities: [], rest: [] }
})

/** See `Source.list`. */
export function list(context: Context, listing: Listing, detail: Detail): Effect.Effect<Page, SourceError> {
  // Starting again only repeats entities, so a cursor that this version cannot read is no fault.
  const cursor = Cursor.safeParse(listing.cursor).data ?? {}
  const reading = { ...context, listing, cursor, detail }
  if (cursor.key && cursor.sort) return listByKey(reading, cursor.sort, cursor.key)
  return cursor.offset ? listByOffset(reading, cursor.offset) : listFirst(reading)
}

/** See `Source.changedSince`. */
export function changedSince({ learned }: Context, listing: Listing, unixSeconds: number): Listing | null {
  if (learned.filterable(listing.type) === false || learned.of(listing.type).unstamped) return null
  return { ...listing, cursor: { since: Math.floor(unixSeconds) } }
}
