/** What the module does on a site with the Trash module, where a deleted entity keeps its UUID. */
import type { SaveRequest, SaveResult } from "#protocol/module-api"
import { withParagraphs } from "../edits.ts"
import type { Entity } from "../model.ts"
import type { ModuleState } from "./state.ts"
import { beginEntry } from "./undo/note.ts"

export function setTrashed({ content, trashed }: ModuleState, entity: Entity, isTrashed: boolean): void {
  for (const each of withParagraphs(entity)) content.setRemoved(each, isTrashed)
  if (isTrashed) trashed.add(entity)
  else trashed.delete(entity)
}

/** Runs a save. An entity in the trash is taken out for it and counts as created, unless the save does not go through. */
export function revive(
  state: ModuleState,
  uuid: string,
  options: Omit<SaveRequest, "entities">,
  save: () => SaveResult,
): SaveResult {
  const entity = state.content.byUuid.get(uuid)
  if (!entity?.removed || !state.trashed.has(entity)) return save()
  setTrashed(state, entity, false)
  const endEntry = beginEntry(state, entity, "updated", options)
  let result: SaveResult | undefined
  try {
    result = save()
  } finally {
    if (result?.status !== "saved" || options.dryRun) setTrashed(state, entity, true)
  }
  if (result.status !== "saved") return result
  const created = { ...result, change: "created" as const }
  if (options.dryRun) return created
  endEntry(entity)
  const [entry, record] = [state.undo.find(options.undoLog ?? options.push, uuid), state.records.get(entity)]
  if (entry) entry.wasTrashed = true
  if (record) state.records.set(entity, { ...record, push: options.push, result: created })
  return created
}
