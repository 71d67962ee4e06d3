/** The inputs of a component in Canvas, Drupal 11's page builder. Each holds the value of a field item, in JSON. */
import { isObject, type Json, type JsonObject, parseJson, stringifyJson } from "#protocol/json"
import type { Locator } from "#protocol/locator"
import { mapBareUri, mapBareValue, type MapItem } from "./bare-values.ts"
import { MAX_INPUT_DEPTH, MAX_TEXT_CHARS } from "./limits.ts"
import { mapValues } from "./map-values.ts"
import { numberLocator } from "./routes.ts"

/** A string such as `/month` may be a label, so a URL counts only in an input that is named for one. */
const URL_INPUT = /(?:href|url|uri|link|src)s?$/i
const URL_LIKE = /^(?:\/|https?:\/\/)\S*$/i
const REFERENCE_SOURCE = /^static:field_item:(entity_reference|image|file)$/

export const isComponent = ({ component_id, inputs }: JsonObject): boolean =>
  typeof component_id === "string" && (typeof inputs === "string" || isObject(inputs))

/** The entity that an input names by its number. `mapInputs` hands such an input on as an item of this shape. */
export function inputTarget({ component_input, target_type, target_id }: JsonObject): Locator | null {
  if (typeof component_input !== "string" || typeof target_type !== "string") return null
  const isScalar = typeof target_id === "string" || typeof target_id === "number"
  return isScalar ? numberLocator(target_type, String(target_id)) : null
}

/** The component with each item in its inputs mapped. An input whose `target_id` is mapped to null is taken out. */
export function mapInputs(component: JsonObject, map: MapItem): JsonObject {
  const served = component.inputs ?? null
  const before = typeof served === "string" ? parseInputs(served) : served
  if (!isObject(before)) return component
  const after = mapParts(before, (value, name) => mapInput(value, { name, map, targetType: null }, 0))
  return after === before ? component : { ...component, inputs: before === served ? after : stringifyJson(after) }
}

function parseInputs(text: string): Json {
  if (text.length > MAX_TEXT_CHARS) throw new Error(`a component's inputs are longer than ${MAX_TEXT_CHARS} characters`)
  try {
    return parseJson(text)
  } catch {
    // Canvas itself can show nothing of such inputs.
    return null
  }
}

/** As `mapValues`, but a part that becomes null is taken out. */
function mapParts(whole: JsonObject | ReadonlyArray<Json>, map: (value: Json, key: string) => Json): Json {
  const after = mapValues(whole, map)
  if (after === whole) return whole
  const kept = Object.entries(after).filter(([key, value]) => value !== null || (whole as JsonObject)[key] === null)
  return (Array.isArray(whole) ? kept.map(([, value]) => value as Json) : Object.fromEntries(kept)) as Json
}

interface Input {
  readonly name: string
  readonly map: MapItem
  /** The entity type that it refers to, where the input says. */
  readonly targetType: string | null
}

function mapInput(value: Json, input: Input, depth: number): Json {
  const { name, map, targetType } = input
  const mapNumber = (target_id: Json, target_type: string): Json =>
    map({ component_input: name, target_type, target_id }).target_id ?? null
  if (!isObject(value) && !Array.isArray(value)) {
    if (targetType !== null) return mapNumber(value, targetType)
    if (typeof value !== "string") return value
    return URL_INPUT.test(name) && URL_LIKE.test(value) ? mapBareUri(value, map) : mapBareValue(value, "", map)
  }
  if (depth === MAX_INPUT_DEPTH) throw new Error(`the input ${name} is nested over ${MAX_INPUT_DEPTH} levels deep`)
  if (!isObject(value)) return mapParts(value as ReadonlyArray<Json>, (part) => mapInput(part, input, depth + 1))

  const replaced = (key: string, after: Json): Json =>
    after === (value[key] ?? null) ? value : after === null ? null : { ...value, [key]: after }
  // The long form of an input, which names its field type.
  if (typeof value.sourceType === "string" && value.value !== undefined)
    return replaced("value", mapInput(value.value, { ...input, targetType: targetTypeOf(value) }, depth + 1))
  if (value.target_id != null) return replaced("target_id", mapNumber(value.target_id, targetType ?? usualType(value)))
  if (typeof value.uri === "string" || value.format !== undefined) return map(value)
  return mapParts(value, (part, key) => mapInput(part, { name: key, map, targetType: null }, depth + 1))
}

function targetTypeOf({ sourceType, sourceTypeSettings }: JsonObject): string | null {
  const fieldType = REFERENCE_SOURCE.exec(sourceType as string)?.[1]
  if (fieldType !== "entity_reference") return fieldType === undefined ? null : "file"
  const storage = isObject(sourceTypeSettings) ? sourceTypeSettings.storage : null
  return isObject(storage) && typeof storage.target_type === "string" ? storage.target_type : "media"
}

/** The short form leaves the type to the component. Canvas picks from the media library, or else uses a file field. */
const usualType = (item: JsonObject): string =>
  typeof item.target_type === "string"
    ? item.target_type
    : ["alt", "width", "display", "description"].some((property) => property in item)
      ? "file"
      : "media"
