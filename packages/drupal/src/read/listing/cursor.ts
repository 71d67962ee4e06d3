import * as z from "zod"

/** The rows that paging by key has passed since the ID `from`. */
const Passed = z.object({ from: z.number(), visible: z.number(), hidden: z.number() })
export type Passed = z.infer<typeof Passed>

/** Paging by `ID > after`, within one range of IDs. */
export const KeyCursor = z.object({
  after: z.number(),
  /** The range's last ID; null for the range that is open at its end. */
  upto: z.number().nullable(),
  /** The highest ID known when the listing was split, for estimates only. */
  top: z.number().nullable(),
  /** Rows after `after` that were all hidden, and so gave no ID to go on from. */
  skip: z.number(),
  /** Pages left before the range counts as denser than was estimated. */
  pagesLeft: z.number(),
  /** The fingerprint of an earlier page of hidden rows, which no later one may have. */
  mark: z.string(),
  /** Rows in a page, where that is fewer than Drupal allows. */
  size: z.number().optional(),
  passed: Passed.optional(),
  /** The site's order is not to be trusted, so the range is divided until each part fits one page. */
  unordered: z.boolean().optional(),
})
export type KeyCursor = z.infer<typeof KeyCursor>

/** A range that is read without trust in the site's order. */
export const unorderedRange = (after: number, upto: number | null): KeyCursor => ({
  after,
  upto,
  top: null,
  skip: 0,
  pagesLeft: 0,
  mark: "",
  unordered: true,
})

/** Paging by offset. */
export const OffsetCursor = z.object({
  offset: z.number().default(0),
  /** How far apart pages start. */
  step: z.number().default(0),
  pages: z.number().default(0),
  /** Short names of the last page's rows, one of which the next page must repeat; empty where it need not. */
  anchors: z.array(z.string()).default([]),
  /** The fingerprint of an earlier page, which no later one may have. */
  mark: z.string().default(""),
  /** Blank pages in a row, and steps back in all. */
  idle: z.number().default(0),
  retreats: z.number().default(0),
  /** The listing has fallen back to offsets, and so cannot fall back to keys. */
  lastResort: z.boolean().optional(),
})
export type OffsetCursor = z.infer<typeof OffsetCursor>

/** `Listing.cursor`. Empty at the start. */
export const Cursor = z.object({
  /** Only what changed at or after this source time. */
  since: z.number().optional(),
  /** The field that the site sorts by; null where it accepts none. */
  sort: z.string().nullable().optional(),
  /** The site may leave out the link to the next page, so only a page with nothing new ends the listing. */
  unlinked: z.boolean().optional(),
  key: KeyCursor.optional(),
  offset: OffsetCursor.optional(),
})
export type Cursor = z.infer<typeof Cursor>
