import { own } from "#drupal/read/fields"
import { isObject, type Json, type JsonObject } from "#protocol/json"
import type { FieldModel } from "#protocol/module-api"
import type { MappedField } from "./mapping.ts"

/** Properties that JSON:API adds, or that a source computes and a destination may not. Losing them is worth no warning. */
const COMPUTED =
  /^(arity|links|drupal_internal__.*|target_(revision_id|uuid|type)|.*processed|.*(url|href|_uri)|pid|pathauto|langcode|cid|last_comment_.*|comment_count|imageDerivatives)$/

export const isBlank = (value: Json | undefined): boolean =>
  value == null || value === "" || ((Array.isArray(value) || isObject(value)) && Object.values(value).every(isBlank))

/** A property as the entity API takes it. JSON:API serves times as ISO 8601, with an offset. */
function storedValue(value: Json, dataType: string, { dateOnly }: FieldModel): Json {
  if (typeof value !== "string" || !/^\d{4}-\d\d-\d\d/.test(value)) return value
  if (dataType !== "timestamp" && dataType !== "datetime_iso8601") return value
  if (dateOnly) return value.slice(0, 10)
  // A time with no offset is Drupal's stored form, which is UTC.
  const time = new Date(/T[\d:.]+$/.test(value) ? `${value}Z` : value)
  if (Number.isNaN(time.getTime())) return value
  return dataType === "timestamp" ? Math.floor(time.getTime() / 1000) : time.toISOString().slice(0, 19)
}

/** An item with only the properties that the field stores. `onLoss` hears of each other one that has a value. */
export function storedProperties(
  item: JsonObject,
  model: FieldModel,
  onLoss: (property: string) => void,
): Record<string, Json> {
  const stored: Record<string, Json> = {}
  for (const [property, value] of Object.entries(item)) {
    const dataType = own(model.properties, property)
    if (dataType !== undefined && value !== undefined) stored[property] = storedValue(value, dataType, model)
    else if (!isBlank(value) && !COMPUTED.test(property) && !model.computed.includes(property)) onLoss(property)
  }
  return stored
}

/** The items of a served attribute. JSON:API leaves out the list around a single item, and the object around a single property. */
export function attributeItems(
  value: Json | undefined,
  { name, model }: MappedField,
  onLoss: (property: string) => void,
): ReadonlyArray<JsonObject> {
  if (value == null) return []
  // Paragraphs serves this text unserialized, so that even a list is one value.
  if (name === "behavior_settings") return [{ value }]
  const items = (Array.isArray(value) ? (value as ReadonlyArray<Json>) : [value]).filter((item) => item !== null)
  if (model.type === "path")
    return items.flatMap((item) =>
      isObject(item) && typeof item.alias === "string" && item.alias
        ? [{ alias: item.alias, ...(typeof item.langcode === "string" && { langcode: item.langcode }) }]
        : [],
    )
  if (model.type === "book_outline")
    return items.filter(isObject).map((item) => storedProperties(item, model, () => {}))
  const [main, ...others] = Object.keys(model.properties)
  if (main === undefined) return items.filter(isObject)
  return items.map((item) => {
    const isBare = !isObject(item) || (others.length === 0 && !Object.hasOwn(item, main))
    return storedProperties(isBare ? { [main]: item } : item, model, onLoss)
  })
}
