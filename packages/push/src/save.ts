import type { Note } from "#ledger/notes"
import type { EntitySave, SaveResult } from "#protocol/module-api"
import type { Committed, Outcome, Unsaved } from "#runtime/run-kind"
import type { Turn } from "#runtime/turn"
import type { Push } from "./context.ts"
import type { PushEntity } from "./examine.ts"
import { partsWrite, type PushActor, type SavedPart } from "./sql/actors.ts"
import { CONFLICT_REASONS, conflictsWrite, type FoundConflict, settledWrite } from "./sql/conflicts.ts"
import { type KeyedPlace, savedPlacesWrite } from "./sql/placements.ts"

export interface PushOutcome extends Outcome<PushActor> {
  /** Where the entity is on the destination now. */
  readonly place: KeyedPlace | null
  readonly parts: ReadonlyArray<SavedPart>
  readonly conflict?: FoundConflict
}

export function unsavedOutcome(
  { actor }: Turn<PushActor>,
  { state, reason, learned }: Omit<Unsaved, "kind">,
  level: Note["level"] | null,
): PushOutcome {
  const notes = level ? [{ level, message: reason }] : []
  return { actor, learned, state, reason, notes, change: null, bytes: 0, place: null, parts: [] }
}

/** What the destination's answer means for the actor. */
export function outcomeOf(
  turn: Turn<PushActor>,
  { tree, learned }: PushEntity,
  { draft, digest, prune }: Pick<EntitySave, "draft" | "digest"> & Pick<FoundConflict, "prune">,
  result: SaveResult,
  warnings: ReadonlyArray<string>,
): PushOutcome {
  const { actor } = turn
  if (result.status === "failed")
    return unsavedOutcome(turn, { state: "failed", reason: result.message, learned }, "failure")
  const place = { key: actor.uuid, id: result.id, entityType: tree.host.mapping.entityType, fileUri: null, found: null }
  if (result.status === "conflict")
    return {
      ...unsavedOutcome(turn, { state: "skipped", reason: CONFLICT_REASONS[result.reason], learned }, null),
      change: "conflict",
      conflict: {
        uuid: actor.uuid,
        destinationId: result.id,
        reason: result.reason,
        digest,
        differences: result.differences,
        fingerprint: result.fingerprint,
        prune,
      },
      place,
    }
  const savedParts = new Map(result.parts.map((part) => [part.uuid, part]))
  return {
    actor,
    learned,
    bytes: 0,
    reason: null,
    state: draft ? "draft" : "saved",
    change: result.change,
    place: { ...place, fileUri: result.fileUri },
    notes: draft ? [] : [...warnings, ...result.warnings].map((message) => ({ level: "warning", message })),
    parts: (draft ? [] : tree.parts).map(({ stored: { uuid, type }, field }) => {
      const { id = null, change = result.change } = savedParts.get(uuid) ?? {}
      return { host: actor.id, uuid, type, field, id, change }
    }),
  }
}

export const commitPushOutcomes = (push: Push, outcomes: ReadonlyArray<PushOutcome>): Committed => ({
  saved: outcomes.map(({ place, change }) => (place?.id == null ? undefined : { id: place.id, change })),
  writes: [
    savedPlacesWrite(
      push.id,
      outcomes.flatMap(({ place }) => place ?? []),
    ),
    partsWrite(
      push.id,
      outcomes.flatMap(({ parts }) => parts),
    ),
    ...(push.options.dryRun
      ? []
      : [
          conflictsWrite(
            push,
            outcomes.flatMap(({ conflict }) => conflict ?? []),
          ),
          settledWrite(
            push.remoteId,
            outcomes.flatMap(({ actor, state }) => (state === "saved" ? actor.uuid : [])),
          ),
        ]),
  ],
})
