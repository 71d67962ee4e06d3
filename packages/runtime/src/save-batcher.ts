import * as Effect from "effect/Effect"
import { type Db, isBadData, type ScopedDb, transaction } from "#database/sql"
import { claimActors } from "#ledger/actors"
import { type Finish, type Finisher, recordFinishes } from "#ledger/finish"
import type { Committed, EntitySteps, Outcome } from "./run-kind.ts"
import { type SqlBatcher, sqlBatcher } from "./sql-batcher.ts"

interface Ending {
  readonly outcome: Outcome
  readonly waited: boolean
}

/** Commits an outcome and moves its actor on, as one change. Null where another turn did so first. */
export type SaveBatcher = SqlBatcher<Ending, Finish | null>

const BY_WEIGHT = ["created", "updated", "deleted", "conflict", "unchanged"] as const

function finishOf({ outcome, waited }: Ending, saved: Committed["saved"][number], hasAfterSave: boolean): Finish {
  const { actor, learned, state, reason, notes } = outcome
  // An actor that runs twice in a run counts once, by the weightier of its changes.
  const change =
    BY_WEIGHT.find((one) => one === actor.change || one === outcome.change || one === saved?.change) ?? null
  const ended = state !== "draft" && !(hasAfterSave && saved !== undefined && saved.change !== "unchanged")
  return { actor, learned, state, reason, waited, notes, change, entityId: saved?.id ?? actor.entityId, ended }
}

export function openSaveBatcher(finisher: Finisher, steps: EntitySteps): ScopedDb<SaveBatcher> {
  const outcomesOf = (endings: ReadonlyArray<Ending>): ReadonlyArray<Outcome> => endings.map(({ outcome }) => outcome)

  function record(endings: ReadonlyArray<Ending>, { saved, writes }: Committed): Db<ReadonlyArray<Finish>> {
    const finishes = endings.map((one, at) => finishOf(one, saved[at], Boolean(steps.afterSave)))
    return Effect.as(recordFinishes(finisher, finishes, writes), finishes)
  }

  /** Null where the kind needs a transaction, or another turn or run came first. */
  const inOneStatement = (all: ReadonlyArray<Ending>): Db<ReadonlyArray<Finish> | null> =>
    (steps.planCommit?.(outcomesOf(all)) ?? Effect.succeed(null)).pipe(
      Effect.flatMap((planned) => (planned ? record(all, planned) : Effect.succeed(null))),
      Effect.catchIf(isBadData, () => Effect.succeed(null)),
    )

  const inTransaction = (all: ReadonlyArray<Ending>): Db<ReadonlyArray<Finish | null>> =>
    Effect.gen(function* () {
      const claimed = yield* claimActors(
        all.map(({ outcome }) => outcome.actor),
        finisher.from,
      )
      // Two turns of one actor may meet in a batch, and only the first gets the claim.
      const endings = all.filter(({ outcome }) => claimed.delete(outcome.actor.id))
      if (endings.length === 0) return all.map(() => null)
      const finishes = yield* record(endings, yield* steps.commit(outcomesOf(endings)))
      const byEnding = new Map(endings.map((ending, at) => [ending, finishes[at]]))
      return all.map((ending) => byEnding.get(ending) ?? null)
    }).pipe(transaction)

  return sqlBatcher(
    (all: ReadonlyArray<Ending>) =>
      Effect.flatMap(inOneStatement(all), (finishes) => (finishes ? Effect.succeed(finishes) : inTransaction(all))),
    ({ outcome }) => outcome.bytes,
  )
}
