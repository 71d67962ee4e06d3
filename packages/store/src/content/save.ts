import * as Effect from "effect/Effect"
import type { Db, DbReturn } from "#database/sql"
import type { Write } from "#database/writes"
import { decide, type Decision } from "./decide.ts"
import type { EntityWrite, Saved, Saver } from "./model.ts"
import { lockStored, readStored } from "./read.ts"
import { checkTargets } from "./targets.ts"
import type { Checked } from "./type-clashes.ts"
import { insertEntities, newEntityWrites, type Placed, writeContent } from "./write.ts"

/** Saves entities with distinct UUIDs, and answers in their order. Saving the same thing again changes nothing. */
export type Save = (writes: ReadonlyArray<EntityWrite>, saver: Saver) => Db<ReadonlyArray<Saved>>

const uuidsOf = (writes: ReadonlyArray<EntityWrite>): ReadonlyArray<string> => writes.map(({ uuid }) => uuid)

const answersOf = ({ writes, warnings }: Checked, results: ReadonlyMap<string, Saved>): ReadonlyArray<Saved> =>
  writes.flatMap(({ uuid }) => {
    const [saved, ofEntity] = [results.get(uuid), warnings.get(uuid)]
    return saved && ofEntity ? { ...saved, warnings: ofEntity } : (saved ?? [])
  })

/** Call it inside a transaction. */
export const saveToStore: Save = Effect.fnUntraced(function* (unlinked, saver) {
  const results = new Map<string, Saved>()
  const checked = yield* checkTargets(unlinked)
  // A second pass is for entities that an overlapping pull inserted between our read and our insert.
  let { writes } = checked
  for (let pass = 0; writes.length > 0; pass++) {
    if (pass === 2) return yield* Effect.dieMessage("An entity can be neither inserted nor found by its UUID")
    const mayBeStored = writes.filter(({ seemsNew }) => pass > 0 || !seemsNew)
    const stored = yield* lockStored(uuidsOf(mayBeStored), saver.pullId)
    const [fresh, known] = [new Array<Decision>(), new Array<Placed>()]
    for (const write of writes) {
      const entity = stored.get(write.uuid)
      const decision = decide(write, entity, saver)
      if (entity) results.set(write.uuid, { id: entity.id, change: decision?.change ?? "unchanged" })
      if (entity && decision) known.push({ id: entity.id, decision })
      else if (decision) fresh.push(decision)
    }
    const ids = yield* insertEntities(fresh, saver)
    const inserted = fresh.flatMap((decision) => {
      const id = ids.get(decision.write.uuid)
      if (id !== undefined) results.set(decision.write.uuid, { id, change: "created" })
      return id === undefined ? [] : [{ id, decision }]
    })
    yield* writeContent(inserted, known, saver)
    writes = writes.filter(({ uuid }) => !results.has(uuid))
  }
  return answersOf(checked, results)
})

export interface PlannedSave {
  readonly saved: ReadonlyArray<Saved>
  readonly writes: ReadonlyArray<Write>
}

/**
 * Plans the save of entities that are new or unchanged, which needs no lock. The writes fail if one is new no more.
 * Null if any has to be updated.
 */
export const planSave = Effect.fnUntraced(function* (
  unlinked: ReadonlyArray<EntityWrite>,
  saver: Saver,
): DbReturn<PlannedSave | null> {
  if (!unlinked.every(({ seemsNew, copied, draft }) => seemsNew || copied || draft)) return null
  // IDs are taken only once they are sure to be used, so that few are skipped.
  const allSeemNew = unlinked.every(({ seemsNew }) => seemsNew)
  const checked = yield* checkTargets(unlinked, allSeemNew ? unlinked.length : 0)
  // An entity that was copied from has been read already.
  const unread = checked.writes.filter(({ seemsNew, copied }) => !seemsNew && !copied)
  const stored = yield* readStored(uuidsOf(unread), saver.pullId)
  const [results, fresh] = [new Map<string, Saved>(), new Array<Decision>()]
  for (const write of checked.writes) {
    const entity = write.copied?.from ?? stored.get(write.uuid)
    const decision = decide(write, entity, saver)
    if (entity && decision) return null
    if (entity) results.set(write.uuid, { id: entity.id, change: "unchanged" })
    else if (decision) fresh.push(decision)
  }
  const { newIds } = allSeemNew ? checked : yield* checkTargets([], fresh.length)
  const placed = fresh.map((decision, at) => ({ id: newIds[at] as number, decision }))
  for (const { id, decision } of placed) results.set(decision.write.uuid, { id, change: "created" })
  return { saved: answersOf(checked, results), writes: newEntityWrites(placed, saver) }
})

/** Stands in for the local ID of an entity that a dry run would create. */
const PLANNED_ID = -1

/** Decides as the store would, and writes nothing. */
export const planOnly: Save = (writes, saver) =>
  Effect.map(readStored(uuidsOf(writes), saver.pullId), (stored) =>
    writes.map((write) => {
      const entity = stored.get(write.uuid)
      return { id: entity?.id ?? PLANNED_ID, change: decide(write, entity, saver)?.change ?? "unchanged" }
    }),
  )
