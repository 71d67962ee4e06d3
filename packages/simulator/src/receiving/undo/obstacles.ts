/** What keeps an entry of an undo log from being undone. */
import type { Obstacle } from "#protocol/undo-api"
import type { Entity } from "../../model.ts"
import { bodyHashOf, storedText } from "../compare.ts"
import { dependentsOf, inUseMessage } from "../delete.ts"
import { holderOf, sharersOf } from "../files.ts"
import { isRedirected } from "../redirects.ts"
import type { ModuleState } from "../state.ts"
import { type Entry, type Snapshot, snapshotOf } from "./tables.ts"

/** `waits`: undoing another entry takes it away. */
type Hindrance = Obstacle | { readonly code: "waits"; readonly message: string }

/** All the content of an entity and its parts, as text. */
export const contentOf = (state: ModuleState, copies: Iterable<Entity>): string =>
  [...copies]
    .flatMap((copy) =>
      copy.current.translations.flatMap(({ langcode }) =>
        [...state.schema.fieldsOf(copy.bundle)]
          .filter(([name, { writable }]) => writable && name !== "changed")
          .map(([name]) => `${copy.uuid} ${langcode} ${name} ${storedText(state, copy, langcode, name)}`)
          .concat(`${copy.uuid} ${langcode} ${bodyHashOf(copy)}`),
      ),
    )
    .sort()
    .join("\n")

const isAsLeft = (state: ModuleState, entity: Entity, after: Snapshot | undefined): boolean =>
  after?.has(entity) === true && contentOf(state, snapshotOf(entity).values()) === contentOf(state, after.values())

/** What has happened to the entity itself since the push. */
export function changeSince(state: ModuleState, { seq, entity: { uuid }, before, after }: Entry): Obstacle | null {
  const later = state.undo.history(uuid).findLast((entry) => entry.seq > seq && !entry.undone)
  if (later) return { code: "pushed", message: `The later push ${later.push} has changed it.` }
  const entity = state.find(uuid)
  if (!entity) return before && after ? { code: "deleted", message: "It has been deleted since." } : null
  if (state.pending.has(entity)) return { code: "pending", message: "It has a pending draft." }
  return isAsLeft(state, entity, after) ? null : { code: "edited", message: "It has been edited since." }
}

function placeTaken(state: ModuleState, { log, entity }: Entry, old: Entity): Hindrance | null {
  for (const [langcode, alias] of Object.entries(old.aliases ?? {})) {
    const holder = state.content.byAlias.get(`${langcode} ${alias}`)
    if (holder && holder !== entity && !holder.removed && !state.undo.isOpen(log, holder.uuid))
      return { code: "taken", message: `Its old alias ${alias} leads to another page now.` }
    if (alias && entity.aliases?.[langcode] !== alias && isRedirected(state, { alias, langcode }, entity))
      return { code: "taken", message: `The site redirects from its old alias ${alias} now.` }
  }
  const holder = old.file && holderOf(state, old.file.uri)
  if (!holder || bodyHashOf(holder) === bodyHashOf(old)) return null
  const others = [holder, ...sharersOf(state, holder)].filter((each) => each !== entity)
  if (others.length === 0) return null
  const isAwaited = others.every((each) => state.find(each.uuid) && state.undo.isOpen(log, each.uuid))
  return { code: isAwaited ? "waits" : "taken", message: `Another file is at ${old.file?.uri} now.` }
}

/** A reference that the old version has and the present one lacks must still lead somewhere. */
function targetLost(state: ModuleState, { log, entity, before }: Entry): Obstacle | null {
  if (entity.removed) return null
  const targetsOf = (copies: Iterable<Entity>): Entity[] =>
    [...copies]
      .flatMap(({ current }) => current.translations.flatMap(({ links }) => Object.values(links).flat()))
      .flatMap(({ target }) => (["paragraph", "user"].includes(target.bundle.entityType) ? [] : target))
  const present = targetsOf(snapshotOf(entity).values())
  const returns = (target: Entity): boolean => {
    const entry = state.undo.find(log, target.uuid)
    return entry?.entity === target && !entry.undone && !entry.after
  }
  const lost = targetsOf(before?.values() ?? []).find(
    (each) => each.removed && !present.includes(each) && !returns(each),
  )
  return lost
    ? {
        code: "lost",
        message: `Its old version refers to ${lost.bundle.entityType} ${lost.id}, which has been deleted.`,
      }
    : null
}

export function hindranceOf(state: ModuleState, entry: Entry): Hindrance | null {
  const { log, entity, before } = entry
  if (!state.isWritable(entity.bundle.entityType))
    return { code: "refused", message: `The site does not let Ferry write ${entity.bundle.entityType}.` }
  const change = changeSince(state, entry)
  const old = before?.get(entity)
  if (change || old) return change ?? placeTaken(state, entry, old!) ?? targetLost(state, entry)
  const dependents = entity.removed ? [] : dependentsOf(state, entity)
  const own = dependents.find(({ uuid }) => !state.undo.isOpen(log, uuid))
  const first = own ?? dependents[0]
  return first ? { code: own ? "in_use" : "waits", message: inUseMessage(first) } : null
}
