import { attribute, property, textOf } from "#drupal/read/fields"
import type { Dependency } from "#ledger/pause"
import type { Question } from "#protocol/module-api"
import { type Identifier, identifiersOf } from "#protocol/resource"
import { entityTypeOf, publicField } from "#protocol/site"
import type { PushContext } from "./context.ts"
import { type Mapping, NEVER_SELECTED } from "./mapping.ts"
import type { EntityTree, Outgoing } from "./read-entity.ts"

/** A question to the destination. For a user, `remoteId` is the site that can tell the name. */
export type Asked = Question & { readonly remoteId?: number }

/** The key under which the answer is kept. An entity's is its UUID. */
export const keyOfQuestion = (question: Question): string =>
  question.kind === "entity"
    ? question.uuid
    : question.kind === "user"
      ? `user:${question.uuid ?? `name:${question.name}`}`
      : `config:${question.entityType}:${question.id}`

const hasNumber = ({ meta }: Identifier): boolean => /^\d*$/.test(String(meta?.drupal_internal__target_id ?? ""))

/** What to ask about the target of a reference field. Null for a target that needs no asking, or has no name. */
export function questionOf(
  identifier: Identifier,
  { source }: Outgoing,
  { site }: PushContext,
  mapping: Mapping,
): Asked | null {
  const { type, id: uuid, meta } = identifier
  if (uuid === "virtual" || uuid === "missing") return null
  const { entityType } = mapping.type(source.site, type)
  const number = meta?.drupal_internal__target_id
  if (entityType === "user")
    return String(number) === "0" ? null : { kind: "user", uuid, name: null, remoteId: source.remote.id }
  if (site.configTypes.includes(entityType) || !hasNumber(identifier))
    return number == null ? null : { kind: "config", entityType, id: String(number) }
  return { kind: "entity", uuid, entityType }
}

/** What to ask about an entity itself. */
export function ownQuestion({ stored, mapping, translations, source }: Outgoing): Question {
  const aliases = translations.flatMap(({ langcode, resource }) => {
    const alias = textOf(property(attribute(source.site, resource, "path"), "alias"))
    return alias && mapping.field(publicField(source.site, stored.type, "path")) !== null ? [{ alias, langcode }] : []
  })
  return { kind: "entity", uuid: stored.uuid, entityType: mapping.entityType, aliases }
}

/** All that an entity and its paragraphs point at, but for those paragraphs. */
export function questionsOf({ host, parts }: EntityTree, context: PushContext, mapping: Mapping): ReadonlyArray<Asked> {
  const questions = new Map<string, Asked>()
  const ask = (question: Asked | null): void => void (question && questions.set(keyOfQuestion(question), question))
  for (const entity of [host, ...parts])
    for (const { resource, references } of entity.translations) {
      for (const { uuid, via, target, locator } of references) {
        if (uuid === null || via === "relationship") continue
        const entityType = target ? mapping.type(entity.source.site, target.type).entityType : null
        if (entityType === "user" || locator?.startsWith("number:user:"))
          ask({ kind: "user", uuid, name: null, remoteId: entity.source.remote.id })
        else ask({ kind: "entity", uuid, entityType })
      }
      for (const [field, data] of Object.entries(resource.relationships))
        if (entity.mapping.field(field) !== null)
          for (const identifier of identifiersOf(data))
            if (entityTypeOf(entity.source.site, identifier.type) !== "paragraph")
              ask(questionOf(identifier, entity, context, mapping))
    }
  return [...questions.values()]
}

/** The stored entities that have to be on the destination first. */
export function dependenciesOfTree({ host, parts }: EntityTree, mapping: Mapping): ReadonlyArray<Dependency> {
  const dependencies = new Map<string, Dependency>()
  for (const { translations } of [host, ...parts])
    for (const { references } of translations)
      for (const { uuid, target, config, field, via } of references)
        if (
          uuid &&
          target &&
          !config &&
          !NEVER_SELECTED.includes(target.entityType) &&
          !mapping.isLeftOut(target) &&
          !dependencies.has(uuid)
        )
          dependencies.set(uuid, { uuid, type: target.type, field, via, role: "dependency" })
  return [...dependencies.values()]
}

export const authorQuestion = (name: string): Question => ({ kind: "user", uuid: null, name })
