import type { Document } from "./document.ts"
import { type Param } from "../urls.ts"

export const pageParams = (offset: number, limit: number): ReadonlyArray<Param> => [
  ...(offset > 0 ? [["page[offset]", String(offset)] as const] : []),
  ["page[limit]", String(limit)],
]

/**
 * How many rows further the next page starts; null on the last page. The link itself is never followed: behind a
 * proxy it may carry any host.
 */
export function spanOf({ next }: Document, offset: number, limit: number): number | null {
  if (next === null) return null
  const span = Number(URL.parse(next, "http://site.invalid")?.searchParams.get("page[offset]")) - offset
  return Number.isInteger(span) && span > 0 && span <= limit ? span : limit
}
