import type { Entity } from "../../model.ts"
import type { ModuleState } from "../state.ts"
import { type Entry, snapshotOf } from "./tables.ts"

export interface PushNames {
  readonly push: string
  readonly undoLog?: string | undefined
}

/** Takes the snapshot before a write. Call the result after it, with the entity. */
export function beginEntry(
  { undo, records }: ModuleState,
  existing: Entity | undefined,
  action: Entry["action"],
  { push, undoLog = push }: PushNames,
): (entity: Entity) => void {
  const [before, record] = existing ? [snapshotOf(existing), records.get(existing)] : []
  return (entity) => {
    const restoreRecord = (): void => void (record ? records.set(entity, record) : records.delete(entity))
    undo.note({ log: undoLog, push, entity, action, before, restoreRecord })
  }
}
