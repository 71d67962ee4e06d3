/** The answers of `changes` and `referrers`. */
import type { ChangesAnswer, LoggedChange, PageRequest, References, ReferrersAnswer } from "#protocol/undo-api"
import type { Entity } from "../../model.ts"
import { isList, isValues, type Value } from "../../values.ts"
import { hostOf } from "../delete.ts"
import type { ModuleState } from "../state.ts"
import { changeSince, hindranceOf } from "./obstacles.ts"
import { type Entry, partsOf } from "./tables.ts"

const PAGE = 200
const UUID = /[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}/gi
const URLS =
  /\b(?:href|src|srcset|poster|data)\s*=\s*(?:"([^"]*)|'([^']*)|([^\s>]+))|(https?:\/\/[^\s"'<>]+)|^((?:\/|(?:internal|entity|base|route|public|private):).*)$/gi

const textsOf = (value: Value | undefined): string[] =>
  typeof value === "string" ? [value] : isList(value) || isValues(value) ? Object.values(value).flatMap(textsOf) : []

export function referencesOf(entity: Entity | undefined): References {
  const translations = entity ? [entity, ...partsOf(entity)].flatMap(({ current }) => current.translations) : []
  const targets = translations.flatMap(({ links }) =>
    Object.values(links)
      .flat()
      .map(({ target }) => target),
  )
  const texts = translations.flatMap(({ attributes }) => textsOf(attributes))
  const distinct = (all: string[]): string[] => [...new Set(all)]
  return {
    entities: distinct(targets.map(({ bundle, id }) => `${bundle.entityType}/${id}`)),
    uuids: distinct(texts.flatMap((text) => text.toLowerCase().match(UUID) ?? [])),
    urls: distinct(
      texts.flatMap((text) =>
        [...text.matchAll(URLS)].map((match) => match.slice(1).join("").replaceAll("&amp;", "&")),
      ),
    ),
  }
}

const labelOf = ({ current }: Entity): string => current.translations[0].label

const aliasesOf = (entity: Entity | undefined): string[] =>
  Object.values(entity?.aliases ?? {}).flatMap((alias) => alias ?? [])

function describe(state: ModuleState, entry: Entry): LoggedChange {
  const { seq, entity, action, before, undone } = entry
  const [now, old] = [undone ? undefined : state.find(entity.uuid), before?.get(entity)]
  const hindrance = undone ? null : hindranceOf(state, entry)
  return {
    seq,
    entityType: entity.bundle.entityType,
    uuid: entity.uuid,
    id: entity.id,
    label: labelOf(entity),
    action,
    undone: undone || (!hindrance && !now && !old),
    obstacle: hindrance?.code === "waits" ? null : hindrance,
    aliases: aliasesOf(now).filter((alias) => !aliasesOf(old).includes(alias)),
    fileUri: now?.file && now.file.uri !== old?.file?.uri ? now.file.uri : null,
    references: referencesOf(now),
  }
}

const pageSize = ({ settings }: ModuleState): number => Math.min(PAGE, settings.answersAtMost)

export const isExpired = ({ undo, settings }: ModuleState, log: string): boolean =>
  (undo.entries(log)[0]?.createdMs ?? Infinity) < Date.now() - settings.undoDays * 86_400_000

export function changesOf(state: ModuleState, { undoLog, after }: PageRequest): ChangesAnswer {
  const expired = isExpired(state, undoLog)
  const entries = expired ? [] : state.undo.entries(undoLog).filter(({ seq }) => seq > after)
  const changes = entries.slice(0, pageSize(state)).map((entry) => describe(state, entry))
  return { keepDays: state.settings.undoDays, expired, changes }
}

export function referrersOf(state: ModuleState, { undoLog, after }: PageRequest): ReferrersAnswer {
  const { journal } = state.undo
  const saved = new Set<Entity>()
  let next = after || journal.findIndex(({ log }) => log === undoLog) + 1 || journal.length
  for (; next < journal.length && saved.size < pageSize(state); next++)
    if (journal[next]!.log !== undoLog) saved.add(hostOf(journal[next]!.entity))
  const referrers = [...saved]
    .filter((entity) => {
      const entry = state.undo.find(undoLog, entity.uuid)
      return !entity.removed && (entry?.undone !== false || changeSince(state, entry) !== null)
    })
    .map((entity) => ({
      entityType: entity.bundle.entityType,
      id: entity.id,
      label: labelOf(entity),
      references: referencesOf(entity),
    }))
  return { referrers, next, more: next < journal.length }
}
