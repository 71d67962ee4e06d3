/** A page's place in a book. Ferry sends `bid`, `pid` and `weight`, where a `bid` of 0 is the page itself. */
import type { Content } from "../content.ts"
import type { Entity } from "../model.ts"
import { isValues, type Value } from "../values.ts"

/** One form for an outline that was sent and one that is served. */
export function placeOf(outline: Value, page: Entity | undefined): Value {
  if (!isValues(outline)) return null
  const [bid = 0, pid = 0, weight = 0] = [outline.bid, outline.pid, outline.weight].map((each) => Number(each ?? 0))
  return bid === 0 || bid === page?.id ? { bid: 0, pid: 0, weight } : { bid, pid: pid || bid, weight }
}

/** As Entity Share serves it, less the depth and the ancestors. */
export function servedOutline(content: Content, place: Value, page: Entity): Value {
  if (!isValues(place)) return null
  const pages = Object.entries({ nid: page.id, bid: Number(place.bid) || page.id, pid: Number(place.pid) })
  const named = pages.flatMap(([name, id]) => [
    [name, String(id)],
    [`${name}__uuid`, content.byNumber("node", id)?.uuid],
  ])
  return { ...Object.fromEntries(named), weight: String(place.weight) }
}
