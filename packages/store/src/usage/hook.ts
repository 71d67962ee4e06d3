import * as Effect from "effect/Effect"
import { FerryError, messageOf } from "#protocol/errors"
import { type Db, execute } from "#database/sql"
import type { Vertex } from "./graph.ts"
import { withKeepAlive } from "./lock.ts"
import type { PipelineOf } from "./rules.ts"

export interface Use {
  readonly source: Vertex
  readonly target: Vertex
  readonly langcode: string
}

const named = ({ id, uuid, type }: Vertex): Pick<Vertex, "id" | "uuid" | "type"> => ({ id, uuid, type })

/**
 * Leaves out what a `recordUsage` hook refuses. Where a hook fails, the rest of its remote's uses in this batch are
 * recorded and the index is marked for a rebuild: stopping instead would keep every pull from ending.
 */
export const allowedUses = <U extends Use>(uses: ReadonlyArray<U>, pipelineOf: PipelineOf): Db<ReadonlyArray<U>> =>
  Effect.gen(function* () {
    const refused = new Set<U>()
    const ask = (remoteId: number): Db<void, FerryError> =>
      Effect.flatMap(pipelineOf(remoteId), (pipeline) =>
        Effect.tryPromise({
          async try(signal) {
            for (const use of uses) {
              if (signal.aborted || !pipeline?.recordUsage) return
              if (use.source.remoteId !== remoteId) continue
              const usage = { source: { ...named(use.source), langcode: use.langcode }, target: named(use.target) }
              if (!(await pipeline.recordUsage(usage))) refused.add(use)
            }
          },
          catch: (error) => new FerryError({ message: messageOf(error) }),
        }),
      )
    for (const remoteId of new Set(uses.map(({ source }) => source.remoteId)))
      yield* Effect.catchTag(withKeepAlive(ask(remoteId)), "FerryError", ({ message }) =>
        Effect.andThen(
          Effect.logWarning(`${message}. The usage was recorded. Once that is fixed, run: ferry usage rebuild`),
          execute("update ferry_data.usage_index set mixed = true"),
        ),
      )
    return uses.filter((use) => !refused.has(use))
  })
