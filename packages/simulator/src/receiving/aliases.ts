import type { Alias } from "#protocol/module-api"
import type { Entity } from "../model.ts"
import type { ModuleState } from "./state.ts"

/** Whether an alias leads to another page, whose alias Ferry did not write. */
export function isTaken(state: ModuleState, { alias, langcode }: Alias, asker: Entity | undefined): boolean {
  return [langcode, "und"].some((each) => {
    const holder = state.content.byAlias.get(`${each} ${alias}`)
    if (!holder || holder.removed || holder === asker) return false
    return state.records.get(holder)?.aliases?.[each] !== alias
  })
}
