import type { FileBody } from "./bodies.ts"
import type { Settings } from "./options.ts"
import type { Access, Handle } from "./specs.ts"
import type { Value, Values } from "./values.ts"

export interface Item {
  readonly target: Entity
  /** The revision that is pinned, where the target is a paragraph. */
  readonly revision: number | undefined
  readonly meta: Values | undefined
}

/** Immutable, so revisions share what an edit leaves alone. A field that is not named is the original's. */
export interface Translation {
  readonly langcode: string
  readonly label: string
  readonly changed: number
  readonly attributes: Values
  readonly links: Readonly<Record<string, ReadonlyArray<Item>>>
}

export interface Revision {
  readonly id: number
  readonly created: number
  /** The original comes first. */
  readonly translations: readonly [Translation, ...Translation[]]
  readonly previous: Revision | undefined
}

export interface StoredFile {
  readonly uri: string
  readonly mime: string
  body: FileBody
  lost: boolean
}

export interface Entity {
  readonly uuid: string
  readonly id: number
  readonly bundle: Bundle
  readonly created: number
  current: Revision
  access: Access
  removed: boolean
  /** By language. Drupal keeps aliases apart from revisions. */
  aliases: Record<string, string | undefined> | undefined
  host: { readonly entity: Entity; readonly field: string } | undefined
  file: StoredFile | undefined
}

/** An entity in one revision and one language. */
export interface View {
  readonly entity: Entity
  readonly revision: Revision
  readonly translation: Translation
}

export interface Attribute {
  /** The value where the entity sets none. */
  readonly fallback: (view: View, settings: Settings) => Value
  /** A Unix time that is served as ISO 8601. */
  readonly time?: boolean
  /** Can be sorted by, but is never served. */
  readonly withheld?: boolean
}

export interface Relationship {
  many: boolean
  /** The bundles it may point to, which decide what can be included through it. */
  readonly targets: Set<Bundle>
  readonly fallback: ReadonlyArray<Item>
}

/** What all bundles of an entity type have in common. */
export interface Kind {
  readonly idField: string
  readonly labelField?: string
  readonly revisionField?: string
  /** Whether an edit makes a new revision unless told otherwise. */
  readonly revises?: boolean
  readonly config?: boolean
  /** The relationship to the bundle's configuration entity, and that entity's type. */
  readonly bundleField?: { readonly name: string; readonly entityType: string }
  readonly userFields?: ReadonlyArray<string>
  /** Its page's system path, less the number. */
  readonly route?: string
  readonly attributes: Readonly<Record<string, Attribute>>
}

export interface Bundle {
  readonly type: string
  readonly entityType: string
  readonly name: string
  readonly kind: Kind
  readonly attributes: Map<string, Attribute>
  readonly relationships: Map<string, Relationship>
  /** Those that exist, by ascending number. */
  readonly entities: Entity[]
}

export function viewOf(entity: Entity, langcode?: string, revision: Revision = entity.current): View {
  const translation = revision.translations.find((each) => each.langcode === langcode) ?? revision.translations[0]
  return { entity, revision, translation }
}

export function revisionOf(entity: Entity, id: number): Revision | undefined {
  let revision: Revision | undefined = entity.current
  while (revision && revision.id !== id) revision = revision.previous
  return revision
}

export function valueOf(view: View, name: string, attribute: Attribute, settings: Settings): Value {
  const own = view.translation.attributes[name]
  if (own !== undefined) return own
  const original = view.revision.translations[0].attributes[name]
  return original !== undefined ? original : attribute.fallback(view, settings)
}

export function itemsOf(view: View, field: string): ReadonlyArray<Item> {
  const relationship = view.entity.bundle.relationships.get(field)
  if (!relationship) return []
  return view.translation.links[field] ?? view.revision.translations[0].links[field] ?? relationship.fallback
}

/** A paragraph is only as visible as its hosts. */
export function isVisible(entity: Entity, member: boolean): boolean {
  for (let at: Entity | undefined = entity; at; at = at.host?.entity) {
    if (at.removed || at.access === "hidden" || (at.access === "members" && !member)) return false
  }
  return true
}

export const isPrivateFile = (entity: Entity): boolean => entity.file?.uri.startsWith("private://") ?? false

export const handleOf = ({ uuid, id, bundle }: Entity): Handle => ({
  uuid,
  type: bundle.type,
  entityType: bundle.entityType,
  id,
})

/** The first position whose entity's number is at least `id`. */
export function seek(entities: ReadonlyArray<Entity>, id: number): number {
  let low = 0
  for (let high = entities.length; low < high;) {
    const middle = (low + high) >>> 1
    if (entities[middle]!.id < id) low = middle + 1
    else high = middle
  }
  return low
}
