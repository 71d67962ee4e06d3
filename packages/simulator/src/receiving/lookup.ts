import type { Finding, Question } from "#protocol/module-api"
import { isTaken } from "./aliases.ts"
import { bodyHashOf, hasLostBody, isEdited } from "./compare.ts"
import { conflictFingerprint } from "./conflict-fingerprint.ts"
import type { ModuleState } from "./state.ts"
import { isPublishedIn, publishedLangcodes, statusFieldOf } from "./status.ts"

const NOTHING: Finding = { id: null, entityType: null, record: null, file: null, takenAliases: [] }

export function lookUp(state: ModuleState, question: Question): Finding {
  if (question.kind === "config") {
    const { entityType, id } = question
    return state.findConfig(entityType, id) ? { ...NOTHING, id: 0, entityType } : NOTHING
  }
  if (question.kind === "user") {
    const users = state.content.bundle("user--user").entities
    const user =
      users.find(({ uuid }) => uuid === question.uuid) ??
      users.find(({ current }) => current.translations[0].label === question.name)
    return user ? { ...NOTHING, id: user.id, entityType: "user" } : NOTHING
  }
  const found = state.find(question.uuid)
  const entityType = found?.bundle.entityType
  const fits = question.entityType === null ? entityType !== "user" : entityType === question.entityType
  const entity = fits && !found?.bundle.kind.config ? found : undefined
  const takenAliases = (question.aliases ?? []).filter((each) => isTaken(state, each, entity)).map(({ alias }) => alias)
  if (!entity) return { ...NOTHING, takenAliases }
  const record = state.records.get(entity)
  const { translations } = entity.current
  const original = translations[0].langcode
  const noted = record && {
    digest: record.complete && !hasLostBody(entity, record) ? record.digest : null,
    edited: state.pending.has(entity) || isEdited(state, entity, record),
    draft: record.draft,
    written: record.written,
    published: publishedLangcodes(state, entity, record).length > 0,
    langcodes: Object.keys(record.sent).toSorted((a, b) => Number(b === original) - Number(a === original)),
    publishedLangcodes: publishedLangcodes(state, entity, record),
    ...(record.lacks && { lacks: [...record.lacks] }),
  }
  const sha256 = record?.file?.sha256 ?? null
  return {
    id: entity.id,
    entityType: entity.bundle.entityType,
    record: noted ?? null,
    file: entity.file ? { uri: entity.file.uri, sha256: sha256 === bodyHashOf(entity) ? sha256 : null } : null,
    takenAliases,
    published: statusFieldOf(entity)
      ? translations.some(({ langcode }) => isPublishedIn(state, entity, langcode))
      : null,
    ...(question.withFingerprint && { fingerprint: conflictFingerprint(state, entity) }),
  }
}
