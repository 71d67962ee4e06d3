/** Finds the content that a removal would leave with a dead reference. */
import type { Entity } from "../model.ts"
import { isEdited } from "./compare.ts"
import { holdsOwnValues } from "./own-values.ts"
import type { ModuleState } from "./state.ts"
import { referencesOf } from "./undo/pages.ts"

function isInStep(state: ModuleState, entity: Entity): boolean {
  const record = state.records.get(entity)
  return (
    !!record && !state.pending.has(entity) && !isEdited(state, entity, record) && !holdsOwnValues(state, entity, record)
  )
}

/** A deletion waits for the site's own and edited content. With `unlessUsed`, any removal waits for what shows it. */
export function referrerInTheWay(
  state: ModuleState,
  target: Entity,
  deletes: boolean,
  unlessUsed: boolean,
): Entity | undefined {
  const { entityType } = target.bundle
  if (entityType === "file" || (!deletes && !unlessUsed)) return undefined
  const counts = (host: Entity): boolean => (unlessUsed ? deletes || host.access !== "hidden" : !isInStep(state, host))
  const refers = (host: Entity): boolean => {
    const { entities, uuids } = referencesOf(host)
    return entities.includes(`${entityType}/${target.id}`) || (entityType === "media" && uuids.includes(target.uuid))
  }
  return [...state.content.bundles.values()]
    .filter((bundle) => !bundle.kind.config && bundle.entityType !== "paragraph")
    .flatMap(({ entities }) => entities)
    .find((host) => host !== target && refers(host) && counts(host))
}
