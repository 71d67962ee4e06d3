/** Which translations of an entity are published. */
import type { Entity } from "../model.ts"
import type { Value } from "../values.ts"
import { hasLanguage, storedText } from "./compare.ts"
import type { IncomingTranslation } from "./incoming.ts"
import type { ModuleState, WriteRecord } from "./state.ts"

/** A file's `status` says whether it is permanent. */
export const statusFieldOf = ({ bundle }: Entity): string | undefined =>
  bundle.entityType === "file" ? undefined : ["enabled", "status"].find((name) => name in bundle.kind.attributes)

export function isPublishedIn(state: ModuleState, entity: Entity, langcode: string): boolean {
  const name = statusFieldOf(entity)
  return !!name && hasLanguage(entity, langcode) && storedText(state, entity, langcode, name).includes("true")
}

/** The languages that Ferry sent, and in which the entity is published. */
export const publishedLangcodes = (state: ModuleState, entity: Entity, { sent }: WriteRecord): string[] =>
  Object.keys(sent).filter((langcode) => isPublishedIn(state, entity, langcode))

/** The values that unpublish one translation. */
export function unpublishing({ schema }: ModuleState, entity: Entity, langcode: string): IncomingTranslation {
  const values = new Map<string, Value>([[statusFieldOf(entity) ?? "status", false]])
  if (schema.workflows.has(entity.bundle.type)) values.set("moderation_state", "draft")
  return { langcode, values, links: new Map() }
}
