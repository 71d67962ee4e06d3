/** The rules by which one entity is unpublished, deleted or left. */
import type { RemoveRequest, RemoveResult } from "#protocol/module-api"
import { sha256Of } from "../bodies.ts"
import type { Entity } from "../model.ts"
import type { Value } from "../values.ts"
import { bodyHashOf, fingerprintOf, hasLanguage, isEdited, storedText } from "./compare.ts"
import { deleteEntity, dependentsOf, inUseMessage } from "./delete.ts"
import { isForeign } from "./plan.ts"
import type { ModuleState, Sent, WriteRecord } from "./state.ts"
import { beginEntry } from "./undo/note.ts"
import { statusFieldOf, write } from "./write.ts"

/** The languages that Ferry sent, and in which the entity is published. */
export function publishedLangcodes(state: ModuleState, entity: Entity, { sent }: WriteRecord): string[] {
  const name = statusFieldOf(entity)
  return Object.keys(sent).filter(
    (langcode) => name && hasLanguage(entity, langcode) && storedText(state, entity, langcode, name).includes("true"),
  )
}

/** Whether the site has added a translation, or filled in a field that Ferry never sent. */
const hasOwnValues = (state: ModuleState, entity: Entity, sent: Sent): boolean =>
  entity.current.translations.some(({ langcode, attributes, links }) =>
    ["langcode", ...Object.keys({ ...attributes, ...links })].some((field) => {
      const destination = storedText(state, entity, langcode, field)
      return isForeign(entity.bundle, sent, { langcode, field, destination })
    }),
  )

function unpublish(state: ModuleState, entity: Entity, record: WriteRecord, push: string): void {
  const name = statusFieldOf(entity) ?? "status"
  const wasEdited = isEdited(state, entity, record)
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
  state.records.set(entity, { ...record, push, digest: "", complete: false, unpublished: true, fingerprint })
}

export function removeEntity(
  state: ModuleState,
  { entityType, uuid }: RemoveRequest["entities"][number],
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
  const held = [{ uuid, sent: record.sent }, ...record.parts]
  const takesOwn = mode === "delete" && held.some((each) => hasOwnValues(state, state.content.get(each), each.sent))
  if (!overwrite && (isPending || takesOwn || isEdited(state, entity, record))) {
    const fingerprint = sha256Of([fingerprintOf(state, entity, record), bodyHashOf(entity)].join())
    return { status: "conflict", uuid, reason: isPending ? "pending" : "edited", fingerprint }
  }
  const [dependent] = mode === "delete" ? dependentsOf(state, entity) : []
  if (dependent) return { status: "failed", uuid, code: "in_use", message: inUseMessage(dependent) }
  if (dryRun) return { status: "removed", uuid }
  const endEntry = beginEntry(state, entity, mode === "delete" ? "deleted" : "unpublished", { push, undoLog })
  if (mode === "delete") deleteEntity(state, entity)
  else unpublish(state, entity, record, push)
  endEntry(entity)
  return { status: "removed", uuid }
}
