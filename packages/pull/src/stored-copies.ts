import * as Effect from "effect/Effect"
import { type Db, retryOnOutage, type ScopedDb } from "#database/sql"
import { parseJson } from "#protocol/json"
import type { Resource } from "#protocol/resource"
import { rowsByKey } from "#runtime/sql-batcher"
import { LARGE_BYTES, reserveMemory, type Turn } from "#runtime/turn"
import { readCopies } from "#store/content/read"

export interface Copies {
  readonly revision: number
  /** By langcode. */
  readonly resources: ReadonlyMap<string, Resource>
}

/** An entity's current translations in the store, in the form that the source served them. */
export type StoredCopies = (turn: Turn, entityId: number) => Db<Copies>

export const openStoredCopies: ScopedDb<StoredCopies> = Effect.map(
  rowsByKey(
    (ids: ReadonlyArray<number>) => readCopies(ids, LARGE_BYTES),
    ({ id }) => id,
  ),
  (readSmall): StoredCopies =>
    (turn, entityId) =>
      Effect.gen(function* () {
        let copies = yield* readSmall(entityId)
        if (copies.some(({ attributes }) => attributes === null))
          copies = yield* Effect.andThen(
            reserveMemory(turn),
            retryOnOutage(readCopies([entityId], Number.MAX_SAFE_INTEGER)),
          )
        const resources = copies.map(({ langcode, type, attributes, relationships }) => {
          const fields = parseJson(
            `{"attributes":${attributes},"relationships":${relationships}}`,
          ) as unknown as Resource
          return [langcode, { ...fields, type, id: turn.actor.uuid }] as const
        })
        return { revision: copies[0]?.revision ?? 0, resources: new Map(resources) }
      }),
)
