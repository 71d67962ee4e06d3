import type { SqlClient } from "@effect/sql/SqlClient"
import type { SqlError } from "@effect/sql/SqlError"
import * as Effect from "effect/Effect"
import { Settings } from "#config/settings"
import { makeBodyStore } from "#files/bodies"
import { aliveServices } from "#ledger/leases"
import { shardCount } from "#protocol/subjects"
import type { Lead } from "#runtime/run-kind"
import { hasUnindexed } from "#store/content/outbox"
import { clearWorkingSet } from "../sql/pulls.ts"

/** Waits until the usage index has the pull's changes, if an indexer runs. It clears up meanwhile. */
export const awaitIndex = ({ run, lane }: Lead): Effect.Effect<void, SqlError, SqlClient | Settings> =>
  Effect.gen(function* () {
    yield* clearWorkingSet(run.id)
    yield* Effect.ignoreLogged(makeBodyStore((yield* Settings).filesDir).sweepPartials())
    // A command with a lane of its own runs an indexer too.
    const hasIndexer = Effect.map(
      aliveServices,
      (alive) => shardCount(lane) === 1 || alive.some(({ kind }) => kind === "indexer"),
    )
    while ((yield* hasUnindexed(run.id)) && (yield* hasIndexer)) yield* Effect.sleep("20 millis")
  })
