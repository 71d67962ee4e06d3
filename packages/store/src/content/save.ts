import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import type { Db } from "#database/sql"
import { decide, type Decision } from "./decide.ts"
import { type EntityWrite, type Reference, type Saved, type Saver, withTarget } from "./model.ts"
import { localIds, readStored } from "./read.ts"
import { insertEntities, type Placed, writeContent } from "./write.ts"

/** Saves entities with distinct UUIDs, and answers in their order. Saving the same thing again changes nothing. */
export type Save = (writes: ReadonlyArray<EntityWrite>, saver: Saver) => Db<ReadonlyArray<Saved>>

const isLoose = (reference: Reference): boolean => reference.id === null && reference.uuid !== null

/** A target that this pull did not bring is still linked where the store has it. */
const linkToStore = (writes: ReadonlyArray<EntityWrite>): Db<ReadonlyArray<EntityWrite>> =>
  Effect.gen(function* () {
    const loose = writes.flatMap((write) => write.translations.flatMap(({ references }) => references.filter(isLoose)))
    const ids = yield* localIds([...new Set(loose.map(({ uuid }) => uuid ?? ""))])
    if (ids.size === 0) return writes
    const link = (reference: Reference): Reference => {
      const id = isLoose(reference) ? ids.get(reference.uuid ?? "") : undefined
      return id === undefined ? reference : withTarget(reference, { id, state: "resolved" })
    }
    const gainsLinks = ({ translations }: EntityWrite): boolean =>
      translations.some(({ references }) => references.some((one) => isLoose(one) && ids.has(one.uuid ?? "")))
    return writes.map((write) =>
      gainsLinks(write)
        ? {
            ...write,
            translations: write.translations.map((one) => ({ ...one, references: one.references.map(link) })),
          }
        : write,
    )
  })

const uuidsOf = (writes: ReadonlyArray<EntityWrite>): ReadonlyArray<string> => writes.map(({ uuid }) => uuid)

/** Call it inside a transaction. */
const saveToStore: Save = (unlinked, saver) =>
  Effect.gen(function* () {
    const results = new Map<string, Saved>()
    // A second turn is for entities that an overlapping pull inserted between our read and our insert.
    let writes = yield* linkToStore(unlinked)
    for (let turn = 0; writes.length > 0; turn++) {
      if (turn === 2) return yield* Effect.dieMessage("An entity can be neither inserted nor found by its UUID")
      const mayBeStored = writes.filter(({ seemsNew }) => turn > 0 || !seemsNew)
      const stored = yield* readStored(uuidsOf(mayBeStored), saver.pullId, true)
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
    return unlinked.flatMap(({ uuid }) => results.get(uuid) ?? [])
  })

/** Stands in for the local ID of an entity that a dry run would create. */
const PLANNED_ID = -1

/** Decides as the store would, and writes nothing. */
export const planOnly: Save = (writes, saver) =>
  Effect.map(readStored(uuidsOf(writes), saver.pullId, false), (stored) =>
    writes.map((write) => {
      const entity = stored.get(write.uuid)
      return { id: entity?.id ?? PLANNED_ID, change: decide(write, entity, saver)?.change ?? "unchanged" }
    }),
  )

/** Where entities are saved, and local IDs come from. The store, unless another is provided. */
export class Destination extends Context.Reference<Destination>()("ferry/Destination", {
  defaultValue: (): { readonly save: Save } => ({ save: saveToStore }),
}) {}
