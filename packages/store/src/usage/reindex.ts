import * as Effect from "effect/Effect"
import { type Db, execute } from "#database/sql"
import { filesOf, recountFiles } from "../files/counts.ts"
import { type Changed, queueAnnouncements } from "./announcements.ts"
import { Graph } from "./graph.ts"
import { markHostless } from "./hostless.ts"
import type { Rules } from "./rules.ts"
import { writeUsage } from "./write.ts"

/** The most entities that one transaction indexes. */
export const BATCH_ENTITIES = 2000

const noteRules = (rules: Rules): Db<void> =>
  Effect.flatMap(rules.fingerprint, (fingerprint) =>
    execute(
      `update ferry_data.usage_index set fingerprint = coalesce(fingerprint, $1), mixed = fingerprint is not null
       where fingerprint is distinct from $1 and not mixed`,
      [fingerprint],
    ),
  )

export interface Cause {
  readonly pullId: number | null
  readonly changed?: ReadonlyArray<Changed>
  readonly graph?: Graph
}

/** Derives the usage and file usage of these entities anew, and queues the events. Call it `exclusively`. */
export const reindex = (ids: ReadonlyArray<number>, rules: Rules, cause: Cause): Db<void> =>
  Effect.gen(function* () {
    const graph = cause.graph ?? new Graph(rules.levels.pastRevisions)
    const parts = yield* markHostless(yield* graph.readVertices(ids), graph)
    const entities = yield* graph.readVertices([...ids, ...parts])
    yield* noteRules(rules)
    const recount = yield* recountFiles(entities, graph)
    yield* writeUsage(entities, graph, rules)
    yield* queueAnnouncements(cause.pullId, cause.changed ?? [], filesOf(recount))
  })
