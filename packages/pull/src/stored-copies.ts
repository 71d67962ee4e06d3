import * as Effect from "effect/Effect"
import { parseJson } from "#protocol/json"
import type { Resource } from "#protocol/resource"
import { readCopies } from "#store/content/read"
import { type Db, retryOnOutage } from "#database/sql"
import { makeRoom, type Turn } from "#runtime/turn"

export interface Copies {
  readonly revision: number
  /** By langcode. */
  readonly resources: ReadonlyMap<string, Resource>
}

/** The entity's current translations in the store, in the form that the source served them. */
export const storedCopies = (turn: Turn, entityId: number): Db<Copies> =>
  Effect.gen(function* () {
    let copies = yield* turn.job.copies(entityId)
    if (copies.some(({ attributes }) => attributes === null))
      copies = yield* Effect.andThen(makeRoom(turn), retryOnOutage(readCopies([entityId], Number.MAX_SAFE_INTEGER)))
    const resources = copies.map(({ langcode, type, attributes, relationships }) => {
      const fields = parseJson(`{"attributes":${attributes},"relationships":${relationships}}`) as unknown as Resource
      return [langcode, { ...fields, type, id: turn.actor.uuid }] as const
    })
    return { revision: copies[0]?.revision ?? 0, resources: new Map(resources) }
  })
