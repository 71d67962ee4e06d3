/** Tells the site's own values from those that Ferry sent. */
import type { Difference } from "#protocol/module-api"
import type { Bundle, Entity } from "../model.ts"
import { storedText } from "./compare.ts"
import type { ModuleState, Sent, WriteRecord } from "./state.ts"

/** Whether what the site holds in a field is its own, given what Ferry has sent. */
export function isForeign(
  { kind }: Bundle,
  before: Sent,
  { langcode, field, destination }: Pick<Difference, "langcode" | "field" | "destination">,
): boolean {
  if (destination === null) return false
  if (before[langcode] === undefined) return true
  const isBase = field in kind.attributes || kind.userFields?.includes(field) || field === "moderation_state"
  return !isBase && destination !== "[]" && !Object.values(before).some((names) => names.includes(field))
}

/** Whether the site has added a translation, or filled in a field that Ferry never sent, in any or in some languages. */
export const hasOwnValues = (state: ModuleState, entity: Entity, sent: Sent, only?: ReadonlyArray<string>): boolean =>
  entity.current.translations.some(
    ({ langcode, attributes, links }) =>
      (only?.includes(langcode) ?? true) &&
      ["langcode", ...Object.keys({ ...attributes, ...links })].some((field) => {
        const destination = storedText(state, entity, langcode, field)
        return isForeign(entity.bundle, sent, { langcode, field, destination })
      }),
  )

export const holdsOwnValues = (state: ModuleState, entity: Entity, record: WriteRecord): boolean =>
  [{ uuid: entity.uuid, sent: record.sent }, ...record.parts].some((each) =>
    hasOwnValues(state, state.content.get(each), each.sent),
  )
