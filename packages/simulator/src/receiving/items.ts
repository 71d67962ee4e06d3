/** Field items as the entity API takes them, made into what the site holds and serves. */
import { isList, isValues, RawJson, type Value, type Values } from "../values.ts"
import type { Field } from "./field-types.ts"
import { SaveFailure } from "./state.ts"

const DECIMAL_SCALE = 2

const isBlank = (value: Value | undefined): boolean =>
  value === undefined ||
  value === null ||
  value === "" ||
  ((isList(value) || isValues(value)) && Object.keys(value).length === 0)

/** As the database returns it. */
function cast(value: Value | undefined, dataType: string, name: string): Value {
  if (value === undefined || value === null) return null
  if (dataType === "any" || dataType === "map") return value
  if (isList(value) || isValues(value)) throw new SaveFailure("invalid", `${name} cannot hold a list or an object.`)
  if (dataType === "boolean") return Boolean(Number(value))
  if (dataType !== "integer" && dataType !== "timestamp" && dataType !== "float") {
    return value instanceof RawJson ? value.text : String(value)
  }
  if (value instanceof RawJson) return value
  if (Number.isNaN(Number(value))) throw new SaveFailure("invalid", `${name} must be a number.`)
  return Number(value)
}

/** An item with each of its field's properties, and no other. */
export function storedItem(name: string, field: Field, item: Values): Values {
  const unknown = Object.keys(item).find((property) => !Object.hasOwn(field.properties, property))
  if (unknown !== undefined) throw new SaveFailure("invalid", `${name} has no property ${unknown}.`)
  return Object.fromEntries(Object.entries(field.properties).map(([key, type]) => [key, cast(item[key], type, name)]))
}

function servedItem(name: string, field: Field, given: Values): Value {
  // Paragraphs keeps this serialized, and serves it unserialized.
  if (name === "behavior_settings") {
    if (isList(given.value) || isValues(given.value)) return given.value
    throw new SaveFailure("invalid", `${name} must be an object or a list.`)
  }
  const item = storedItem(name, field, given)
  const [main = "", ...others] = Object.keys(item)
  if (field.type === "custom") return Object.values(item).every(isBlank) ? null : item
  if (field.type === "any") return item.value ?? null
  if (isBlank(item[main]) && isBlank(item.summary)) return null
  if (field.type === "path") return item.alias ?? null
  if (field.type === "decimal") return Number(item.value).toFixed(DECIMAL_SCALE)
  if (field.type === "link") return { ...item, options: item.options ?? [] }
  if ("format" in item) return { ...item, processed: item.value }
  if (field.type === "datetime" && !field.dateOnly) return `${String(item.value)}+00:00`
  return others.length === 0 ? (item[main] ?? null) : item
}

/** The value of an attribute. `path` gives the alias alone, and `uri` the URI. */
export function servedValue(name: string, field: Field, items: ReadonlyArray<Values>): Value {
  const served = items.map((item) => servedItem(name, field, item)).filter((item) => item !== null)
  return field.cardinality === 1
    ? (served[0] ?? null)
    : served.slice(0, field.cardinality < 0 ? undefined : field.cardinality)
}

function sortedText(value: Value): string {
  if (isList(value)) return `[${value.map(sortedText).join(",")}]`
  if (value instanceof RawJson) return value.text
  if (!isValues(value)) return typeof value === "string" ? JSON.stringify(value) : String(value)
  const keys = Object.keys(value).filter((key) => value[key] !== undefined)
  return `{${keys
    .sort()
    .map((key) => `${JSON.stringify(key)}:${sortedText(value[key] ?? null)}`)
    .join(",")}}`
}

/** A served value as a JSON list of items, the same for all values that Drupal would store alike. */
export function comparable(value: Value): string {
  const items = (isList(value) ? value : [value]).map((item) =>
    Object.entries(isValues(item) ? item : { value: item }).filter(
      ([key, each]) => key !== "processed" && !isBlank(each),
    ),
  )
  return sortedText(items.filter((entries) => entries.length > 0).map((entries) => Object.fromEntries(entries)))
}
