import { sha256Of } from "../bodies.ts"
import type { Entity } from "../model.ts"
import type { ModuleState } from "./state.ts"
import { contentOf } from "./undo/obstacles.ts"
import { snapshotOf } from "./undo/tables.ts"

/** A hash of all that overwriting or removing an entity could lose. It changes with each further edit or draft. */
export const conflictFingerprint = (state: ModuleState, entity: Entity): string =>
  sha256Of(`${contentOf(state, snapshotOf(entity).values())} ${state.pending.get(entity) ?? ""}`)
