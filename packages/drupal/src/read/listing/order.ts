/** Checks that a site sorts as it was asked to. Paging by key loses rows where it sorts by another field first. */
import * as Effect from "effect/Effect"
import type { SourceError } from "../../http/transport.ts"
import { condition } from "../../urls.ts"
import type { Document } from "../document.ts"
import { integerOf, numberOf } from "../fields.ts"
import { pageParams, readPlain, sparse } from "../request.ts"
import { PAGE_SIZE } from "../source.ts"
import type { Passed } from "./cursor.ts"
import { filterOf, type Reading, type Rows } from "./rows.ts"

export const nothingPassed = (after: number): Passed => ({ from: after, visible: 0, hidden: 0 })

export const afterPage = ({ from, visible, hidden }: Passed, { ids, uuids }: Rows): Passed => ({
  from,
  visible: visible + ids.length,
  hidden: hidden + uuids.length - ids.length,
})

const rowsIn = ({ data, refused, omitted }: Document): number =>
  new Set([...data.map(({ id }) => id), ...[...refused, ...omitted].map(({ uuid }) => uuid)]).size

/**
 * Whether the IDs up to `last` hold more rows than paging by key has passed. Each page can ascend and still leave
 * rows out, so this asks for what follows that many rows. IDs with no gaps need no request.
 */
export const hasSkippedRows = Effect.fnUntraced(function* (
  reading: Reading,
  field: string,
  { from, visible, hidden }: Passed,
  last: number,
): Effect.fn.Return<boolean, SourceError> {
  if (visible === 0 || last - Math.max(0, from) <= visible) return false
  const { type, language } = reading.listing
  const range = [...condition("ferry-after", field, ">", from), ...condition("ferry-upto", field, "<=", last)]
  const params = [...filterOf(reading), ...range, ["sort", field] as const, ...pageParams(visible, PAGE_SIZE)]
  const reply = yield* readPlain(reading, { type, language, params }, [sparse(type, [field])], false)
  if (reply.kind !== "document") return true
  // As many rows as were hidden may follow, in their order.
  const numbers = reply.document.data.flatMap((row) => integerOf(numberOf(reading.site, row)) ?? [])
  return rowsIn(reply.document) > hidden || numbers.some((number, at) => number < (numbers[at - 1] ?? -1))
})
