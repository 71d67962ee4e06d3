import * as Effect from "effect/Effect"
import type { Settings } from "#config/settings"
import { enterPhase, recordRound } from "#ledger/phases"
import { isBefore } from "#protocol/run"
import type { Transports } from "#remotes/access"
import { runActors } from "#runtime/phases/importing"
import type { RunKind } from "#runtime/run-kind"
import { openPullSteps } from "./actor.ts"
import { checkForEdits } from "./phases/checking.ts"
import { awaitIndex } from "./phases/indexing.ts"
import { link } from "./phases/linking.ts"
import { list } from "./phases/listing.ts"
import { prune } from "./phases/pruning.ts"
import { start } from "./phases/starting.ts"
import { asPull } from "./sql/pulls.ts"
import { recordCoverage, recordPartialChange } from "./whole-site/record-coverage.ts"

/** How often edits made during a pull are queued again. Later ones wait for the next pull. */
const MAX_ROUNDS = 3

/** The pull, as a kind of run: its phases in order, and its actors' steps. */
export const pullKind: RunKind<Settings | Transports> = {
  name: "pull",
  openSteps: openPullSteps,

  phases: (lead) =>
    Effect.gen(function* () {
      const { run, hold } = lead
      if (!isBefore(run.phase, "linking")) return
      const context = yield* start(lead)
      // What was listed after the login ended is the anonymous view, and must not be saved.
      if (isBefore(run.phase, "importing"))
        yield* Effect.andThen(list(context), context.access.tracked([], context.source.confirmLogin))
      for (let round = run.round + 1; isBefore(run.phase, "pruning"); round++) {
        yield* Effect.andThen(enterPhase(hold, "importing"), runActors(lead))
        if (round > MAX_ROUNDS) break
        const requeued = yield* Effect.andThen(enterPhase(hold, "checking"), checkForEdits(context, round))
        // After the check, so that one which a crash cuts short does not use up a round.
        yield* recordRound(hold, round)
        if (requeued === 0) break
      }
      yield* recordCoverage(context)
      if (context.pull.options.prune) yield* Effect.andThen(enterPhase(hold, "pruning"), prune(context, lead))
    }),

  closingPhases: (lead) =>
    Effect.gen(function* () {
      yield* recordPartialChange(asPull(lead.run))
      yield* Effect.andThen(enterPhase(lead.hold, "linking"), link(lead.run))
      yield* Effect.andThen(enterPhase(lead.hold, "indexing"), awaitIndex(lead))
    }),
}
