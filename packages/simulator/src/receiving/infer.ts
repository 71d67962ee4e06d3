/** A simulated site's fields have no types, so those of a destination follow from names and values. */
import { BOOK_FIELD } from "../book.ts"
import type { Bundle, Relationship, Translation } from "../model.ts"
import { isList, isValues, RawJson, type Value } from "../values.ts"
import { type Field, fieldOf, type FieldSpec, type FieldType } from "./field-types.ts"

const SET_BY_DRUPAL = /^(drupal_internal__|revision_|parent_(id|type|field_name)$|(default_)?langcode$)/
const UNTRANSLATABLE =
  /^(weight|reusable|menu_name|link|external|expanded|parent|enabled|thread|entity_type|field_name)$/

const BASE_TYPES: Readonly<Record<string, FieldType>> = {
  langcode: "language",
  created: "created",
  changed: "changed",
  revision_timestamp: "created",
  revision_created: "created",
  path: "path",
  uri: "file_uri",
  link: "link",
  weight: "integer",
  filesize: "integer",
  behavior_settings: "string_long",
}
const BOOLEANS =
  /^(status|enabled|promote|sticky|reusable|external|expanded|default_langcode|revision_translation_affected)$/

export const isTranslatable = ({ kind }: Bundle): boolean => "default_langcode" in kind.attributes

function baseField(bundle: Bundle, name: string): FieldSpec {
  const isNumber = name.startsWith("drupal_internal__")
  const isText = name === "description" && bundle.entityType === "taxonomy_term"
  return {
    type: isNumber
      ? "integer"
      : isText
        ? "text_long"
        : BOOLEANS.test(name)
          ? "boolean"
          : (BASE_TYPES[name] ?? "string"),
    writable: !SET_BY_DRUPAL.test(name),
    translatable: !isNumber && !UNTRANSLATABLE.test(name),
    required: name === bundle.kind.labelField && bundle.entityType !== "file",
  }
}

function typeOf(item: Value): FieldType | "day" {
  if (typeof item === "boolean") return "boolean"
  if (typeof item === "bigint") return "integer"
  if (typeof item === "number") return Number.isInteger(item) ? "integer" : "float"
  if (item instanceof RawJson) return "any"
  if (typeof item === "string") {
    if (/^\d{4}-\d\d-\d\d$/.test(item)) return "day"
    return /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d[+-]\d\d:\d\d$/.test(item) ? "datetime" : "string_long"
  }
  if (!isValues(item)) return "any"
  if ("value" in item && "format" in item) return "text_with_summary"
  return "plugin_id" in item ? "block_field" : "uri" in item && "options" in item ? "link" : "custom"
}

function* translationsOf({ entities }: Bundle): Generator<[Translation, isOriginal: boolean]> {
  for (const { current } of entities)
    for (const each of current.translations) yield [each, each === current.translations[0]]
}

function attributeField(bundle: Bundle, name: string): FieldSpec {
  if (name === BOOK_FIELD) return { type: "book_outline", translatable: false }
  if (bundle.attributes.get(name)?.withheld) return { type: "any", writable: false }
  const types = new Set<FieldType | "day">()
  const properties: Record<string, string> = {}
  let cardinality = 1
  for (const [{ attributes }] of translationsOf(bundle)) {
    const value = attributes[name] ?? null
    if (isList(value)) cardinality = -1
    for (const item of isList(value) ? value : [value]) {
      if (item === null) continue
      const type = typeOf(item)
      types.add(type)
      if (type === "custom") for (const key of Object.keys(item)) properties[key] = "any"
    }
  }
  const [type = "any"] = types.size === 1 ? types : []
  if (type === "day") return { type: "datetime", dateOnly: true, cardinality }
  return { type, cardinality, ...(type === "custom" ? { properties } : {}) }
}

function referenceField(bundle: Bundle, name: string, { many, targets }: Relationship): FieldSpec {
  const meta = new Set<string>()
  let isTranslated = false
  for (const [{ links }, isOriginal] of translationsOf(bundle)) {
    isTranslated ||= !isOriginal && name in links
    for (const item of links[name] ?? []) for (const key in item.meta) meta.add(key)
  }
  const entityTypes = new Set([...targets].map((target) => target.entityType))
  // A field that has never held anything could point at any type.
  const [targetType = null] = entityTypes.size === 1 ? entityTypes : []
  const common = { targetType, cardinality: many ? -1 : 1, writable: !SET_BY_DRUPAL.test(name) }
  const isConfig = [...targets].some((target) => target.kind.config)
  const properties = {
    ...Object.fromEntries([...meta].map((key) => [key, "any"])),
    ...(isConfig && { target_id: "string" }),
  }
  if (targetType === null) return { ...common, type: "dynamic_entity_reference", properties }
  if (targetType === "paragraph")
    return { ...common, type: "entity_reference_revisions", translatable: isTranslated, properties }
  if (targetType === "file") return { ...common, type: meta.has("alt") ? "image" : "file", properties }
  const isTermParent = name === "parent" && bundle.entityType === "taxonomy_term"
  return { ...common, type: "entity_reference", translatable: isTranslated || !isTermParent, properties }
}

/** Reads every entity of the bundle. */
export function inferField(bundle: Bundle, name: string): Field {
  const relationship = bundle.relationships.get(name)
  if (relationship) return fieldOf(referenceField(bundle, name, relationship))
  return fieldOf(name in bundle.kind.attributes ? baseField(bundle, name) : attributeField(bundle, name))
}
