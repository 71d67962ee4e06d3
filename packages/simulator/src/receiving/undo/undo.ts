/** Undoes one entry of an undo log. */
import type { UndoRequest, UndoResult } from "#protocol/undo-api"
import type { Entity, Translation } from "../../model.ts"
import { deleteEntity } from "../delete.ts"
import type { ModuleState } from "../state.ts"
import { setTrashed } from "../trash.ts"
import { advanceChanged, logFieldOf, writeFile } from "../write.ts"
import { contentOf, hindranceOf } from "./obstacles.ts"
import { isExpired } from "./pages.ts"
import { partsOf, type Snapshot } from "./tables.ts"

/** Gives an entity or a paragraph its old values, pinned to the revisions that its own paragraphs have now. */
function restoreValues({ content }: ModuleState, entity: Entity, old: Entity, log: string): void {
  const logField = logFieldOf(entity.bundle)
  const repinned = (each: Translation): Translation => ({
    ...each,
    attributes: logField ? { ...each.attributes, [logField]: log } : each.attributes,
    links: Object.fromEntries(
      Object.entries(each.links).map(([name, items]) => [
        name,
        items.map((item) => (item.revision === undefined ? item : { ...item, revision: item.target.current.id })),
      ]),
    ),
  })
  const [original, ...others] = old.current.translations
  const { revisionField } = entity.bundle.kind
  entity.current = {
    id: revisionField ? content.nextRevision(entity.bundle.entityType) : entity.current.id,
    created: content.clock.stamp(),
    translations: [repinned(original), ...others.map(repinned)],
    previous: revisionField && !entity.removed ? entity.current : undefined,
  }
  entity.access = old.access
  content.byUuid.set(entity.uuid, entity)
  content.setRemoved(entity, false)
  content.version++
}

function restore(state: ModuleState, entity: Entity, snapshot: Snapshot, log: string): void {
  const restored = new Set<Entity>()
  const before = entity.removed ? undefined : { ...entity, aliases: { ...entity.aliases } }
  for (const [each, old] of [...snapshot].reverse()) {
    const isChanged = each === entity || each.removed || contentOf(state, [each]) !== contentOf(state, [old])
    if (isChanged || partsOf(old).some((part) => restored.has(part))) {
      restoreValues(state, each, old, log)
      restored.add(each)
    }
    each.host = old.host
  }
  const { aliases, file } = snapshot.get(entity)!
  for (const langcode of Object.keys({ ...entity.aliases, ...aliases }))
    state.content.setAlias(entity, langcode, aliases?.[langcode] ?? null)
  if (file) writeFile(state, entity, file.uri, file.lost ? undefined : file.body, file.mime)
  if (before) advanceChanged(state, entity, before, restored.size > 1)
}

export function undoEntity(
  state: ModuleState,
  { entityType, uuid }: UndoRequest["entities"][number],
  { push, undoLog }: Omit<UndoRequest, "entities">,
): UndoResult {
  const entry = state.undo.find(undoLog, uuid)
  if (entry?.entity.bundle.entityType !== entityType || isExpired(state, undoLog))
    return {
      status: "failed",
      uuid,
      code: "refused",
      message: "The undo log has no entry for it, or is past its time.",
    }
  const hindrance = entry.undone ? null : hindranceOf(state, entry)
  if (hindrance?.code === "waits") return { status: "waits", uuid, message: hindrance.message }
  if (hindrance) return { status: "left", uuid, ...hindrance }
  const { entity, before, undone } = entry
  if (!undone && before) {
    restore(state, entity, before, `Entity Ferry, rollback of push ${push}`)
    entry.restoreRecord()
    if (entry.wasTrashed) setTrashed(state, entity, true)
    state.undo.journal.push({ log: undoLog, entity })
  } else if (!undone && !entity.removed) deleteEntity(state, entity)
  entry.undone = true
  return { status: "undone", uuid }
}
