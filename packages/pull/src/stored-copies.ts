import * as Effect from "effect/Effect"
import { type Db, retryOnOutage, type ScopedDb } from "#database/sql"
import { parseJson } from "#protocol/json"
import type { Resource } from "#protocol/resource"
import { sharedLookup } from "#runtime/sql-batcher"
import { LARGE_BYTES, reserveMemory, type Turn } from "#runtime/turn"
import type { StoredEntity, Translation } from "#store/content/model"
import { readStored } from "#store/content/read"

/** Reads what the store has of an actor's entity. */
export type ReadCopy = (turn: Turn) => Db<StoredEntity | undefined>

export const openCopyReader = (pullId: number): ScopedDb<ReadCopy> =>
  Effect.map(
    sharedLookup((uuids) => readStored(uuids, pullId, LARGE_BYTES)),
    (readSmall): ReadCopy =>
      (turn) => {
        const { uuid } = turn.actor
        return Effect.flatMap(readSmall([uuid]), (small) =>
          small.has(uuid)
            ? Effect.succeed(small.get(uuid))
            : reserveMemory(turn).pipe(
                Effect.andThen(retryOnOutage(readStored([uuid], pullId))),
                Effect.map((large) => large.get(uuid)),
              ),
        )
      },
  )

/** A stored translation, in the form that the source served it. */
export const resourceOf = ({ uuid, type }: StoredEntity, { attributes, relationships }: Translation): Resource => ({
  attributes: parseJson(attributes) as Resource["attributes"],
  relationships: parseJson(relationships) as unknown as Resource["relationships"],
  type,
  id: uuid,
})
