/** Finds out whether a save would change something that the site has edited. An edit that it leaves alone is no conflict. */
import type { Entity } from "../model.ts"
import { fieldTextsOf, hasEditedBody, isEdited } from "./compare.ts"
import type { Plan } from "./plan.ts"
import { hasOwnValues } from "./own-values.ts"
import type { ModuleState, WriteRecord } from "./state.ts"
import { partsOf } from "./undo/tables.ts"

/** The UUID, language and name of each field that differs from what Ferry wrote. */
function editedFields(state: ModuleState, entity: Entity, record: WriteRecord): string[][] {
  return Object.entries(fieldTextsOf(state, entity, record))
    .filter(([key, text]) => record.texts?.[key] !== text)
    .map(([key]) => key.split(" "))
}

export function losesEdit(state: ModuleState, entity: Entity, record: WriteRecord, plan: Plan): boolean {
  const steps = [plan.host, ...plan.parts]
  const sentParts = new Set(plan.parts.map(({ incoming }) => incoming.uuid))
  const staysIn = (langcode: string): boolean =>
    langcode in plan.host.sent && !plan.host.incoming.translations.some((each) => each.langcode === langcode)
  const heldByOthers = entity.current.translations
    .slice(1)
    .filter(({ langcode }) => staysIn(langcode))
    .flatMap(({ links }) => Object.values(links).flat())
  const dropped = partsOf(entity).filter(
    (part) => !sentParts.has(part.uuid) && !heldByOthers.some(({ target }) => target === part),
  )
  const losesOwnValues =
    record.parts.some(({ uuid, sent }) =>
      dropped.some((part) => part.uuid === uuid && hasOwnValues(state, part, sent)),
    ) || hasOwnValues(state, entity, record.sent, plan.host.removed)
  if (losesOwnValues) return true
  if (!isEdited(state, entity, record)) return false
  if (record.draft || hasEditedBody(entity, record)) return true

  return editedFields(state, entity, record).some(([uuid, langcode = "", field = ""]) => {
    if (dropped.some((part) => part.uuid === uuid) || plan.unpublished.includes(langcode)) return true
    const step = steps.find(({ incoming }) => incoming.uuid === uuid)
    if (!step) return false
    const isShared = state.schema.fieldsOf(step.incoming.bundle).get(field)?.translatable === false
    return (
      step.removed.includes(langcode) ||
      step.differences.some((each) => each.field === field && (isShared || each.langcode === langcode))
    )
  })
}
