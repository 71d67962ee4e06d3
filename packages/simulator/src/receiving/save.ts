/** The rules by which one entity is created, completed, adopted, updated or left as a conflict. */
import type { EntitySave, SaveRequest, SaveResult } from "#protocol/module-api"
import type { Entity } from "../model.ts"
import { fieldTextsOf, fingerprintOf, hasLostBody, isEdited } from "./compare.ts"
import { conflictFingerprint } from "./conflict-fingerprint.ts"
import { losesEdit } from "./edits-at-stake.ts"
import { bodyFor, sharersOf } from "./files.ts"
import { type Plan, planSave } from "./plan.ts"
import { type Change, type ModuleState, type Saved, SaveFailure, type WriteRecord } from "./state.ts"
import { beginEntry, type PushNames } from "./undo/note.ts"
import { revive } from "./trash.ts"
import { write, writeFile } from "./write.ts"

type Options = Omit<SaveRequest, "entities">
type Conflict = Extract<SaveResult, { status: "conflict" }>

const MAX_DIFFERENCES = 100

function checkTargets({ content }: ModuleState, { targets }: EntitySave, dryRun: boolean): void {
  for (const { entityType, id, uuid } of targets) {
    const target = content.byNumber(entityType, id)
    // A user who was matched by name has another UUID here.
    const isRight = entityType === "user" ? target !== undefined : target?.uuid === uuid
    if (!isRight && !(dryRun && id === 0))
      throw new SaveFailure("stale", `${entityType} ${id} is not ${uuid} any more.`)
  }
}

function resultOf(state: ModuleState, save: EntitySave, plan: Plan, change: Change): Saved {
  const { file } = plan
  const bodiless =
    file?.sha256 === null && !save.draft ? [`uri: Ferry has no body for ${file.uri}, so the file has none.`] : []
  return {
    status: "saved",
    uuid: save.uuid,
    id: state.find(save.uuid)?.id ?? 0,
    change,
    fileUri: file?.uri ?? null,
    parts: plan.parts.map(({ incoming: { uuid }, change }) => ({ uuid, id: state.find(uuid)?.id ?? 0, change })),
    warnings: [...plan.takenAliases, ...(change === "unchanged" ? [] : plan.violations), ...bodiless],
  }
}

const unchanged = ({ uuid, id, file }: Entity, parts: Saved["parts"]): Saved => ({
  status: "saved",
  uuid,
  id,
  change: "unchanged",
  fileUri: file?.uri ?? null,
  parts: parts.map((part) => ({ ...part, change: "unchanged" })),
  warnings: [],
})

const fieldsSent = ({ host, parts }: Plan): Pick<WriteRecord, "sent" | "parts"> => ({
  sent: host.sent,
  parts: parts.map(({ incoming, sent }) => ({ uuid: incoming.uuid, sent })),
})

const conflict = (state: ModuleState, entity: Entity, plan: Plan, record: WriteRecord | undefined): Conflict => ({
  status: "conflict",
  uuid: entity.uuid,
  id: entity.id,
  reason: !record ? "foreign" : state.pending.has(entity) ? "pending" : "edited",
  fingerprint: conflictFingerprint(state, entity),
  differences: [plan.host, ...plan.parts].flatMap((step) => step.differences).slice(0, MAX_DIFFERENCES),
})

/** What the new record must not take for Ferry's: edits in translations that were not sent, and an edited alias. */
function editsLeft(state: ModuleState, entity: Entity, record: WriteRecord, plan: Plan): Record<string, string | null> {
  const isWritten = (uuid: string, langcode: string, field: string): boolean => {
    const step = [plan.host, ...plan.parts].find(({ incoming }) => incoming.uuid === uuid)
    const sent = step?.incoming.translations.find((each) => each.langcode === langcode)
    return !step || step.removed.includes(langcode) || (!!sent && (sent.values.has(field) || sent.links.has(field)))
  }
  const edits = Object.entries(record.texts ? fieldTextsOf(state, entity, record) : {}).filter(([key, text]) => {
    const [uuid = "", langcode = "", field = ""] = key.split(" ")
    return text !== null && text !== record.texts?.[key] && !isWritten(uuid, langcode, field)
  })
  return Object.fromEntries(edits.map(([key]) => [key, record.texts?.[key] ?? null]))
}

function commit(state: ModuleState, save: EntitySave, plan: Plan, change: Change, names: PushNames): Saved {
  const { push } = names
  const { host, parts, file } = plan
  const { existing, translations } = host.incoming
  const before = existing && state.records.get(existing)
  const left = before ? editsLeft(state, existing, before, plan) : {}
  const isWritten = change !== "unchanged"
  const newBody =
    isWritten && file?.present === undefined && save.body ? bodyFor(state, existing, save.body) : undefined
  const endEntry = beginEntry(state, existing, existing ? "updated" : "created", names)
  const writing = { log: `Entity Ferry, push ${push}`, draft: save.draft, newRevision: change === "updated" }
  for (const { incoming, removed } of parts.filter((part) => part.change !== "unchanged"))
    write(state, incoming, { ...writing, removed })
  const holdsChange = parts.some((part) => part.change !== "unchanged")
  const entity =
    existing && !isWritten ? existing : write(state, host.incoming, { ...writing, removed: host.removed, holdsChange })
  if (file && isWritten)
    writeFile(state, entity, file.uri, newBody ?? file.present, translations[0]?.values.get("filemime"))
  if (file?.sha256) {
    state.uploads.delete(file.sha256)
    state.filesByHash.set(file.sha256, entity)
  }
  const sent = fieldsSent(plan)
  const aliased = isWritten ? translations.filter(({ values }) => values.has("path")) : []
  const result = resultOf(state, save, plan, change)
  state.records.set(entity, {
    ...sent,
    digest: save.digest,
    complete: !save.draft && plan.takenAliases.length === 0,
    fingerprint: fingerprintOf(state, entity, sent),
    texts: { ...fieldTextsOf(state, entity, sent), ...left },
    lacks: save.lacks,
    aliases: {
      ...before?.aliases,
      ...Object.fromEntries(aliased.map(({ langcode }) => [langcode, entity.aliases?.[langcode]])),
    },
    push,
    result,
    draft: save.draft,
    written: isWritten || (before?.written ?? false),
    file: file && {
      askedUri: file.askedUri,
      sha256: file.sha256,
      written:
        newBody !== undefined ||
        (before?.file?.sha256 === file.sha256 && before.file.written) ||
        sharersOf(state, entity).some((other) => state.records.get(other)?.file?.written),
    },
  })
  if (isWritten) endEntry(entity)
  return result
}

function decide(state: ModuleState, save: EntitySave, options: Options): SaveResult {
  const { push, strict, dryRun } = options
  const existing = state.find(save.uuid)
  const record = existing && state.records.get(existing)
  const plan = planSave(state, save, record)
  checkTargets(state, save, dryRun)
  const carryOut = (change: Change): Saved => {
    if (strict && change !== "unchanged" && plan.violations.length > 0)
      throw new SaveFailure("invalid", plan.violations.join(" "))
    return dryRun ? resultOf(state, save, plan, change) : commit(state, save, plan, change, options)
  }
  if (!existing) return carryOut("created")

  const isRepeat = record?.push === push
  if (save.draft) return isRepeat && record.draft ? record.result : unchanged(existing, [])
  const isUntouched = record !== undefined && !isEdited(state, existing, record)
  const isSame = record?.digest === save.digest && plan.host.removed.length + plan.unpublished.length === 0
  if (isUntouched && isSame && !record.draft && !hasLostBody(existing, record)) {
    if (isRepeat) return record.result
    if (record.complete) return unchanged(existing, record.result.parts)
  }
  const completes = isUntouched && record.draft
  if (!completes && plan.host.change === "unchanged") return carryOut("unchanged")
  const isFree =
    record !== undefined &&
    !state.pending.has(existing) &&
    !losesEdit(state, existing, record, plan) &&
    ![plan.host, ...plan.parts].some((step) => step.touchesForeign)
  const found = isFree ? null : conflict(state, existing, plan, record)
  if (found && !(save.overwrite && (save.seen ?? found.fingerprint) === found.fingerprint)) return found
  return carryOut(completes && isFree ? "created" : "updated")
}

export function saveEntity(state: ModuleState, save: EntitySave, options: Options): SaveResult {
  try {
    return revive(state, save.uuid, options, () => decide(state, save, options))
  } catch (error) {
    if (!(error instanceof SaveFailure)) throw error
    return { status: "failed", uuid: save.uuid, code: error.code, message: error.message }
  }
}
