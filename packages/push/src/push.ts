import * as Effect from "effect/Effect"
import type { Settings } from "#config/settings"
import { enterPhase } from "#ledger/phases"
import { isBefore } from "#protocol/run"
import { pullKind } from "#pull/pull"
import type { Transports } from "#remotes/access"
import { runActors } from "#runtime/phases/importing"
import type { RunKind } from "#runtime/run-kind"
import { openPushSteps } from "./actor.ts"
import { openPush } from "./context.ts"
import { createPushesAfter } from "./create.ts"
import { finishLeftDrafts } from "./phases/finalizing.ts"
import { listForPush } from "./phases/listing.ts"
import { pruneDestination } from "./phases/pruning.ts"
import { startPush } from "./phases/starting.ts"
import { requeueDeferred } from "./sql/actors.ts"

/** Each round of saves is a request, and Drupal takes about as long to start one as to save this many drafts. */
const ROUND_COST = 15

/** The push, as a kind of run: its phases in order, and its actors' steps. */
export const pushKind: RunKind<Settings | Transports> = {
  name: "push",
  openSteps: ({ run, isLedgerBusy }) =>
    Effect.flatMap(openPush(run), (context) => (context ? openPushSteps(context, isLedgerBusy) : Effect.succeed(null))),

  phases: (lead) =>
    Effect.gen(function* () {
      const context = yield* startPush(lead)
      if (isBefore(lead.run.phase, "importing")) yield* Effect.scoped(listForPush(context, lead.hold))
      if (isBefore(lead.run.phase, "pruning")) {
        const saveAll = runActors(lead, { roundCost: ROUND_COST })
        yield* saveAll
        if ((yield* requeueDeferred(lead.run.id)) > 0) yield* saveAll
      }
      if (context.push.options.prune) yield* Effect.andThen(enterPhase(lead.hold, "pruning"), pruneDestination(context))
    }),

  closingPhases: finishLeftDrafts,
}

/** The pull, which starts a push to each of its destinations before it ends. */
export const pullThenPush: RunKind<Settings | Transports> = {
  ...pullKind,
  closingPhases: (lead) => Effect.andThen(pullKind.closingPhases(lead), createPushesAfter(lead)),
}
