import { isObject, type Json, type JsonObject } from "#protocol/json"
import { isUuid } from "#protocol/resource"
import { MAX_URL_CHARS } from "./limits.ts"
import { indexOf } from "./site-index.ts"
import type { Entity, FoundReference, ProcessorContext } from "./types.ts"

/** Visits each field item that has properties. Sites can rename fields, so finders go by an item's shape. */
export function eachItem(
  { attributes }: Entity,
  visit: (item: JsonObject, field: string, delta: number) => void,
): void {
  for (const field in attributes) {
    const value: unknown = attributes[field]
    if (isObject(value)) visit(value, field, 0)
    else if (Array.isArray(value)) value.forEach((item: unknown, delta) => isObject(item) && visit(item, field, delta))
  }
}

/** The attributes with each such item replaced. */
export const mapItems = ({ attributes }: Entity, map: (item: JsonObject, field: string) => JsonObject): JsonObject =>
  mapValues(attributes, (value, field) => {
    const mapItem = (item: Json): Json => (isObject(item) ? map(item, field) : item)
    return Array.isArray(value) ? mapValues(value as ReadonlyArray<Json>, mapItem) : mapItem(value)
  })

/** An object or an array with each value replaced. It is the same one if no value changed. */
export function mapValues<A extends JsonObject | ReadonlyArray<Json>>(
  whole: A,
  map: (value: Json, key: string) => Json,
): A {
  const entries = Object.entries(whole) as Array<[string, Json]>
  let changed = false
  for (const entry of entries) {
    const value = map(entry[1], entry[0])
    changed ||= value !== entry[1]
    entry[1] = value
  }
  if (!changed) return whole
  return (Array.isArray(whole) ? entries.map(([, value]) => value) : Object.fromEntries(entries)) as A
}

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
