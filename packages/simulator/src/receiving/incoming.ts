/** What Ferry sent for one entity or paragraph, checked against the site's model. Nothing is written here. */
import type { EntityValues } from "#protocol/module-api"
import type { Bundle, Entity } from "../model.ts"
import { parseLanguage } from "../options.ts"
import type { Value, Values } from "../values.ts"
import { type Field, isReference } from "./field-types.ts"
import { checkItem } from "./guards.ts"
import { isTranslatable } from "./infer.ts"
import { servedValue, storedItem } from "./items.ts"
import { type ModuleState, SaveFailure } from "./state.ts"

/** An item of a reference field. A paragraph is named by its UUID, since it may not exist yet. */
export interface Link {
  readonly target: Entity | string
  readonly meta: Values | undefined
}

export interface IncomingTranslation {
  readonly langcode: string
  readonly values: Map<string, Value>
  readonly links: Map<string, ReadonlyArray<Link>>
}

export interface Incoming {
  readonly uuid: string
  readonly bundle: Bundle
  readonly existing: Entity | undefined
  readonly translations: ReadonlyArray<IncomingTranslation>
}

export interface Reading {
  readonly state: ModuleState
  /** The parts that have been read, which alone can be pointed at, and whether a field holds each. */
  readonly parts: Map<string, boolean>
  /** Each names its field. */
  readonly violations: string[]
}

const MAX_LABEL_CHARS = 255
export const NO_LANGUAGE: ReadonlyArray<string> = ["und", "zxx"]

function linksOf(
  { state, parts, violations }: Reading,
  name: string,
  field: Field,
  items: ReadonlyArray<Values>,
): Link[] {
  return items.flatMap(({ part, ...given }): Link[] => {
    const { target_id: id, target_type: type, target_revision_id, ...rest } = storedItem(name, field, given)
    const meta = Object.keys(rest).length > 0 ? rest : undefined
    if (part !== undefined || field.targetType === "paragraph") {
      if (typeof part !== "string" || !parts.has(part) || (field.targetType ?? "paragraph") !== "paragraph") {
        throw new SaveFailure("invalid", `${name} holds what is no paragraph among the parts before it.`)
      }
      parts.set(part, true)
      return [{ target: part, meta }]
    }
    // 0 is the parent of a root term, and the anonymous user.
    if (id === null || id === 0) return []
    const entityType = field.targetType ?? String(type)
    const target =
      typeof id === "number" ? state.content.byNumber(entityType, id) : state.findConfig(entityType, String(id))
    if (!target) violations.push(`${name}: The referenced entity (${entityType}: ${String(id)}) does not exist.`)
    return target ? [{ target, meta }] : []
  })
}

function readTranslation(
  reading: Reading,
  bundle: Bundle,
  sent: EntityValues["translations"][number],
  isFirst: boolean,
): IncomingTranslation {
  const { state, violations } = reading
  const { langcode } = sent
  const known = [...NO_LANGUAGE, ...state.content.settings.languages.map((entry) => parseLanguage(entry).langcode)]
  if (!known.includes(langcode)) throw new SaveFailure("invalid", `The site has no language ${langcode}.`)
  const translation: IncomingTranslation = { langcode, values: new Map(), links: new Map() }
  for (const [name, items] of Object.entries(sent.fields as Record<string, ReadonlyArray<Values>>)) {
    const field = state.schema.fieldsOf(bundle).get(name)
    if (!field) throw new SaveFailure("invalid", `${bundle.type} has no field ${name}.`)
    if (!field.writable) throw new SaveFailure("refused", `The field ${name} cannot be written.`)
    if (!field.translatable && !isFirst) throw new SaveFailure("invalid", `The field ${name} is not translatable.`)
    for (const item of items) checkItem(state, name, field, item)
    if (field.cardinality > 0 && items.length > field.cardinality) {
      violations.push(`${name}: This field cannot hold more than ${field.cardinality} values.`)
    }
    if (isReference(field)) translation.links.set(name, linksOf(reading, name, field, items))
    else translation.values.set(name, servedValue(name, field, items))
  }
  const label = translation.values.get(bundle.kind.labelField ?? "")
  if (typeof label === "string" && label.length > MAX_LABEL_CHARS) {
    violations.push(`${bundle.kind.labelField}: This may not be longer than ${MAX_LABEL_CHARS} characters.`)
  }
  const alias = translation.values.get("path")
  if (typeof alias === "string" && !alias.startsWith("/"))
    throw new SaveFailure("invalid", `The alias ${alias} does not start with a slash.`)
  const moderation = translation.values.get("moderation_state")
  if (typeof moderation === "string") {
    const states = state.schema.workflows.get(bundle.type)
    if (states && !states.includes(moderation))
      throw new SaveFailure("invalid", `The workflow has no state ${moderation}.`)
  }
  return translation
}

export function readIncoming(
  reading: Reading,
  { entityType, bundle: name, uuid, translations }: EntityValues,
): Incoming {
  const { state } = reading
  const kind = [...state.content.bundles.values()].find((each) => each.entityType === entityType)?.kind
  if (!kind) throw new SaveFailure("invalid", `The site has no entity type ${entityType}.`)
  if (kind.config || !state.isWritable(entityType)) {
    throw new SaveFailure("refused", `Entities of the type ${entityType} cannot be written.`)
  }
  const bundle = state.content.bundles.get(`${entityType}--${name}`)
  if (!bundle) throw new SaveFailure("invalid", `${entityType} has no bundle ${name}.`)
  const existing = state.find(uuid)
  if (existing && existing.bundle !== bundle) {
    throw new SaveFailure("refused", `The site has this UUID as ${existing.bundle.type}, and not as ${bundle.type}.`)
  }
  if (new Set(translations.map(({ langcode }) => langcode)).size < translations.length) {
    throw new SaveFailure("invalid", "A language comes twice.")
  }
  const hasNoLanguage = translations.some(({ langcode }) => NO_LANGUAGE.includes(langcode))
  if (translations.length > 1 && (hasNoLanguage || !isTranslatable(bundle)))
    throw new SaveFailure("invalid", `${bundle.type} cannot be translated.`)
  return {
    uuid,
    bundle,
    existing,
    translations: translations.map((each, at) => readTranslation(reading, bundle, each, at === 0)),
  }
}
