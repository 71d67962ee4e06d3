/** What deleting an entity takes along, and what it must not. */
import { withParagraphs } from "../edits.ts"
import type { Entity, Revision, Translation } from "../model.ts"
import { isValues } from "../values.ts"
import { ownRedirectsTo, urisOf } from "./redirects.ts"
import type { ModuleState } from "./state.ts"
import { releaseUri } from "./write.ts"

export const hostOf = (entity: Entity): Entity => (entity.host ? hostOf(entity.host.entity) : entity)

/** Whether Drupal would delete or change a translation's entity along with the target. */
function hangsOn({ bundle }: Entity, { links, attributes }: Translation, target: Entity): boolean {
  const holds = (field: string): boolean => links[field]?.some((item) => item.target === target) ?? false
  if (target.file)
    return (
      Object.keys(links).some(holds) ||
      JSON.stringify(attributes, (_, value: unknown) => (typeof value === "bigint" ? "" : value)).includes(target.uuid)
    )
  if (bundle.entityType === "taxonomy_term") return holds("parent")
  if (bundle.entityType === "comment") return holds("entity_id") || holds("pid")
  if (bundle.entityType !== "menu_link_content") return false
  const { link, parent } = attributes
  return (
    parent === `menu_link_content:${target.uuid}` || (isValues(link) && urisOf(target).some((uri) => uri === link.uri))
  )
}

/** The child terms, comments, menu links and own redirects of an entity, or the content that uses a file. */
export function dependentsOf(state: ModuleState, target: Entity): Entity[] {
  const { content } = state
  const types = [
    "comment",
    "menu_link_content",
    ...(target.bundle.entityType === "taxonomy_term" ? ["taxonomy_term"] : []),
  ]
  const isHeld = (entity: Entity): boolean =>
    !entity.host ||
    (isHeld(entity.host.entity) &&
      entity.host.entity.current.translations.some(({ links }) =>
        Object.values(links)
          .flat()
          .some((item) => item.target === entity),
      ))
  const found = [...content.bundles.values()]
    .filter(({ entityType }) => target.file !== undefined || types.includes(entityType))
    .flatMap(({ entities }) => entities)
    .filter((each) => each.current.translations.some((one) => hangsOn(each, one, target)) && isHeld(each))
  return [...new Set(found.map(hostOf)), ...ownRedirectsTo(state, target)].filter((each) => each !== target)
}

export const inUseMessage = ({ bundle, id }: Entity): string => `The site's ${bundle.entityType} ${id} depends on it.`

/** Hands each paragraph that another page holds in any revision over to that page, so that it is not deleted. */
function releaseSharedParts({ content }: ModuleState, entity: Entity): void {
  const own = withParagraphs(entity)
  if (own.size === 1) return
  for (const holder of [...content.bundles.values()].flatMap(({ entities }) => entities)) {
    if (own.has(holder)) continue
    for (let revision: Revision | undefined = holder.current; revision; revision = revision.previous)
      for (const [field, items] of revision.translations.flatMap(({ links }) => Object.entries(links)))
        for (const { target } of items)
          if (target !== entity && own.has(target)) target.host = { entity: holder, field }
  }
}

export function deleteEntity(state: ModuleState, entity: Entity): void {
  releaseSharedParts(state, entity)
  releaseUri(state, entity)
  for (const langcode of Object.keys(entity.aliases ?? {})) state.content.setAlias(entity, langcode, null)
  for (const each of withParagraphs(entity)) state.content.setRemoved(each, true)
  state.records.delete(entity)
  state.pending.delete(entity)
}
