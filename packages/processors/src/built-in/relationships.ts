import { type Identifier, identifiersOf } from "#protocol/resource"
import { entityTypeOf } from "#protocol/site"
import type { FoundReference, Processor, Target } from "../types.ts"

/** The usual configuration types, by name. It is for Drupal before 9.3, which serves no target ID to judge by. */
const USUAL_CONFIG = /_type$|^(?:taxonomy_vocabulary|user_role|menu|view|webform)$/

export const relationships: Processor = {
  name: "relationships",
  description: "Entity reference fields, with paragraphs, files and dynamic references",
  order: -80,
  hooks: {
    findReferences(entity, { site }) {
      const references: Array<FoundReference> = []
      for (const field in entity.relationships) {
        identifiersOf(entity.relationships[field]).forEach((identifier, delta) => {
          // The parent of a root term.
          if (identifier.id === "virtual") return
          const entityType = entityTypeOf(site, identifier.type)
          const target = targetOf(identifier, entityType)
          const { meta } = identifier
          const via = "relationship"
          const found = meta ? { field, delta, via, target, meta } : { field, delta, via, target }
          references.push(entityType === "paragraph" ? { ...found, owned: true } : found)
        })
      }
      return references
    },
  },
}

function targetOf({ id, type, meta }: Identifier, entityType: string): Target {
  if (id === "missing") return { kind: "missing" }
  const targetId = meta?.drupal_internal__target_id
  const isConfig =
    targetId === undefined ? USUAL_CONFIG.test(entityType) : typeof targetId === "string" && !/^\d+$/.test(targetId)
  return { kind: isConfig ? "config" : "uuid", uuid: id, type }
}
