/** The rules by which one entity is unpublished, deleted or left. */
import type { RemoveRequest, RemoveResult } from "#protocol/module-api"
import type { Entity } from "../model.ts"
import type { Value } from "../values.ts"
import { fieldTextsOf, fingerprintOf, isEdited, storedText } from "./compare.ts"
import { conflictFingerprint } from "./conflict-fingerprint.ts"
import { deleteEntity, dependentsOf, inUseMessage } from "./delete.ts"
import { holdsOwnValues } from "./own-values.ts"
import { referrerInTheWay } from "./referrers.ts"
import type { ModuleState, WriteRecord } from "./state.ts"
import { publishedLangcodes, statusFieldOf } from "./status.ts"
import { beginEntry } from "./undo/note.ts"
import { write } from "./write.ts"

function unpublish(state: ModuleState, entity: Entity, record: WriteRecord, push: string): void {
  const name = statusFieldOf(entity) ?? "status"
  const wasEdited = isEdited(state, entity, record)
  const before = fieldTextsOf(state, entity, record)
  const langcodes = publishedLangcodes(state, entity, record)
  const statusOf = (langcode: string): Value =>
    !langcodes.includes(langcode) && storedText(state, entity, langcode, name).includes("true")
  const translations = entity.current.translations.map(({ langcode }) => ({
    langcode,
    values: new Map([[name, statusOf(langcode)]]),
    links: new Map(),
  }))
  const writing = { log: `Entity Ferry, push ${push}`, draft: false, newRevision: true, removed: [] }
  write(state, { bundle: entity.bundle, uuid: entity.uuid, existing: entity, translations }, writing)
  const fingerprint = wasEdited ? record.fingerprint : fingerprintOf(state, entity, record)
  const now = Object.entries(fieldTextsOf(state, entity, record))
  const texts = record.texts && {
    ...record.texts,
    ...Object.fromEntries(now.filter(([key, text]) => before[key] !== text)),
  }
  state.records.set(entity, { ...record, push, digest: "", complete: false, unpublished: true, fingerprint, texts })
}

export function removeEntity(
  state: ModuleState,
  { entityType, uuid, seen, unlessUsed = false }: RemoveRequest["entities"][number],
  { push, undoLog = push, mode, dryRun, overwrite }: Omit<RemoveRequest, "entities">,
): RemoveResult {
  if (!state.isWritable(entityType))
    return { status: "failed", uuid, code: "refused", message: `The site does not let Ferry write ${entityType}.` }
  const entity = state.content.byUuid.get(uuid)
  if (entity?.bundle.entityType !== entityType) return { status: "unchanged", uuid }
  if (entity.removed)
    return { status: state.undo.find(undoLog, uuid)?.action === "deleted" ? "removed" : "unchanged", uuid }
  const record = state.records.get(entity)
  if (!record?.written) return { status: "unchanged", uuid }
  if (mode === "unpublish" && publishedLangcodes(state, entity, record).length === 0)
    return { status: record.unpublished && record.push === push ? "removed" : "unchanged", uuid }

  const isPending = state.pending.has(entity)
  const deletes = mode === "delete"
  if (isPending || (deletes && holdsOwnValues(state, entity, record)) || isEdited(state, entity, record)) {
    const fingerprint = conflictFingerprint(state, entity)
    if (!overwrite || (seen ?? fingerprint) !== fingerprint)
      return { status: "conflict", uuid, reason: isPending ? "pending" : "edited", fingerprint }
  }
  const dependent =
    (deletes ? dependentsOf(state, entity)[0] : undefined) ?? referrerInTheWay(state, entity, deletes, unlessUsed)
  if (dependent) return { status: "failed", uuid, code: "in_use", message: inUseMessage(dependent) }
  if (dryRun) return { status: "removed", uuid }
  const endEntry = beginEntry(state, entity, mode === "delete" ? "deleted" : "unpublished", { push, undoLog })
  if (mode === "delete") deleteEntity(state, entity)
  else unpublish(state, entity, record, push)
  endEntry(entity)
  return { status: "removed", uuid }
}
