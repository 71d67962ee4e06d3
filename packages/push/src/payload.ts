import { isDeepStrictEqual } from "node:util"
import { own } from "#drupal/read/fields"
import type { Links, Placement } from "#processors/rewrite-types"
import type { JsonObject } from "#protocol/json"
import type { EntitySave, EntityValues } from "#protocol/module-api"
import { type Identifier, identifiersOf, type Resource } from "#protocol/resource"
import { entityTypeOf } from "#protocol/site"
import type { DocumentReference } from "#store/content/documents"
import type { PushContext } from "./context.ts"
import { attributeItems, isBlank, storedProperties } from "./field-items.ts"
import { finderOf } from "./link-finder.ts"
import type { MappedField, Mapping } from "./mapping.ts"
import type { Outgoing } from "./read-entity.ts"
import type { Place } from "./sql/placements.ts"
import { keyOfQuestion, questionOf } from "./targets.ts"

const MAX_WARNINGS = 100

/** Turns an entity with its paragraphs into the values that the module takes, with the destination's IDs in them. */
export class Payload {
  readonly warnings = new Set<string>()
  /** The destination's IDs that the values hold, by UUID. */
  readonly targets = new Map<string, EntitySave["targets"][number]>()
  private readonly parts: ReadonlySet<string>

  /** `author` stands in for authors whom the destination lacks. `parts` are the paragraphs that are sent along. */
  constructor(
    private readonly context: PushContext,
    private readonly mapping: Mapping,
    private readonly places: ReadonlyMap<string, Place>,
    private readonly author: number,
    parts: ReadonlyArray<Outgoing>,
  ) {
    this.parts = new Set(parts.map(({ stored }) => stored.uuid))
  }

  async valuesOf(entity: Outgoing): Promise<EntityValues> {
    const { stored, source, mapping, translations } = entity
    const values: Array<EntityValues["translations"][number]> = []
    for (const { langcode, resource, references } of translations) {
      const where = [stored.entityType === "paragraph" ? stored.type : "", translations.length > 1 ? langcode : ""]
        .filter(Boolean)
        .join(", ")
      const warn = (message: string): void => {
        if (this.warnings.size < MAX_WARNINGS) this.warnings.add(where ? `${message} (${where})` : message)
      }
      const attributes = Object.fromEntries(
        Object.entries(resource.attributes).filter(([name]) => !mapping.isSkipped(name)),
      )
      const rewritten = await source.pipeline.rewrite({ ...resource, attributes }, this.linksOf(references))
      rewritten.warnings.forEach(warn)
      const fields = this.fieldsOf(entity, rewritten.resource, warn)
      const [first] = values
      if (first)
        for (const name of Object.keys(fields)) {
          if (own(mapping.models?.bundle.fields, name)?.translatable) continue
          if (!isDeepStrictEqual(fields[name], first.fields[name]))
            warn(`${name} cannot be translated on the destination, so it has the value of ${first.langcode}`)
          delete fields[name]
        }
      values.push({ langcode, fields })
    }
    return { entityType: mapping.entityType, bundle: mapping.bundle, uuid: stored.uuid, translations: values }
  }

  private fieldsOf(
    entity: Outgoing,
    { attributes, relationships }: Resource,
    warn: (message: string) => void,
  ): Record<string, ReadonlyArray<JsonObject>> {
    const fields: Record<string, ReadonlyArray<JsonObject>> = {}
    for (const served of [...Object.keys(attributes), ...Object.keys(relationships)]) {
      const field = entity.mapping.field(served)
      if (field === null || "kind" in field) continue
      const onLoss = (property: string): void =>
        warn(`${served} has a ${property}, for which the destination's field has no place`)
      if (Object.hasOwn(relationships, served)) {
        fields[field.name] = identifiersOf(relationships[served]).flatMap((identifier) => {
          const target = this.targetOf(entity, field, identifier, warn)
          if (!target) return []
          const { target_id, target_revision_id, ...rest } = storedProperties(
            identifier.meta ?? {},
            field.model,
            onLoss,
          )
          return [{ ...rest, ...target }]
        })
      } else if (field.model.targetType !== null && !isBlank(attributes[served])) {
        // Its numbers would be taken for the destination's.
        warn(`${served} is a reference on the destination but not on the source, so it is left out`)
      } else {
        fields[field.name] = attributeItems(attributes[served], field, onLoss).map((item) =>
          typeof item.format === "string" ? { ...item, format: this.mapping.format(item.format) } : item,
        )
      }
    }
    return fields
  }

  /** The properties that point a reference field at its target. Null, with a warning, where it is to be omitted. */
  private targetOf(
    entity: Outgoing,
    { name, model }: MappedField,
    identifier: Identifier,
    warn: (message: string) => void,
  ): JsonObject | null {
    const { id: uuid, type } = identifier
    const entityType = entityTypeOf(entity.source.site, type)
    if (this.parts.has(uuid)) return { part: uuid }
    if (this.mapping.isLeftOut({ type, entityType }) && entityType === "paragraph") return null
    // The parent of a root term, and the anonymous user.
    if (uuid === "virtual" || (entityType === "user" && String(identifier.meta?.drupal_internal__target_id) === "0"))
      return { target_id: 0 }

    const question = entityType === "paragraph" ? null : questionOf(identifier, entity, this.context, this.mapping)
    const place = question && this.places.get(keyOfQuestion(question))
    const targetType = question?.kind === "user" ? "user" : (place?.entityType ?? question?.entityType)
    if (question && place && place.id !== null && (model.targetType ?? targetType) === targetType) {
      if (question.kind === "entity") this.placementOf(uuid)
      const id = question.kind === "config" ? question.id : place.id
      return Object.hasOwn(model.properties, "target_type")
        ? { target_id: id, target_type: targetType }
        : { target_id: id }
    }
    if (name === entity.mapping.models?.type.ownerKey || name === "content_translation_uid") {
      const { remote, site } = this.context
      if (remote.settings.author === undefined && name !== "content_translation_uid")
        warn(
          `Its author has no account on the destination, so it belongs to ${site.account.name}. Choose an account with: ferry remote set ${remote.name} --author NAME`,
        )
      return { target_id: this.author }
    }
    const target = question?.kind === "config" ? `${entityType} ${question.id}` : `${type} ${uuid}`
    warn(
      uuid === "missing"
        ? `${name} omits an entity that the source has deleted`
        : `${name} omits ${target}, which the destination does not have`,
    )
    return null
  }

  /** Where the destination has an entity. Its ID is noted for the module to check. */
  private placementOf(uuid: string): Placement | "absent" {
    const user = this.places.get(`user:${uuid}`)
    const place = this.places.get(uuid) ?? user
    const entityType = place === user ? "user" : place?.entityType
    if (!place || place.id === null || !entityType) return "absent"
    const { id, fileUri, found } = place
    if (id > 0 && place !== user) this.targets.set(uuid, { entityType, id, uuid })
    const path = own(this.context.site.entityTypes, entityType)?.path?.replace("{id}", String(id)) ?? null
    return { uuid, entityType, id, path, fileUri, takenAliases: found?.takenAliases ?? [] }
  }

  private linksOf(references: ReadonlyArray<DocumentReference>): Links {
    const { remote, site } = this.context
    const { languages, publicFilesUrl, imageStyles } = site
    return {
      destination: { remote: remote.name, url: remote.url, languages, publicFilesUrl, imageStyles },
      find: finderOf(references, (uuid) => this.placementOf(uuid)),
    }
  }
}
