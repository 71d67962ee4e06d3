import * as Effect from "effect/Effect"
import type { Db } from "#database/sql"
import { type Note, notesWrite } from "#ledger/notes"
import type { Report } from "#protocol/messages"
import type { Committed, Outcome, Unsaved } from "#runtime/run-kind"
import { linkToReports } from "#store/content/link"
import type { EntityWrite } from "#store/content/model"
import { type PlannedSave, planOnly, planSave, saveToStore } from "#store/content/save"
import type { FileResult } from "./body.ts"
import { type PullContext, type PullTurn, saverOf } from "./context.ts"
import type { Entity, PullLearned, PullUnsaved } from "./examine.ts"
import type { PullActor } from "./sql/actors.ts"
import { namesWrite } from "./sql/names.ts"
import { restateRemovals } from "./sql/prune.ts"
import type { Pull } from "./sql/pulls.ts"
import { snapshotsWrite } from "./sql/snapshots.ts"

export interface PullOutcome extends Outcome<PullActor> {
  readonly learned: PullLearned
  readonly write: EntityWrite | null
}

export function savedOutcome(
  { actor }: PullTurn,
  { write, learned, bytes, notes }: Entity,
  body: FileResult,
  reports: ReadonlyMap<string, Report>,
  draft: boolean,
): PullOutcome {
  const { uuid, type, entityType, languages, copied } = write
  const translations = write.translations.map((one) => linkToReports(one, reports))
  const [file, seemsNew] = [body.file, actor.stored === null]
  return {
    actor,
    learned,
    bytes,
    state: draft ? "draft" : "saved",
    write: { uuid, type, entityType, languages, copied, translations, file, draft, seemsNew },
    change: null,
    reason: null,
    notes: draft ? [] : [...notes, ...body.notes],
  }
}

function levelOf(pull: Pull, actor: PullActor, state: Unsaved["state"], unsaved: PullUnsaved): Note["level"] | null {
  if (state === "failed") return "failure"
  if (state === "skipped") return actor.role === "selected" && unsaved.isConfiguration ? "warning" : null
  // A prune expects stored entities to be gone, and counts them as deleted.
  return actor.role === "suspect" || (actor.role === "selected" && pull.options.prune && actor.stored)
    ? null
    : "warning"
}

export function unsavedOutcome(pull: Pull, { actor }: PullTurn, unsaved: PullUnsaved): PullOutcome {
  const { learned, reason } = unsaved
  // Most sites hide their configuration, so its absence is no problem.
  const state = actor.role === "label" ? "skipped" : unsaved.state
  const level = levelOf(pull, actor, state, unsaved)
  const isKept = state === "skipped" && actor.role !== "suspect" && actor.stored?.isWhole === true
  const notes = level ? [{ level, message: reason }] : []
  return { actor, learned, state, reason, notes, write: null, bytes: 0, change: isKept ? "unchanged" : null }
}

const writesOf = (outcomes: ReadonlyArray<PullOutcome>): ReadonlyArray<EntityWrite> =>
  outcomes.flatMap(({ write }) => write ?? [])

/** Adds what the ledger keeps of a save to the store's own answers and writes. */
function committed(pull: Pull, outcomes: ReadonlyArray<PullOutcome>, store: PlannedSave): Committed {
  let next = 0
  const saved = outcomes.map(({ write }) => (write ? store.saved[next++] : undefined))
  const notes = outcomes.flatMap(({ actor }, at) =>
    (saved[at]?.warnings ?? []).map((message) => ({ actor: actor.id, level: "warning" as const, message })),
  )
  return {
    saved,
    writes: [
      ...store.writes,
      snapshotsWrite(pull.id, pull.options.snapshot ? writesOf(outcomes) : []),
      notesWrite(pull.id, notes),
      namesWrite(
        pull.id,
        outcomes.flatMap(({ learned }) => learned.names ?? []),
      ),
    ],
  }
}

/** Plans the outcomes as one statement, if no stored entity has to be updated. */
export function planOutcomes(context: PullContext, outcomes: ReadonlyArray<PullOutcome>): Db<Committed | null> {
  const [{ pull }, saver, writes] = [context, saverOf(context), writesOf(outcomes)]
  if (pull.options.dryRun)
    return Effect.map(planOnly(writes, saver), (saved) => committed(pull, outcomes, { saved, writes: [] }))
  if (outcomes.some(({ actor }) => actor.stored?.isWhole === false)) return Effect.succeed(null)
  return Effect.map(planSave(writes, saver), (planned) => planned && committed(pull, outcomes, planned))
}

export const commitOutcomes = (context: PullContext, outcomes: ReadonlyArray<PullOutcome>): Db<Committed> =>
  Effect.gen(function* () {
    const { pull } = context
    const saved = yield* (pull.options.dryRun ? planOnly : saveToStore)(writesOf(outcomes), saverOf(context))
    if (!pull.options.dryRun) yield* restateRemovals(outcomes)
    return committed(pull, outcomes, { saved, writes: [] })
  })
