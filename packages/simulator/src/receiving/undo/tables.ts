/** The module's undo logs, and its journal of saves. */
import type { LoggedChange } from "#protocol/undo-api"
import type { Entity } from "../../model.ts"

/** Copies of an entity and of the paragraphs that it holds. Revisions are immutable, so they are cheap. */
export type Snapshot = ReadonlyMap<Entity, Entity>

export interface Entry {
  readonly seq: number
  readonly log: string
  readonly push: string
  readonly entity: Entity
  readonly action: LoggedChange["action"]
  /** Undefined where the push created the entity. */
  readonly before: Snapshot | undefined
  /** Puts the module's record back as it was. */
  readonly restoreRecord: () => void
  /** Undefined where the push deleted the entity. */
  after: Snapshot | undefined
  undone: boolean
  /** The push took it out of the trash. */
  wasTrashed?: boolean
  createdMs: number
}

export const partsOf = (entity: Entity): Entity[] =>
  entity.current.translations
    .flatMap(({ links }) => Object.values(links).flat())
    .flatMap(({ target }) =>
      target.bundle.entityType === "paragraph" && target.host && !target.removed ? [target, ...partsOf(target)] : [],
    )

export const snapshotOf = (entity: Entity): Snapshot =>
  new Map([entity, ...partsOf(entity)].map((each) => [each, { ...each, file: each.file && { ...each.file } }]))

export class UndoTables {
  /** Each save on the site, with the undo log of the push that made it, or "". */
  readonly journal: Array<{ readonly log: string; readonly entity: Entity }> = []
  private readonly logs = new Map<string, Entry[]>()
  private readonly byUuid = new Map<string, Entry[]>()
  private seq = 0

  entries(log: string): ReadonlyArray<Entry> {
    return this.logs.get(log) ?? []
  }

  /** The entries of all logs for one entity, oldest first. */
  history(uuid: string): ReadonlyArray<Entry> {
    return (this.byUuid.get(uuid) ?? []).filter(({ log }) => this.logs.has(log))
  }

  find(log: string, uuid: string): Entry | undefined {
    return this.history(uuid).findLast((entry) => entry.log === log)
  }

  isOpen(log: string, uuid: string): boolean {
    return this.find(log, uuid)?.undone === false
  }

  /** Notes what a push has just done. A further write of the same entity only moves the entry's end. */
  note(change: Omit<Entry, "seq" | "after" | "undone" | "createdMs">): void {
    const { log, entity } = change
    const after = entity.removed ? undefined : snapshotOf(entity)
    if (after) this.journal.push({ log, entity })
    const known = this.find(log, entity.uuid)
    if (known?.undone === false && known.entity === entity) return void (known.after = after)
    if (known) known.undone = true
    const entry = { ...change, seq: ++this.seq, after, undone: false, createdMs: Date.now() }
    for (const [index, key] of [
      [this.logs, log],
      [this.byUuid, entity.uuid],
    ] as const)
      if (!index.get(key)?.push(entry)) index.set(key, [entry])
  }

  age(push: string, clears: boolean): void {
    for (const [log, [first]] of this.logs) {
      if (first?.push !== push) continue
      first.createdMs = 0
      if (clears) this.logs.delete(log)
    }
  }
}
