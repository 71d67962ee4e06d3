/** Compares what Ferry sends, or once wrote, with what the site holds now. */
import { createHash } from "node:crypto"
import type { Difference } from "#protocol/module-api"
import { sha256Of } from "../bodies.ts"
import { BOOK_FIELD } from "../book.ts"
import { type Entity, itemsOf, valueOf, viewOf } from "../model.ts"
import type { Incoming, IncomingTranslation, Link } from "./incoming.ts"
import { comparable } from "./items.ts"
import { placeOf } from "./outlines.ts"
import type { ModuleState, Sent, WriteRecord } from "./state.ts"

/** Drupal sets these as it saves, so they prove no edit. */
const BOOKKEEPING = ["changed", "filesize"]
const MAX_VALUE_CHARS = 2000

export const hasLanguage = (entity: Entity, langcode: string): boolean =>
  entity.current.translations.some((each) => each.langcode === langcode)

export const bodyHashOf = ({ file }: Entity): string | null => (file && !file.lost ? sha256Of(file.body) : null)

export const fieldNamesOf = ({ values, links }: IncomingTranslation): string[] =>
  [...values.keys(), ...links.keys()].filter((name) => !BOOKKEEPING.includes(name))

const linksText = (links: ReadonlyArray<Link>): string =>
  comparable(
    links.map(({ target, meta }) => ({
      ...meta,
      ...(typeof target === "string" ? { part: target } : { target_id: target.id }),
    })),
  )

export function storedText({ content }: ModuleState, entity: Entity, langcode: string, name: string): string {
  const view = viewOf(entity, langcode)
  const attribute = entity.bundle.attributes.get(name)
  if (name === "path" && attribute) return comparable(entity.aliases?.[langcode] ?? null)
  if (name === "uri" && entity.file) return comparable(entity.file.uri)
  if (attribute) {
    const value = valueOf(view, name, attribute, content.settings)
    return comparable(name === BOOK_FIELD ? placeOf(value, entity) : value)
  }
  const isPart = (target: Entity): boolean => target.bundle.entityType === "paragraph"
  return linksText(
    itemsOf(view, name).map(({ target, meta }) => ({ target: isPart(target) ? target.uuid : target, meta })),
  )
}

/** A hash of the present values of the fields that were sent, in the entity and its parts. */
export function fingerprintOf(
  state: ModuleState,
  entity: Entity,
  { sent, parts }: Pick<WriteRecord, "sent" | "parts">,
): string {
  const hash = createHash("sha256")
  const add = (each: Entity | undefined, fields: Sent): void => {
    for (const [langcode, names] of Object.entries(fields)) {
      if (!each || !hasLanguage(each, langcode)) hash.update("absent\n")
      else for (const name of names) hash.update(`${storedText(state, each, langcode, name)}\n`)
    }
  }
  add(entity, sent)
  for (const part of parts) add(state.find(part.uuid), part.sent)
  return hash.digest("hex")
}

/** The same values one by one, as a record's `texts`. A field of a missing part or translation is null. */
export function fieldTextsOf(
  state: ModuleState,
  entity: Entity,
  { sent, parts }: Pick<WriteRecord, "sent" | "parts">,
): Record<string, string | null> {
  const texts: Record<string, string | null> = {}
  for (const one of [{ uuid: entity.uuid, sent }, ...parts]) {
    const holder = one.uuid === entity.uuid ? entity : state.find(one.uuid)
    for (const [langcode, names] of Object.entries(one.sent))
      for (const name of names)
        texts[`${one.uuid} ${langcode} ${name}`] =
          holder && hasLanguage(holder, langcode) ? storedText(state, holder, langcode, name) : null
  }
  return texts
}

/** A body that has gone is no edit: it only needs sending again. */
export function hasEditedBody(entity: Entity, record: WriteRecord): boolean {
  const [known, present] = [record.file?.sha256 ?? null, bodyHashOf(entity)]
  return known !== null && present !== null && present !== known
}

/** A pending revision is not an edit yet. */
export function isEdited(state: ModuleState, entity: Entity, record: WriteRecord): boolean {
  if (hasEditedBody(entity, record) || (record.draft && entity.access !== "hidden")) return true
  const { texts } = record
  return texts
    ? Object.entries(fieldTextsOf(state, entity, record)).some(([key, text]) => texts[key] !== text)
    : fingerprintOf(state, entity, record) !== record.fingerprint
}

export const hasLostBody = (entity: Entity, record: WriteRecord): boolean =>
  Boolean(record.file?.sha256 && entity.file?.lost)

/** Each field that a save would change. `removed` are the languages that it would take away. */
export function differencesOf(
  state: ModuleState,
  { uuid, existing, translations }: Incoming,
  removed: ReadonlyArray<string>,
): Difference[] {
  const found: Difference[] = []
  const cut = (text: string | null): string | null => text?.slice(0, MAX_VALUE_CHARS) ?? null
  const compare = (langcode: string, field: string, destination: string | null, incoming: string | null): void => {
    if (destination !== incoming)
      found.push({ uuid, langcode, field, destination: cut(destination), incoming: cut(incoming) })
  }
  for (const translation of translations) {
    const { langcode, values, links } = translation
    const there = existing && hasLanguage(existing, langcode) ? existing : undefined
    if (!there) compare(langcode, "langcode", null, comparable(langcode))
    for (const name of fieldNamesOf(translation)) {
      const value = values.get(name) ?? null
      const incoming = links.has(name)
        ? linksText(links.get(name) ?? [])
        : comparable(name === BOOK_FIELD ? placeOf(value, existing) : value)
      compare(langcode, name, there ? storedText(state, there, langcode, name) : null, incoming)
    }
  }
  for (const langcode of removed) compare(langcode, "langcode", comparable(langcode), null)
  return found
}
