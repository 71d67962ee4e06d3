import { isObject, type Json } from "#protocol/json"
import type { Resource } from "#protocol/resource"
import { entityTypeOf, type ResourceType, type Site } from "#protocol/site"

interface Keys {
  readonly id: string
  readonly revision: ReadonlyArray<string>
  readonly label: ReadonlyArray<string>
}

/** The internal names of the key fields, for the content types of core and Paragraphs. The likeliest come first. */
export const CONTENT_KEYS: ReadonlyMap<string, Keys> = new Map([
  ["node", { id: "nid", revision: ["vid"], label: ["title"] }],
  ["media", { id: "mid", revision: ["vid"], label: ["name"] }],
  ["taxonomy_term", { id: "tid", revision: ["revision_id"], label: ["name"] }],
  ["file", { id: "fid", revision: [], label: ["filename"] }],
  ["paragraph", { id: "id", revision: ["revision_id"], label: [] }],
  ["block_content", { id: "id", revision: ["revision_id"], label: ["info"] }],
  ["menu_link_content", { id: "id", revision: ["revision_id"], label: ["title"] }],
  ["comment", { id: "cid", revision: [], label: ["subject"] }],
  ["user", { id: "uid", revision: [], label: ["display_name", "name"] }],
])

const OTHER_KEYS: Keys = {
  id: "id",
  revision: ["revision_id", "vid"],
  label: ["title", "name", "info", "subject", "filename", "label"],
}

const CONFIG_TYPES = new Set(
  `action base_field_override block channel configurable_language contact_form date_format editor embed_button
  entity_browser entity_form_display entity_form_mode entity_view_display entity_view_mode facets_facet
  facets_facet_source field_config field_storage_config filter_format geocoder_provider image_style import_config
  jsonapi_resource_config language_content_settings linkit_profile menu metatag_defaults pathauto_pattern rdf_mapping
  remote responsive_image_style rest_resource_config search_api_index search_api_server search_page shortcut_set
  taxonomy_vocabulary tour user_role view webform webform_options workflow`.split(/\s+/),
)

/** Whether a type is configuration. It goes by name, since documents that show only labels do not tell. */
export const isConfigType = ({ entityType, bundle }: ResourceType): boolean =>
  entityType === bundle && (CONFIG_TYPES.has(entityType) || entityType.endsWith("_type"))

/** A property that the object itself has: names from a site may be `constructor` or `__proto__`. */
export const own = <A>(record: Readonly<Record<string, A>> | undefined, key: string): A | undefined =>
  record !== undefined && Object.hasOwn(record, key) ? record[key] : undefined

export const bundlesOf = (site: Site, entityType: string): ReadonlyArray<string> =>
  Object.keys(site.types).filter((type) => site.types[type]?.entityType === entityType)

/** The public names under which one resource type serves the fields that the reader needs. */
export interface Fields {
  readonly entityType: string
  /** Candidates: the first that a document has is the one. */
  readonly id: ReadonlyArray<string>
  readonly revision: ReadonlyArray<string>
  readonly label: ReadonlyArray<string>
  readonly name: (internal: string) => string
}

const known = new WeakMap<ResourceType, Fields>()

export function fieldsOf(site: Site, type: string): Fields {
  const resourceType = own(site.types, type)
  const cached = resourceType && known.get(resourceType)
  if (cached) return cached
  const entityType = entityTypeOf(site, type)
  const keys = CONTENT_KEYS.get(entityType) ?? OTHER_KEYS
  const renamed = (internal: string): string | undefined => own(resourceType?.fields, internal)
  const name = (internal: string): string => renamed(internal) ?? internal
  // JSON:API Extras often drops the prefix, and only Entity Share would say so.
  const bareId = renamed(keys.id) !== undefined || ["id", "uid"].includes(keys.id) ? [] : [keys.id]
  const fields = {
    entityType,
    id: [renamed(keys.id) ?? `drupal_internal__${keys.id}`, ...bareId],
    revision: keys.revision.map((key) => renamed(key) ?? `drupal_internal__${key}`),
    label: keys.label.map(name),
    name,
  }
  if (resourceType) known.set(resourceType, fields)
  return fields
}

export const attribute = (site: Site, resource: Resource, internal: string): Json | undefined =>
  own(resource.attributes, fieldsOf(site, resource.type).name(internal))

export const textOf = (value: Json | undefined): string | null => (typeof value === "string" ? value : null)

export const property = (value: Json | undefined, name: string): Json | undefined =>
  isObject(value) ? own(value, name) : undefined

/** A whole number as digits, whether it was served as a number or as text. */
export function digitsOf(value: Json | undefined): string | null {
  if (value == null || isObject(value) || Array.isArray(value)) return null
  const text = String(value)
  return /^\d{1,20}$/.test(text) ? text : null
}

export function integerOf(value: Json | undefined): number | null {
  const number = Number(digitsOf(value) ?? NaN)
  return Number.isSafeInteger(number) ? number : null
}

const firstOf = (resource: Resource, names: ReadonlyArray<string>): Json | undefined =>
  names.map((name) => own(resource.attributes, name)).find((value) => value != null)

export const numberOf = (site: Site, resource: Resource): string | null =>
  digitsOf(firstOf(resource, fieldsOf(site, resource.type).id))

export const revisionOf = (site: Site, resource: Resource): number | null =>
  integerOf(firstOf(resource, fieldsOf(site, resource.type).revision))

export const labelOf = (site: Site, resource: Resource): string | null =>
  textOf(firstOf(resource, fieldsOf(site, resource.type).label))

/** In Unix seconds. Core serves ISO 8601; a field enhancer may serve the number. */
export function changedOf(site: Site, resource: Resource): number | null {
  const value = attribute(site, resource, "changed")
  const seconds = integerOf(value) ?? Math.floor(Date.parse(textOf(value) ?? "") / 1000)
  return Number.isNaN(seconds) ? null : seconds
}

export const isParagraph = (site: Site, type: string): boolean => entityTypeOf(site, type) === "paragraph"

/** Whether a resource is configuration. One that shows only a label, as a media type can, is read like content. */
export function isConfig(site: Site, { type, attributes }: Resource): boolean {
  if (CONTENT_KEYS.has(entityTypeOf(site, type))) return false
  const values = Object.values(attributes)
  if (values.length === 1 && typeof values[0] === "string") return false
  const id = attributes.drupal_internal__id
  if (id != null) return digitsOf(id) === null
  const resourceType = own(site.types, type)
  return "dependencies" in attributes || (resourceType !== undefined && isConfigType(resourceType))
}
