import { isObject, type Json, type JsonObject } from "#protocol/json"
import { isUuid } from "#protocol/resource"
import { mapBareValue, type MapItem } from "./bare-values.ts"
import { isComponent, mapInputs } from "./canvas.ts"
import { mapValues } from "./map-values.ts"
import { MAX_URL_CHARS } from "./limits.ts"
import { indexOf } from "./site-index.ts"
import type { Entity, FoundReference, ProcessorContext } from "./types.ts"

/** Maps one value of a field: as an item, as a bare string that stands for one, or as a component that holds several. */
function mapValue(value: Json, field: string, map: MapItem): Json {
  if (typeof value === "string") return mapBareValue(value, field, map)
  if (!isObject(value)) return value
  return isComponent(value) ? mapInputs(value, map) : map(value)
}

/** Visits each field item. Sites can rename fields, so finders go by an item's shape. */
export function eachItem(
  { attributes }: Entity,
  visit: (item: JsonObject, field: string, delta: number) => void,
): void {
  let [field, delta] = ["", 0]
  const keep: MapItem = (item) => {
    visit(item, field, delta)
    return item
  }
  for (field in attributes) {
    const value = attributes[field] ?? null
    delta = 0
    if (!Array.isArray(value)) mapValue(value, field, keep)
    else for (; delta < value.length; delta++) mapValue(value[delta] as Json, field, keep)
  }
}

/** The attributes with each such item replaced. */
export const mapItems = ({ attributes }: Entity, map: (item: JsonObject, field: string) => JsonObject): JsonObject =>
  mapValues(attributes, (value, field) => {
    const mapOne = (one: Json): Json => mapValue(one, field, (item) => map(item, field))
    return Array.isArray(value) ? mapValues(value as ReadonlyArray<Json>, mapOne) : mapOne(value)
  })

/** The references of an entity whose field items hold at most one each. */
export function itemReferences(
  entity: Entity,
  read: (item: JsonObject) => Omit<FoundReference, "field" | "delta"> | null,
): Array<FoundReference> {
  const references: Array<FoundReference> = []
  eachItem(entity, (item, field, delta) => {
    const found = read(item)
    if (found) references.push({ field, delta, ...found })
  })
  return references
}

/** The lower-case UUID that follows `prefix` in a value, if that is all it holds. */
export function uuidIn(value: unknown, prefix = ""): string | null {
  if (typeof value !== "string" || !value.startsWith(prefix)) return null
  const uuid = value.slice(prefix.length).trim().toLowerCase()
  return isUuid(uuid) ? uuid : null
}

/** The resource type in an entity's JSON:API URL, as Entity Share's enhancers add them. The URL is never fetched. */
export function typeOfApiUrl(url: unknown, context: ProcessorContext): string | undefined {
  if (typeof url !== "string" || url.length > MAX_URL_CHARS) return undefined
  const path = url.split(/[?#]/, 1)[0]!
  const { apiPrefix } = context.site
  const start = path.lastIndexOf(`${apiPrefix}/`)
  if (start === -1) return undefined
  return indexOf(context).typeOfPath.get(path.slice(start + apiPrefix.length, path.lastIndexOf("/")))
}
