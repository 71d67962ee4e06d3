import type { SqlClient } from "@effect/sql/SqlClient"
import type { SqlError } from "@effect/sql/SqlError"
import * as Effect from "effect/Effect"
import type { Scope } from "effect/Scope"
import type { Batcher } from "./batcher.ts"
import type { ActorState, Change } from "#protocol/pull"
import { Destination, planOnly } from "#store/content/save"
import type { EntityWrite, Saver } from "#store/content/model"
import { claimActors } from "#ledger/actors"
import { type Finish, recordFinishes, restateRemovals } from "#ledger/finish"
import { transaction } from "#database/sql"
import { batched } from "./ledger-batches.ts"

export interface Ending extends Omit<Finish, "entityId" | "ended"> {
  readonly write: EntityWrite | null
}

/** Saves an entity and moves its actor on, in one transaction. Null where another run of the actor did so first. */
export type SaveDesk = Batcher<Ending, Finish | null, SqlError>

export interface SaveDeskOptions {
  readonly saver: Saver
  readonly process: string
  /** The states that this service moves actors out of. */
  readonly from: ReadonlyArray<ActorState>
  readonly dryRun: boolean
  readonly hasAfterSave: boolean
}

/** An actor that runs twice in a pull counts once, by the weightier of its changes. */
const weightier = (...changes: ReadonlyArray<Change | null | undefined>): Change | null =>
  (["created", "updated", "unchanged"] as const).find((change) => changes.includes(change)) ?? null

export const bytesOf = (write: Pick<EntityWrite, "translations"> | null): number =>
  (write?.translations ?? []).reduce((sum, one) => sum + one.attributes.length + one.relationships.length, 0)

export const openSaveDesk = (options: SaveDeskOptions): Effect.Effect<SaveDesk, never, SqlClient | Scope> =>
  batched(
    (all: ReadonlyArray<Ending>) =>
      transaction(
        Effect.gen(function* () {
          const claimed = yield* claimActors(
            all.map(({ actor }) => actor),
            options.from,
          )
          const endings = all.filter(({ actor }) => claimed.has(actor.id))
          const writes = endings.flatMap(({ write }) => write ?? [])
          const save = options.dryRun ? planOnly : (yield* Destination).save
          const results = writes.length > 0 ? yield* save(writes, options.saver) : []
          const saved = new Map(writes.map((write, at) => [write, results[at]]))
          const finishes = new Map(
            endings.map((ending): [Ending, Finish] => {
              const { actor, learned, state, reason, waited, notes, write } = ending
              const result = write ? saved.get(write) : undefined
              const hooksDue = options.hasAfterSave && result !== undefined && result.change !== "unchanged"
              const change = weightier(ending.actor.change, ending.change, result?.change)
              const entityId = result?.id ?? ending.actor.entityId
              const ended = state !== "draft" && !hooksDue
              return [ending, { actor, learned, state, reason, waited, notes, change, entityId, ended }]
            }),
          )
          if (finishes.size > 0) yield* recordFinishes(options.saver.pullId, options.process, [...finishes.values()])
          if (!options.dryRun) yield* restateRemovals([...finishes.values()])
          return all.map((ending) => finishes.get(ending) ?? null)
        }),
      ),
    ({ write }) => bytesOf(write),
  )
