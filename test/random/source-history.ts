import { factsOf, isPublished } from "./facts.ts"
import type { Content, Entity } from "./site.ts"

/** What a command names. With neither list, it names everything. */
export interface Selection {
  readonly types?: ReadonlyArray<string>
  readonly uuids?: ReadonlyArray<string>
}

export const selects = ({ types, uuids }: Selection, { type, uuid }: Entity): boolean =>
  (!types && !uuids) || Boolean(types?.includes(type) || uuids?.includes(uuid))

/**
 * What the source has shown to pulls, and so what a push has reason to write. It never asks the store. Where a pull
 * may or may not have met an entity, both its old and its new version count.
 */
export class SourceHistory {
  /** The versions that the store may hold of each entity. Null is a removal. */
  private readonly candidates = new Map<string, Array<Entity | null>>()
  private readonly changedAt = new Map<string, number>()
  private readonly known = new Map<string, Entity>()
  private readonly missed = new Set<string>()
  private readonly facts = new Set<string>()

  constructor(private readonly seesUnpublished: boolean) {}

  /** `whole` says that the pull ended with no failure. */
  pulled(step: number, source: Content, pull: Selection & { readonly prune?: boolean; readonly whole: boolean }) {
    for (const entity of source.values()) {
      this.known.set(entity.uuid, entity)
      for (const { key } of factsOf(entity)) this.facts.add(key)
    }
    for (const [uuid, entity] of this.known) {
      const version = this.visiblePart(source.get(uuid))
      if (!version) this.missed.add(uuid)
      if (!version && !pull.prune) continue
      const old = this.versions(uuid)
      const others = old.filter((each) => JSON.stringify(each) !== JSON.stringify(version))
      if (others.length > 0 || old.length === 0) this.changedAt.set(uuid, step)
      // Without --prune, the store keeps a translation that it no longer sees.
      const keepsLanguage = (each: Entity | null) =>
        !pull.prune && Object.keys(each?.translations ?? {}).some((langcode) => !version?.translations[langcode])
      const isCertain = pull.whole && selects(pull, entity)
      this.candidates.set(uuid, [...others.filter((each) => !isCertain || keepsLanguage(each)), version])
    }
  }

  versions = (uuid: string): ReadonlyArray<Entity | null> => this.candidates.get(uuid) ?? []

  /** Whether a pull has found that the entity, or else this translation of it, is deleted or hidden. */
  isGone = (uuid: string, langcode: string): boolean =>
    this.versions(uuid).some((each) => !each?.translations[langcode])

  /** Whether the store has certainly held one version of the entity since a step. */
  isUnchangedSince = (uuid: string, step: number): boolean =>
    this.versions(uuid).length === 1 && this.changedAt.get(uuid)! <= step

  /** Whether the entity, or a picture's file, was ever deleted or hidden during a pull. */
  wasMissed = (uuid: string): boolean =>
    this.missed.has(uuid) || (this.known.get(uuid)?.links.field_media_image ?? []).some((file) => file === null)

  /** Whether the source has ever had this fact during a pull. */
  hasHad = (key: string): boolean => this.facts.has(key)

  private visiblePart(entity: Entity | undefined): Entity | null {
    if (!entity || this.seesUnpublished) return entity ?? null
    const shown = Object.entries(entity.translations).filter(([, { published }]) => published)
    return isPublished(entity) ? { ...entity, translations: Object.fromEntries(shown) } : null
  }
}
