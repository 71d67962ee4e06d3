import { type Fact, factsOf, isPublished, lostFacts, resolves, works } from "./facts.ts"
import type { Content, Entity } from "./site.ts"
import type { SourceHistory } from "./source-history.ts"
import type { Tally } from "./tally.ts"

/** What one command allows. A command allows nothing that it does not give here. */
export interface Consent {
  /** Whether it may replace a value that an editor wrote at a step. */
  readonly overwrites?: (entity: Entity, fact: Fact, writtenAt: number) => boolean
  /** Whether it may remove an entity or translation that is gone from the source. */
  readonly prunes?: (entity: Entity, langcode: string) => boolean
  /** Whether a removal may be a deletion. */
  readonly deletes?: boolean
  /** For a rollback: the site before and after its push. */
  readonly undoes?: Change
}

export interface Change {
  readonly before: Content
  readonly after: Content
}

/**
 * Judges what each command did to the destination, from the two sites' content alone.
 *
 * A value that an editor of the destination wrote may go only with consent. Any other value may go only where the
 * source has dropped it, or the push that wrote it is rolled back. A page that worked must go on working.
 */
export class Oracle {
  /** The step at which an editor wrote each fact. It stays, since a rollback can bring the fact back. */
  private readonly written = new Map<string, number>()

  constructor(
    private readonly source: SourceHistory,
    private readonly tally: Tally,
  ) {}

  /** Notes what an editor's save has added to an entity on the destination. */
  edited(step: number, before: Entity | undefined, after: Entity | undefined) {
    for (const { key } of lostFacts(after, before)) this.written.set(key, step)
  }

  /** Gives one line for each harm. */
  judge(change: Change, consent: Consent): Array<string> {
    return [...change.before.values()].flatMap((entity) => {
      const lost = lostFacts(entity, change.after.get(entity.uuid))
      this.tally.add("editors' values watched", factsOf(entity).filter((fact) => this.isEditors(fact)).length)
      if (works(change.before, entity)) this.tally.add("working entities watched")
      return [
        ...lost.flatMap((fact) => this.judgeLoss(entity, fact, change, consent) ?? []),
        ...this.judgeReferences(entity, change, consent),
        ...this.judgeChangedTime(entity, change.after.get(entity.uuid), lost),
      ]
    })
  }

  /** A tag or a status that both sites have had could be either's. Texts are unique, so they never are. */
  private isEditors = ({ key }: Fact) => this.written.has(key) && !this.source.hasHad(key)

  private judgeLoss(entity: Entity, fact: Fact, change: Change, consent: Consent): string | undefined {
    const { uuid, kind, place, key } = fact
    if (this.isEditors(fact)) {
      if (!consent.overwrites?.(entity, fact, this.written.get(key)!))
        return `An editor's work is lost without consent: ${key}`
      return this.tally.add("editors' values overwritten")
    }
    if (consent.undoes) {
      const pushed = lostFacts(consent.undoes.after.get(uuid), consent.undoes.before.get(uuid))
      if (!pushed.some((each) => each.key === key)) return `The rollback took what its push did not write: ${key}`
      return this.tally.add("values rolled back")
    }
    const isDropped = this.source
      .versions(uuid)
      .some((version) => version && lostFacts(entity, version).some((each) => each.key === key))
    const mayRemove = (langcode: string) => this.mayRemove(entity, langcode, consent)
    if (kind === "exists") {
      if (!mayRemove(place) || !consent.deletes) return `It is deleted without consent: ${uuid} (${place})`
      return this.tally.add("translations deleted")
    }
    if (kind === "published" && change.after.get(uuid)?.translations[place]) {
      if (this.source.versions(uuid).some((version) => version?.translations[place]?.published === false)) return
      if (!mayRemove(place)) return `It is unpublished without consent: ${uuid} (${place})`
      return this.tally.add("translations unpublished")
    }
    // The deletion of an entity or translation is judged once, above.
    const now = change.after.get(uuid)
    if (!now || (place in entity.translations && !now.translations[place])) return
    if (kind === "link") return this.judgeLostLink(entity, fact, change)
    if (!isDropped) return `It has lost what the source still has: ${key}`
    return this.tally.add("values updated")
  }

  private mayRemove = (entity: Entity, langcode: string, { prunes }: Consent) =>
    this.source.isGone(entity.uuid, langcode) && Boolean(prunes?.(entity, langcode))

  /** A reference may go where the source dropped it. On a page that worked, all that replaces it must have arrived. */
  private judgeLostLink(entity: Entity, { place: field, value: target, key }: Fact, { before, after }: Change) {
    if (this.source.wasMissed(target) || (before.has(target) && !after.has(target))) return
    const now = after.get(entity.uuid)!
    const wanted = this.source
      .versions(entity.uuid)
      .flatMap((version) => (version && !version.links[field]?.includes(target) ? [version.links[field] ?? []] : []))
    if (wanted.length === 0) return `It has lost a reference that the source still has: ${key}`
    const hasArrived = (uuid: string | null) =>
      uuid === null || this.source.wasMissed(uuid) || (now.links[field]?.includes(uuid) && resolves(after, uuid))
    if (works(before, entity) && isPublished(now) && !wanted.some((targets) => targets.every(hasArrived)))
      return `It worked, and has lost a reference although the new one did not arrive: ${key}`
    return this.tally.add("references replaced")
  }

  /** Only a prune may leave a page that worked with a reference that leads nowhere. */
  private judgeReferences(entity: Entity, { before, after }: Change, consent: Consent): Array<string> {
    const now = after.get(entity.uuid)
    if (!works(before, entity) || !isPublished(now) || works(after, now)) return []
    const isPruned = (uuid: string | null) =>
      before.has(uuid!) && !after.has(uuid!) && this.mayRemove(before.get(uuid!)!, "en", consent)
    const fields = Object.keys(now!.links).filter(
      (field) => !now!.links[field].every((uuid) => resolves(after, uuid)) && !entity.links[field].some(isPruned),
    )
    return fields.map((field) => `It worked, and now has a broken reference: ${entity.uuid} (${field})`)
  }

  /** Drupal refuses an edit form that was opened before a save only if that save moved `changed` forward. */
  private judgeChangedTime(entity: Entity, now: Entity | undefined, lost: ReadonlyArray<Fact>): Array<string> {
    const isRewritten = lost.some(({ kind, place }) => ["label", "body"].includes(kind) && now?.translations[place])
    if (!isRewritten || now!.changed > entity.changed) return []
    return [`Its changed time did not move forward, so an open edit form could undo the write: ${entity.uuid}`]
  }
}
