import { createHash } from "node:crypto"
import * as Effect from "effect/Effect"
import { SourceError } from "../../http/transport.ts"
import { condition, type Param, quoted } from "../../urls.ts"
import { hidden } from "../absent.ts"
import type { Context, Refusal, Trouble } from "../api.ts"
import type { Document } from "../document.ts"
import { fetchEntities } from "../fetch.ts"
import { fieldsOf, integerOf, numberOf, own } from "../fields.ts"
import { outcomesOf } from "../outcomes.ts"
import { detailFor, hasOwnSort, pageParams, readPlain, readWithParts, spanOf, sparse } from "../request.ts"
import { type Detail, type Listing, type Outcome, PAGE_SIZE } from "../source.ts"
import type { Cursor } from "./cursor.ts"
import { salvage } from "./salvage.ts"

/** One call of `list`. */
export interface Reading extends Context {
  readonly listing: Listing
  readonly cursor: Cursor
  readonly detail: Detail
}

/** One page of a collection. */
export interface Rows {
  readonly kind: "rows"
  /** Of every row, hidden ones included. */
  readonly uuids: ReadonlyArray<string>
  /** The source IDs of the visible rows, as they came. */
  readonly ids: ReadonlyArray<number>
  /** The same; null unless each row has one and the site sorts by them. */
  readonly numbers: ReadonlyArray<number> | null
  /** How many rows further the next page starts; null on the last page. */
  readonly span: number | null
  readonly fingerprint: string
  /** Whether the page has its own link, which shows that the site does not remove links. */
  readonly hasLinks: boolean
  /** Reads what the page lacks, such as paragraphs on paths that are new. */
  readonly entities: Effect.Effect<ReadonlyArray<Outcome>, SourceError>
}

export const continued = ({ listing, cursor }: Reading, position: Pick<Cursor, "key" | "offset">): Listing => ({
  ...listing,
  cursor: {
    ...(cursor.since === undefined ? {} : { since: cursor.since }),
    sort: cursor.sort ?? null,
    ...(cursor.unlinked ? { unlinked: true } : {}),
    ...position,
  },
})

export const stuck = ({ listing }: Reading): SourceError =>
  new SourceError({
    reason: "malformed",
    message: `The listing of ${quoted(listing.channel ?? listing.type)} repeats itself or never advances, so it was stopped. Check the site for a module, cache or proxy that ignores paging.`,
  })

/** Whether conditions on the ID can be added without dropping any row of the listing. */
export const mayFilter = (reading: Reading): boolean =>
  filterOf(reading).some(([name]) => name.startsWith("filter[")) ||
  reading.learned.filterIsHarmless(reading.listing.type)

/** The conditions that make the selection: the channel's own, and the time of `changedSince`. */
export function filterOf({ site, listing, cursor }: Reading): ReadonlyArray<Param> {
  const channel = site.channels?.find(({ id }) => id === listing.channel)
  const kept = [...new URLSearchParams(channel?.query)].filter(([name]) => !/^(sort|page|fields|include)\b/.test(name))
  if (cursor.since === undefined) return kept
  return [...kept, ...condition("ferry-since", fieldsOf(site, listing.type).name("changed"), ">=", cursor.since)]
}

function rowsOf(
  { site, listing: { type }, cursor }: Reading,
  document: Document,
  span: number | null,
  visible: Rows["entities"],
): Rows {
  // Omissions also name hidden paragraphs, and visible rows one of whose fields is hidden.
  const path = own(site.types, type)?.path ?? ""
  const served = new Set([...document.data.map(({ id }) => id), ...document.refused.map(({ uuid }) => uuid)])
  const omitted = document.omitted
    .filter(({ uuid, collection }) => collection.endsWith(path) && !served.has(uuid))
    .map(({ uuid }) => uuid)
  const uuids = [...served, ...omitted]
  const numbers = document.data.flatMap((resource) => integerOf(numberOf(site, resource)) ?? [])
  const ascending = numbers.length === document.data.length && numbers.every((n, i) => n > (numbers[i - 1] ?? -1))
  const refused = document.refused.map((absent) => ({ ...absent, type }))
  return {
    kind: "rows",
    uuids,
    ids: numbers,
    numbers: ascending && !(cursor.sort && hasOwnSort(document, cursor.sort)) ? numbers : null,
    span: span ?? (cursor.unlinked && uuids.length > 1 ? uuids.length : null),
    hasLinks: document.self !== null,
    fingerprint: createHash("sha256").update(uuids.toSorted().join()).digest("base64url").slice(0, 16),
    entities: Effect.map(visible, (found) => [...found, ...refused, ...omitted.map((uuid) => hidden(uuid, type))]),
  }
}

/** Reads one page. Where the site cannot serve it whole, lists its names and fetches those in smaller batches. */
export function readRows(
  reading: Reading,
  range: ReadonlyArray<Param>,
  offset: number,
  size = PAGE_SIZE,
): Effect.Effect<Rows | Refusal | Trouble, SourceError> {
  return Effect.gen(function* () {
    const { type, language } = reading.listing
    const { sort } = reading.cursor
    const params: ReadonlyArray<Param> = [...filterOf(reading), ...range, ...(sort ? [["sort", sort] as const] : [])]

    const detail = detailFor(reading, type, reading.detail)
    const origin = { type, language, params: [...params, ...pageParams(offset, size)] }
    const whole = yield* readWithParts(reading, origin, detail, false)
    if (whole.kind === "refusal" || (whole.kind === "trouble" && (whole.ofQuery || whole.ofSite))) return whole
    if (whole.kind === "document") {
      const { document } = whole
      const entities = outcomesOf(reading, { resources: document.data, document, language, detail, origin })
      return rowsOf(reading, document, spanOf(document, offset, size), entities)
    }
    const names = sparse(type, fieldsOf(reading.site, type).id)
    const salvaged = yield* salvage(type, offset, (from, limit) =>
      readPlain(reading, { type, language, params: [...params, ...pageParams(from, limit)] }, [names], false),
    )
    if (salvaged === null) return yield* whole.error
    const wanted = salvaged.document.data.map(({ id }) => ({ uuid: id, type }))
    return rowsOf(reading, salvaged.document, salvaged.span, fetchEntities(reading, wanted, language, detail))
  })
}
