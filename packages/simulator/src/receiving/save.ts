/** The rules by which one entity is created, completed, adopted, updated or left as a conflict. */
import type { EntitySave, SaveRequest, SaveResult } from "#protocol/module-api"
import type { Entity } from "../model.ts"
import { fingerprintOf, isEdited } from "./compare.ts"
import { bodyFor } from "./files.ts"
import { type Plan, planSave } from "./plan.ts"
import { type Change, type ModuleState, SaveFailure, type WriteRecord } from "./state.ts"
import { write, writeFile } from "./write.ts"

type Options = Omit<SaveRequest, "entities">

const MAX_DIFFERENCES = 100

function checkTargets({ content }: ModuleState, { targets }: EntitySave): void {
  for (const { entityType, id, uuid } of targets) {
    if (content.byNumber(entityType, id)?.uuid !== uuid)
      throw new SaveFailure("stale", `${entityType} ${id} is not ${uuid} any more.`)
  }
}

function saved(
  state: ModuleState,
  save: EntitySave,
  change: Change,
  partChange: (at: number) => Change,
  plan: Plan,
): SaveResult {
  const entity = state.find(save.uuid)
  return {
    status: "saved",
    uuid: save.uuid,
    id: entity?.id ?? 0,
    change,
    fileUri: plan.file?.uri ?? null,
    parts: save.parts.map(({ uuid }, at) => ({ uuid, id: state.find(uuid)?.id ?? 0, change: partChange(at) })),
    warnings: [...plan.violations, ...plan.takenAliases],
  }
}

const recordedParts = ({ parts }: Plan): WriteRecord["parts"] =>
  parts.map(({ incoming, sent, change }) => ({ uuid: incoming.uuid, sent, change }))

function conflict(state: ModuleState, entity: Entity, plan: Plan, hasRecord: boolean): SaveResult {
  return {
    status: "conflict",
    uuid: entity.uuid,
    id: entity.id,
    reason: state.pending.has(entity) ? "pending" : hasRecord ? "edited" : "foreign",
    fingerprint: fingerprintOf(state, entity, { sent: plan.host.sent, parts: recordedParts(plan) }),
    differences: [plan.host, ...plan.parts].flatMap((step) => step.differences).slice(0, MAX_DIFFERENCES),
  }
}

function commit(state: ModuleState, save: EntitySave, plan: Plan, change: Change, push: string): void {
  const { host, parts, file } = plan
  const { existing, translations } = host.incoming
  const before = existing && state.records.get(existing)
  const isWritten = change !== "unchanged"
  const needsBody = isWritten && file?.present === undefined && save.body !== null
  const body = file && needsBody && save.body ? bodyFor(state, existing, save.body) : file?.present
  const writing = { log: `Pushed by Entity Ferry: ${push}`, draft: save.draft, newRevision: change === "updated" }
  for (const part of parts)
    if (part.change !== "unchanged") write(state, part.incoming, { ...writing, removed: part.removed })
  const entity = existing && !isWritten ? existing : write(state, host.incoming, { ...writing, removed: host.removed })
  if (file && isWritten) writeFile(state, entity, file.uri, body, translations[0]?.values.get("filemime"))
  if (save.body && needsBody) state.uploads.delete(save.body.sha256)
  const recorded = { sent: host.sent, parts: recordedParts(plan) }
  const written = isWritten ? translations.filter(({ values }) => values.has("path")) : []
  state.records.set(entity, {
    ...recorded,
    digest: save.draft || plan.takenAliases.length > 0 ? null : save.digest,
    fingerprint: fingerprintOf(state, entity, recorded),
    aliases: {
      ...before?.aliases,
      ...Object.fromEntries(written.map(({ langcode }) => [langcode, entity.aliases?.[langcode]])),
    },
    push,
    change,
    draft: save.draft,
    file: file && {
      askedUri: file.askedUri,
      sha256: file.sha256,
      written: needsBody || (before?.file?.sha256 === file.sha256 && before.file.written),
    },
  })
}

function decide(state: ModuleState, save: EntitySave, { push, strict, dryRun }: Options): SaveResult {
  checkTargets(state, save)
  const existing = state.find(save.uuid)
  const record = existing && state.records.get(existing)
  const plan = planSave(state, save, record)
  const isUntouched = existing !== undefined && record !== undefined && !isEdited(state, existing, record)
  const isRepeat = record?.push === push
  if (existing && save.draft) return saved(state, save, isRepeat ? record.change : "unchanged", () => "unchanged", plan)
  if (isUntouched && record.digest === save.digest) {
    const partChange = (at: number): Change => (isRepeat && record.parts[at]?.change) || "unchanged"
    return saved(state, save, isRepeat ? record.change : "unchanged", partChange, plan)
  }
  const steps = [plan.host, ...plan.parts]
  let change: Change = "updated"
  if (!existing || (isUntouched && record.draft)) change = "created"
  else if (steps.every((step) => step.change === "unchanged")) change = "unchanged"
  else if (!save.overwrite && (!isUntouched || steps.some((step) => step.touchesForeign))) {
    return conflict(state, existing, plan, record !== undefined)
  }
  // A save whose alias was taken leaves no digest, so its repeat comes this far.
  if (change === "unchanged" && isUntouched && isRepeat && record.digest === null) {
    return saved(state, save, record.change, (at) => record.parts[at]?.change ?? "unchanged", plan)
  }
  if (strict && change !== "unchanged" && plan.violations.length > 0)
    throw new SaveFailure("invalid", plan.violations.join(" "))
  if (!dryRun) commit(state, save, plan, change, push)
  return saved(state, save, change, (at) => plan.parts[at]?.change ?? "unchanged", plan)
}

export function saveEntity(state: ModuleState, save: EntitySave, options: Options): SaveResult {
  try {
    return decide(state, save, options)
  } catch (error) {
    if (!(error instanceof SaveFailure)) throw error
    return { status: "failed", uuid: save.uuid, code: error.code, message: error.message }
  }
}
