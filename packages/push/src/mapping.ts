import { own } from "#drupal/read/fields"
import type { BundleModel, DestinationSite, EntityTypeModel, FieldModel } from "#protocol/module-api"
import type { Gap } from "#protocol/push"
import type { Remote } from "#protocol/remote"
import { entityTypeOf, type Site } from "#protocol/site"

/** Never sent on their own: a paragraph goes with its host, and an alias and a workflow state with their entity. */
export const NEVER_SELECTED = ["user", "paragraph", "path_alias", "content_moderation_state"]

/** Served fields that say nothing about the content, so a destination may lack them. */
const BOOKKEEPING =
  /^(drupal_internal__(?!book$)|content_translation_|revision_)|^(langcode|default_langcode|moderation_state|metatag|metatag_normalized)$/

/** A stored type, and what it becomes on the destination. */
export interface TypeMapping {
  readonly entityType: string
  readonly bundle: string
  /** Undefined where the destination lacks the type, or takes no entities of it. */
  readonly models: { readonly type: EntityTypeModel; readonly bundle: BundleModel } | undefined
  readonly gap: Gap | undefined
  /** Whether the settings leave a served field out. */
  readonly isSkipped: (served: string) => boolean
  /** What a served field becomes: null where it is not sent, and a gap where the destination lacks it. */
  readonly field: (served: string) => MappedField | Gap | null
}

export interface MappedField {
  readonly name: string
  readonly model: FieldModel
}

export interface Mapping {
  readonly isLeftOut: (stored: { readonly type: string; readonly entityType: string }) => boolean
  readonly type: (source: Site, type: string) => TypeMapping
  readonly format: (format: string) => string
}

function mapType({ name, settings }: Remote, site: DestinationSite, source: Site, type: string): TypeMapping {
  const served = own(source.types, type)
  const sourceEntityType = entityTypeOf(source, type)
  const target = own(settings.mapTypes, type) ?? (served ? `${served.entityType}--${served.bundle}` : type)
  const [entityType = "", bundle = ""] = target.split("--")
  const typeModel = own(site.entityTypes, entityType)
  const bundleModel = own(typeModel?.bundles, bundle)
  const models = typeModel?.writable && bundleModel ? { type: typeModel, bundle: bundleModel } : undefined
  const skipType = `or run: ferry remote set ${name} --skip-type ${type}`
  const message = bundleModel
    ? `The type ${target} is not allowed on the destination. Allow it in the module's settings, ${skipType}`
    : `The type ${target} is missing. Add it, map it with --map-type ${type}=TYPE, ${skipType}`
  const internalNames = new Map(Object.entries(served?.fields ?? {}).map(([internal, shown]) => [shown, internal]))

  const pathsOf = (field: string): ReadonlyArray<string> => [`${type}.${field}`, `${sourceEntityType}.${field}`]
  const isSkipped = (field: string): boolean =>
    settings.skipFields?.some((path) => pathsOf(field).includes(path)) === true

  function mapField(field: string): MappedField | Gap | null {
    const paths = pathsOf(field)
    if (isSkipped(field)) return null
    const chosen = paths.map((path) => own(settings.mapFields, path)).find((one) => one !== undefined)
    // JSON:API keeps the names `id` and `type` for itself.
    const unaliased = field === `${sourceEntityType}_type` ? "type" : field.replace(/^drupal_internal__(?!book$)/, "")
    const plain = own(bundleModel?.fields, field) ? field : unaliased
    const mapped = chosen ?? internalNames.get(field) ?? plain
    const model = own(bundleModel?.fields, mapped)
    if (mapped === "moderation_state" && !bundleModel?.moderationStates) return null
    if (model) return model.writable ? { name: mapped, model } : null
    if (!chosen && (BOOKKEEPING.test(field) || BOOKKEEPING.test(mapped))) return null
    return {
      kind: "field",
      name: `${target}.${mapped}`,
      message: `The field ${mapped} is missing from ${target}. Add it, map it with --map-field ${paths[0]}=FIELD, or run: ferry remote set ${name} --skip-field ${paths[0]}`,
    }
  }
  const fields = new Map<string, MappedField | Gap | null>()
  return {
    ...{ entityType, bundle, models, isSkipped },
    gap: models ? undefined : { kind: "type", name: target, message },
    field: (field) => (fields.has(field) ? fields : fields.set(field, mapField(field))).get(field) ?? null,
  }
}

/** How the store's types, fields and formats are named on a destination, by its settings and its model. */
export function makeMapping(remote: Remote, site: DestinationSite): Mapping {
  const { skipTypes = [], mapFormats } = remote.settings
  const known = new Map<Site, Map<string, TypeMapping>>()
  return {
    isLeftOut: ({ type, entityType }) => skipTypes.includes(type) || skipTypes.includes(entityType),
    format: (format) => own(mapFormats, format) ?? format,
    type(source, type) {
      const types = known.get(source) ?? new Map<string, TypeMapping>()
      const mapping = types.get(type) ?? mapType(remote, site, source, type)
      known.set(source, types.set(type, mapping))
      return mapping
    },
  }
}

/** The types and entity types that no selection holds. */
export const neverSelected = ({ settings }: Remote, { configTypes }: DestinationSite): ReadonlyArray<string> => [
  ...NEVER_SELECTED,
  ...configTypes,
  ...(settings.skipTypes ?? []),
]

/** Whether visitors see a type's entities as pages. The others, such as files, media and blocks, appear within pages. */
export function hasPages({ entityTypes }: DestinationSite, entityType: string): boolean {
  const path = own(entityTypes, entityType)?.path ?? null
  return path !== null && entityType !== "media" && !/^\/(admin|block)\/|\/edit$/.test(path)
}
