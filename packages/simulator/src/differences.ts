/** The oracle of a push. It reads both sites' tables, and shares no code with Ferry or with the receiving side. */
import { isDeepStrictEqual } from "node:util"
import { sha256Of } from "./bodies.ts"
import { BOOK_FIELD } from "./book.ts"
import { isoTime } from "./clock.ts"
import type { Content } from "./content.ts"
import { type Entity, isVisible, itemsOf, type Revision, revisionOf, valueOf, type View, viewOf } from "./model.ts"
import { neutralText, type Side } from "./neutral-text.ts"
import type { SimulatedDestination } from "./receiving/destination.ts"
import type { SimulatedSite } from "./site.ts"
import type { Ref } from "./specs.ts"
import { isList, isValues, RawJson, type Value } from "./values.ts"

export interface CompareOptions {
  /** What should have been copied, each with its paragraphs. Default: all that a client of the source can see. */
  readonly entities?: ReadonlyArray<Ref>
  /** Whether that client is logged in. */
  readonly member?: boolean
  /** Default: all. An entity that has none of them is compared in its own. */
  readonly languages?: ReadonlyArray<string>
  /** Field names. */
  readonly ignore?: ReadonlyArray<string>
  /** The most revisions that a copy may have. Default 1. */
  readonly revisions?: number
}

const OF_ONE_SITE = /^(drupal_internal__|revision_|(changed|thumbnail|default_langcode|layout_builder__layout)$)/

const labelOf = ({ current }: Entity): string => current.translations[0].label
const nameOf = (entity: Entity): string => `${entity.bundle.type} ${JSON.stringify(labelOf(entity) || entity.uuid)}`

/** Both values, from shortly before the place where they part. */
function contrast(copied: unknown, original: unknown): string {
  const [ours, theirs] = [JSON.stringify(copied) ?? "nothing", JSON.stringify(original) ?? "nothing"]
  let same = 0
  while (same < ours.length && ours[same] === theirs[same]) same++
  const from = Math.max(0, same - 100)
  const short = (text: string): string => (from > 0 ? "…" : "") + text.slice(from, from + 300)
  return `${short(ours)}, and on the source ${short(theirs)}`
}

/** Undefined for anything empty. */
function neutral(value: Value | undefined, side: Side): unknown {
  if (value instanceof RawJson) return /^-?[\d.]{1,15}$/.test(value.text) ? Number(value.text) : value.text
  if (typeof value === "bigint") return Number.isSafeInteger(Number(value)) ? Number(value) : String(value)
  if (typeof value === "string" && /^\d{4}-\d\d-\d\dT[\d:]{8}[+-]\d\d:\d\d$/.test(value))
    return isoTime(Date.parse(value) / 1000)
  if (typeof value === "string") return neutralText(value, side) || undefined
  if (isList(value)) return value.length === 0 ? undefined : value.map((item) => neutral(item, side))
  if (!isValues(value)) return value ?? undefined
  const entries = Object.entries(value).map(([key, each]) => [
    key,
    key === "processed" ? undefined : neutral(each, side),
  ])
  const kept = entries.filter(([, each]) => each !== undefined)
  return kept.length === 0 ? undefined : Object.fromEntries(kept)
}

/** `isExpected` tells which targets a reference should still have. */
function fieldsOf(view: View, side: Side, isExpected: (target: Entity) => boolean): Record<string, unknown> {
  const { entity, translation } = view
  const fields: Record<string, unknown> = {}
  for (const [name, attribute] of entity.bundle.attributes) {
    const value = valueOf(view, name, attribute, side.content.settings)
    fields[name] = neutral(attribute.time && typeof value === "number" ? isoTime(value) : value, side)
  }
  for (const name of entity.bundle.relationships.keys()) {
    const items = itemsOf(view, name).filter(({ target }) => isExpected(target))
    const named = items.map(({ target, meta, revision }) => ({
      target: target.bundle.kind.config || target.bundle.entityType === "user" ? labelOf(target) : target.uuid,
      meta: neutral(meta, side),
      ...(side.isCopy && revision !== undefined && revision !== target.current.id ? { revision: "old" } : {}),
    }))
    fields[name] = named.length === 0 ? undefined : named
  }
  if ("path" in fields) fields.path = entity.aliases?.[translation.langcode]
  const outline = view.revision.translations[0].attributes[BOOK_FIELD]
  if (isValues(outline)) fields.book = { book: outline.bid__uuid, parent: outline.pid__uuid, weight: outline.weight }
  if (entity.host) fields.parent_id = entity.host.entity.uuid
  const { file } = entity
  if (file)
    Object.assign(fields, { uri: file.uri, filesize: undefined, body: file.lost ? undefined : sha256Of(file.body) })
  return fields
}

function* revisionsOf(entity: Entity): Generator<Revision> {
  for (let at: Revision | undefined = entity.current; at; at = at.previous) yield at
}

const targetsOf = (revision: Revision): ReturnType<typeof itemsOf> =>
  revision.translations.flatMap(({ links }) => Object.values(links).flat())

/** The entities with their paragraphs, each in the revision that its host pins. */
function withPinned(roots: Iterable<Entity>, member: boolean): Map<Entity, Revision> {
  const wanted = new Map([...roots].map((entity) => [entity, entity.current]))
  for (const revision of wanted.values()) {
    for (const { target, revision: pin } of targetsOf(revision)) {
      if (pin !== undefined && isVisible(target, member)) wanted.set(target, revisionOf(target, pin) ?? target.current)
    }
  }
  return wanted
}

function orphansOf({ byUuid }: Content): Entity[] {
  const present = [...byUuid.values()].filter((entity) => !entity.removed)
  const held = new Set<Entity>()
  for (const entity of present)
    for (const revision of revisionsOf(entity)) for (const { target } of targetsOf(revision)) held.add(target)
  return present.filter((entity) => entity.bundle.entityType === "paragraph" && !held.has(entity))
}

/** One line for each way in which the destination is no true copy. Empty where it is one. */
export function differences(
  source: SimulatedSite,
  destination: SimulatedDestination,
  options: CompareOptions = {},
): string[] {
  const { member = false, languages, ignore = [], revisions = 1 } = options
  const roots = (options.entities ?? source.entities({ member })).map((ref) => source.content.get(ref))
  const wanted = withPinned(
    roots.filter((entity) => entity.bundle.entityType !== "paragraph"),
    member,
  )
  const has = (entity: Entity): boolean => destination.has(entity)
  const from: Side = { content: source.content, source: source.content, isCopy: false, has }
  const to: Side = { ...from, content: destination.content, isCopy: true }
  const isExpected = (target: Entity): boolean =>
    !target.removed &&
    (wanted.has(target) || has(target) || Boolean(target.bundle.kind.config) || target.bundle.entityType === "user")

  const lines: string[] = []
  for (const [entity, revision] of wanted) {
    if (!has(entity)) {
      lines.push(`${nameOf(entity)}: absent`)
      continue
    }
    const copy = destination.content.get(entity)
    const count = [...revisionsOf(copy)].length
    if (count > revisions) lines.push(`${nameOf(entity)}: ${count} revisions`)
    const all = revision.translations.map(({ langcode }) => langcode)
    const chosen = all.filter((langcode) => languages?.includes(langcode) ?? true)
    const copied = destination.langcodes(copy)
    for (const langcode of copied)
      if (!all.includes(langcode)) lines.push(`${nameOf(entity)} (${langcode}): only on the destination`)
    if (!languages && copied[0] !== all[0])
      lines.push(`${nameOf(entity)}: its original is ${copied[0]}, and not ${all[0]}`)
    for (const langcode of chosen.length > 0 ? chosen : all.slice(0, 1)) {
      const where = `${nameOf(entity)} (${langcode})`
      if (!copied.includes(langcode)) {
        lines.push(`${where}: absent`)
        continue
      }
      const theirs = fieldsOf(viewOf(entity, langcode, revision), from, isExpected)
      const ours = fieldsOf(viewOf(copy, langcode), to, () => true)
      for (const name of Object.keys({ ...theirs, ...ours })) {
        if (OF_ONE_SITE.test(name) || ignore.includes(name) || isDeepStrictEqual(theirs[name], ours[name])) continue
        lines.push(`${where}: ${name} is ${contrast(ours[name], theirs[name])}`)
      }
    }
  }
  for (const draft of destination.drafts()) lines.push(`${nameOf(destination.content.get(draft))}: still a draft`)
  for (const orphan of orphansOf(destination.content)) lines.push(`${nameOf(orphan)}: no host holds it`)
  return lines
}
