import { TransactionConnection } from "@effect/sql/SqlClient"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import type { Actor } from "#ledger/actors"
import { enterPhase } from "#ledger/phases"
import type { EntityFailure } from "#runtime/failures"
import { runActors } from "#runtime/phases/importing"
import type { EntityStep, EntitySteps, Examined, Outcome, RunKind } from "#runtime/run-kind"
import { nothingLearned } from "#runtime/turn"

/** A thing's name, and the names of those that it needs. */
export type Graph = Record<string, ReadonlyArray<string>>

export interface ToyOptions {
  /** IDs that things have before the run. */
  readonly known?: Record<string, number>
  readonly beforeSave?: (name: string) => EntityStep<void>
  readonly afterSave?: (name: string) => Effect.Effect<void, EntityFailure>
}

interface ToyOutcome extends Outcome {
  readonly id?: number
}

/** A kind of run that saves named things to a map, outside any transaction, as one that saves over HTTP does. */
export function toyKind(graph: Graph, { known = {}, beforeSave, afterSave }: ToyOptions = {}) {
  const ids = new Map(Object.entries(known))
  const saves: Array<{ name: string; draft: boolean; links: Record<string, number | string> }> = []
  const seen = { closed: 0, savesInTransaction: 0, commitsOutsideTransaction: 0 }
  const inTransaction = Effect.map(Effect.serviceOption(TransactionConnection), Option.isSome)

  const steps: EntitySteps<Actor, Examined, ToyOutcome> = {
    sql: { knownId: (name) => `('${JSON.stringify(known)}'::jsonb ->> ${name})::bigint`, actorColumns: [] },
    examine(turn) {
      const [needs, learned] = [graph[turn.actor.uuid], nothingLearned(turn)]
      if (!needs) return Effect.succeed({ kind: "unsaved", state: "missing", reason: "No such thing", learned })
      const dependencies = needs.map((uuid) => ({ uuid, type: null, field: "needs", via: "toy", role: "dependency" }))
      return Effect.succeed({ kind: "entity", learned, dependencies, bytes: 0, kept: [] })
    },
    save: ({ actor }, { learned }, reports, draft) =>
      Effect.gen(function* () {
        const name = actor.uuid
        if (yield* inTransaction) seen.savesInTransaction++
        yield* beforeSave?.(name) ?? Effect.void
        const change = ids.has(name) ? "updated" : "created"
        if (!ids.has(name)) ids.set(name, 100 + ids.size)
        saves.push({ name, draft, links: Object.fromEntries([...reports].map(([to, r]) => [to, r.id ?? r.state])) })
        const state = draft ? "draft" : "saved"
        return { actor, learned, state, change, reason: null, notes: [], bytes: 0, id: ids.get(name) }
      }),
    giveUp: ({ actor }, { learned, state, reason }) => {
      const notes = [{ level: state === "failed" ? "failure" : "warning", message: reason }]
      return { actor, learned, state, reason, change: null, notes, bytes: 0 }
    },
    commit: (outcomes) =>
      Effect.map(inTransaction, (isInside) => {
        if (!isInside) seen.commitsOutsideTransaction++
        return { saved: outcomes.map(({ id, change }) => (id ? { id, change } : undefined)), writes: [] }
      }),
    afterSave: afterSave && (({ actor }) => afterSave(actor.uuid)),
  }

  const kind: RunKind = {
    name: "toy",
    openSteps: () => Effect.succeed(steps),
    phases: (lead) => Effect.andThen(enterPhase(lead.hold, "importing"), runActors(lead)),
    closingPhases: () => Effect.sync(() => void seen.closed++),
  }
  return { kind, ids, saves, seen }
}
