/** Stores what has been checked. Nothing here fails, which makes a save all or nothing. */
import type { FileBody } from "../bodies.ts"
import { BOOK_FIELD } from "../book.ts"
import { mimeOf } from "../file-paths.ts"
import type { Bundle, Entity, Item, Translation } from "../model.ts"
import type { Value } from "../values.ts"
import { bodyHashOf, storedText } from "./compare.ts"
import { isReference } from "./field-types.ts"
import { sharersOf } from "./files.ts"
import type { Incoming, IncomingTranslation, Link } from "./incoming.ts"
import { placeOf, servedOutline } from "./outlines.ts"
import type { ModuleState } from "./state.ts"
import { statusFieldOf } from "./status.ts"

export interface Writing {
  readonly newRevision: boolean
  readonly log: string
  readonly removed: ReadonlyArray<string>
  readonly draft: boolean
  /** One of its paragraphs has changed. */
  readonly holdsChange?: boolean
}

type Mutable = {
  langcode: string
  label: string
  changed: number
  attributes: Record<string, Value | undefined>
  links: Record<string, ReadonlyArray<Item>>
}

const copyOf = (each: Translation): Mutable => ({
  ...each,
  attributes: { ...each.attributes },
  links: { ...each.links },
})

/** A translation here shares each field that it does not set, but Drupal starts a new one empty. */
function newTranslation(
  { schema }: ModuleState,
  { bundle }: Entity,
  { label, changed }: Mutable,
  langcode: string,
): Mutable {
  const translation: Mutable = { langcode, label, changed, attributes: {}, links: {} }
  for (const [name, field] of schema.fieldsOf(bundle)) {
    const isBase = name in bundle.kind.attributes || bundle.kind.userFields?.includes(name)
    if (isBase || !field.translatable || !field.writable) continue
    if (isReference(field)) translation.links[name] = []
    else translation.attributes[name] = field.cardinality === 1 ? null : []
  }
  return translation
}

function itemOf({ content }: ModuleState, entity: Entity, field: string, { target: named, meta }: Link): Item {
  const target = typeof named === "string" ? content.get({ uuid: named }) : named
  entity.bundle.relationships.get(field)?.targets.add(target.bundle)
  if (typeof named !== "string") return { target, revision: undefined, meta }
  target.host = { entity, field }
  return { target, revision: target.current.id, meta }
}

function apply(
  state: ModuleState,
  entity: Entity,
  incoming: IncomingTranslation,
  own: Mutable,
  original: Mutable,
): void {
  const fields = state.schema.fieldsOf(entity.bundle)
  const holder = (name: string): Mutable => (fields.get(name)?.translatable ? own : original)
  own.changed = state.content.clock.stamp()
  for (const [name, value] of incoming.values) {
    if (name === entity.bundle.kind.labelField) own.label = String(value ?? "")
    else if (name === "changed") own.changed = Number(value ?? own.changed)
    else if (name === BOOK_FIELD)
      original.attributes[name] = servedOutline(state.content, placeOf(value, entity), entity)
    else if (name === "path") state.content.setAlias(entity, own.langcode, value === null ? null : String(value))
    else if (entity.bundle.entityType === "file" && ["uri", "filemime", "filesize"].includes(name)) continue
    else holder(name).attributes[name] = value
  }
  // Content from a site without a workflow has only a status.
  const status = incoming.values.get("status")
  if (state.schema.workflows.has(entity.bundle.type) && status != null && !incoming.values.get("moderation_state")) {
    const present = own.attributes.moderation_state
    if (!present || (present === "published") !== status)
      own.attributes.moderation_state = status ? "published" : "draft"
  }
  for (const [name, links] of incoming.links)
    holder(name).links[name] = links.map((link) => itemOf(state, entity, name, link))
}

/** The original's status is the entity's access, so that `hide` and `show` keep working. */
function settleStatus(
  { schema }: ModuleState,
  entity: Entity,
  [original, ...others]: [Mutable, ...Mutable[]],
  draft: boolean,
): void {
  const name = statusFieldOf(entity) ?? "status"
  const wasShown = entity.access !== "hidden"
  const isShown = ({ attributes }: Mutable): boolean => {
    if (draft) return false
    const state = schema.workflows.has(entity.bundle.type) ? attributes.moderation_state : undefined
    return state ? state === "published" : Boolean(attributes[name] ?? wasShown)
  }
  const shown = isShown(original)
  for (const each of others) each.attributes[name] = isShown(each) === shown ? undefined : !shown
  original.attributes[name] = undefined
  if (shown !== wasShown) entity.access = shown ? "public" : "hidden"
}

export const logFieldOf = ({ kind }: Bundle): string | undefined =>
  ["revision_log", "revision_log_message"].find((name) => name in kind.attributes)

/**
 * Moves `changed` forward in each translation that shows a change, and never back. Drupal refuses an edit form that
 * was opened before the write only if the stored time is later than the form's.
 */
export function advanceChanged(state: ModuleState, entity: Entity, before: Entity, holdsChange = false): void {
  const names = [...state.schema.fieldsOf(entity.bundle)].flatMap(([name, { writable }]) =>
    writable && name !== "changed" && name !== logFieldOf(entity.bundle) ? name : [],
  )
  const advanced = (each: Translation): Translation => {
    const { langcode } = each
    const old = before.current.translations.find((one) => one.langcode === langcode)
    if (!old || each.changed > old.changed) return each
    const differs = (name: string): boolean =>
      storedText(state, entity, langcode, name) !== storedText(state, before, langcode, name)
    return { ...each, changed: old.changed + (holdsChange || names.some(differs) ? 1 : 0) }
  }
  const [original, ...others] = entity.current.translations
  entity.current = { ...entity.current, translations: [advanced(original), ...others.map(advanced)] }
}

export function write(state: ModuleState, incoming: Incoming, writing: Writing): Entity {
  const { newRevision, log, removed, draft } = writing
  const { content } = state
  const { bundle, uuid, existing } = incoming
  const entity = existing ?? content.create(bundle, { uuid, langcode: incoming.translations[0]?.langcode })
  const { current } = entity
  const before = { ...entity, aliases: { ...entity.aliases } }
  const original = copyOf(current.translations[0])
  if (removed.includes(original.langcode)) original.langcode = incoming.translations[0]?.langcode ?? original.langcode
  const all: [Mutable, ...Mutable[]] = [
    original,
    ...current.translations
      .slice(1)
      .filter((each) => !removed.includes(each.langcode))
      .map(copyOf),
  ]
  // A draft was hidden whatever it was sent, so its completion starts from Drupal's default.
  if (state.records.get(entity)?.draft) entity.access = "public"
  for (const translation of incoming.translations) {
    let own = all.find(({ langcode }) => langcode === translation.langcode)
    if (!own) all.push((own = newTranslation(state, entity, original, translation.langcode)))
    apply(state, entity, translation, own, original)
  }
  for (const langcode of removed) content.setAlias(entity, langcode, null)
  settleStatus(state, entity, all, draft)
  const logField = logFieldOf(bundle)
  if (logField) original.attributes[logField] = log
  entity.current =
    existing && newRevision && bundle.kind.revisionField
      ? {
          id: content.nextRevision(bundle.entityType),
          created: content.clock.stamp(),
          translations: all,
          previous: current,
        }
      : { ...current, translations: all }
  if (existing && newRevision) advanceChanged(state, entity, before, writing.holdsChange)
  state.pending.delete(entity)
  content.version++
  return entity
}

/** Leaves a file's URI to another file that has it, or else empty. */
export function releaseUri(state: ModuleState, entity: Entity): void {
  const { content } = state
  const uri = entity.file?.uri
  if (uri === undefined || content.byFileUri.get(uri) !== entity) return
  const noted = state.records.get(entity)?.file
  // A body that is not Ferry's stays on disk with no entity, which a copy outside all tables stands for.
  const [heir = noted?.written && noted.sha256 === bodyHashOf(entity) ? undefined : { ...entity }] = sharersOf(
    state,
    entity,
  )
  if (heir) content.byFileUri.set(uri, heir)
  else content.byFileUri.delete(uri)
}

export function writeFile(
  state: ModuleState,
  entity: Entity,
  uri: string,
  body: FileBody | undefined,
  mime: Value | undefined,
): void {
  const { content } = state
  const before = entity.file
  if (before?.uri !== uri) releaseUri(state, entity)
  entity.file = {
    uri,
    mime: typeof mime === "string" ? mime : (before?.mime ?? mimeOf(uri)),
    body: body ?? "",
    lost: body === undefined,
  }
  content.sharesFileUris ||= (content.byFileUri.get(uri) ?? entity) !== entity
  content.byFileUri.set(uri, entity)
}
