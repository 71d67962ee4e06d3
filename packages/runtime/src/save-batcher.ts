import * as Effect from "effect/Effect"
import { type ScopedDb, transaction } from "#database/sql"
import { claimActors } from "#ledger/actors"
import { type Finish, recordFinishes } from "#ledger/finish"
import type { ActorState } from "#protocol/run"
import type { Committed, EntitySteps, Outcome } from "./run-kind.ts"
import { type SqlBatcher, sqlBatcher } from "./sql-batcher.ts"

interface Ending {
  readonly outcome: Outcome
  readonly waited: boolean
}

/** Commits an outcome and moves its actor on, in one transaction. Null where another turn did so first. */
export type SaveBatcher = SqlBatcher<Ending, Finish | null>

export interface SaveOptions {
  readonly runId: number
  readonly processId: string
  /** The states that this service moves actors out of. */
  readonly from: ReadonlyArray<ActorState>
}

const BY_WEIGHT = ["created", "updated", "deleted", "conflict", "unchanged"] as const

function finishOf({ outcome, waited }: Ending, saved: Committed["saved"][number], hasAfterSave: boolean): Finish {
  const { actor, learned, state, reason, notes } = outcome
  // An actor that runs twice in a run counts once, by the weightier of its changes.
  const change =
    BY_WEIGHT.find((one) => one === actor.change || one === outcome.change || one === saved?.change) ?? null
  const ended = state !== "draft" && !(hasAfterSave && saved !== undefined && saved.change !== "unchanged")
  return { actor, learned, state, reason, waited, notes, change, entityId: saved?.id ?? actor.entityId, ended }
}

export const openSaveBatcher = ({ runId, processId, from }: SaveOptions, steps: EntitySteps): ScopedDb<SaveBatcher> =>
  sqlBatcher(
    (all: ReadonlyArray<Ending>) =>
      Effect.gen(function* () {
        const claimed = yield* claimActors(
          all.map(({ outcome }) => outcome.actor),
          from,
        )
        const endings = all.filter(({ outcome }) => claimed.has(outcome.actor.id))
        if (endings.length === 0) return all.map(() => null)
        const { saved, writes } = yield* steps.commit(endings.map(({ outcome }) => outcome))
        const finishes = new Map(endings.map((one, at) => [one, finishOf(one, saved[at], Boolean(steps.afterSave))]))
        yield* recordFinishes(runId, processId, [...finishes.values()], writes)
        return all.map((ending) => finishes.get(ending) ?? null)
      }).pipe(transaction),
    ({ outcome }) => outcome.bytes,
  )
