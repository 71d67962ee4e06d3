import type { FieldModel } from "#protocol/module-api"

const text = { value: "string", format: "filter_format" }
const reference = { target_id: "integer" }

/** The stored properties of each field type that the simulator knows. */
const PROPERTIES = {
  string: { value: "string" },
  string_long: { value: "string" },
  boolean: { value: "boolean" },
  integer: { value: "integer" },
  float: { value: "float" },
  decimal: { value: "string" },
  language: { value: "string" },
  uuid: { value: "string" },
  created: { value: "timestamp" },
  changed: { value: "timestamp" },
  datetime: { value: "datetime_iso8601" },
  text_long: text,
  text_with_summary: { ...text, summary: "string" },
  link: { uri: "uri", title: "string", options: "map" },
  path: { alias: "string", langcode: "string" },
  file_uri: { value: "uri" },
  block_field: { plugin_id: "string", settings: "map" },
  book_outline: { bid: "integer", pid: "integer", weight: "integer" },
  entity_reference: reference,
  dynamic_entity_reference: { ...reference, target_type: "string" },
  entity_reference_revisions: { ...reference, target_revision_id: "integer" },
  file: { ...reference, display: "boolean", description: "string" },
  image: { ...reference, alt: "string", title: "string", width: "integer", height: "integer" },
  /** A module's type with one property, whose value is kept as it comes. */
  any: { value: "any" },
  /** A module's type with the properties that its field names. */
  custom: {},
} as const

export type FieldType = keyof typeof PROPERTIES

export interface Field extends FieldModel {
  readonly type: FieldType
  readonly required: boolean
}

/** By default a field holds one item, and is translatable, writable and not required. `properties` adds to its type's. */
export type FieldSpec = Pick<Field, "type"> & Partial<Field>

export const fieldOf = (spec: FieldSpec): Field => ({
  cardinality: 1,
  translatable: true,
  writable: true,
  required: false,
  dateOnly: false,
  targetType: null,
  computed: [],
  ...spec,
  properties: { ...PROPERTIES[spec.type], ...spec.properties },
})

export const isReference = (field: Field): boolean => "target_id" in field.properties && field.type !== "custom"
