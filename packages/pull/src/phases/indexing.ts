import type { SqlClient } from "@effect/sql/SqlClient"
import type { SqlError } from "@effect/sql/SqlError"
import * as Effect from "effect/Effect"
import { Settings } from "#config/settings"
import { makeBodyStore } from "#files/bodies"
import { aliveServices } from "#ledger/leases"
import { warnOnce } from "#ledger/notes"
import { shardCount } from "#protocol/subjects"
import type { Lead } from "#runtime/run-kind"
import { hasUnindexed } from "#store/content/outbox"
import { noteUnindexedShapes } from "#store/views/shapes"
import { updateViewsAndWarn } from "#store/views/update"
import { clearWorkingSet } from "../sql/pulls.ts"

/** Waits until the usage index has the pull's changes, if an indexer runs, then updates the content views. */
export const awaitIndex = ({ run, lane }: Lead): Effect.Effect<void, SqlError, SqlClient | Settings> =>
  Effect.gen(function* () {
    yield* clearWorkingSet(run.id)
    yield* Effect.ignoreLogged(makeBodyStore((yield* Settings).filesDir).sweepPartials())
    // A command with a lane of its own runs an indexer too.
    const hasIndexer = Effect.map(
      aliveServices,
      (alive) => shardCount(lane) === 1 || alive.some(({ kind }) => kind === "indexer"),
    )
    let isBehind: boolean
    while ((isBehind = yield* hasUnindexed(run.id)) && (yield* hasIndexer)) yield* Effect.sleep("20 millis")
    if (isBehind) yield* noteUnindexedShapes(run.id)
    for (const warning of yield* updateViewsAndWarn("all")) yield* warnOnce(run.id, warning, warning)
  })
