import * as Effect from "effect/Effect"
import type { Db, DbReturn } from "#database/sql"
import { forEachOpen } from "#ledger/progress"
import { conclude, finish, giveUp, orFailEntity } from "../actor.ts"
import type { MessageSender } from "../message-sender.ts"
import type { OpenRun } from "../open-runs.ts"
import { Reports } from "../reports.ts"
import type { EntityStepReturn } from "../run-kind.ts"
import { type Turn, withTurn } from "../turn.ts"

const DRAFTS_PER_ORDER = 250

/** The coordinator's side: hands every draft to the finalizers. `again`: an earlier order may have killed one. */
export const orderFinalizing = (runId: number, sender: MessageSender, again: boolean): Db<void> =>
  forEachOpen({ runId, state: "draft", size: DRAFTS_PER_ORDER }, (drafts) =>
    sender.finalize({ actors: drafts.map(({ id }) => id), again }),
  )

const saveAgain = Effect.fnUntraced(function* (open: OpenRun, turn: Turn): EntityStepReturn<void> {
  const entity = yield* open.steps.examine(turn)
  if (entity.kind === "unsaved") return yield* giveUp(open, turn, entity)
  const reports = new Reports(entity.dependencies, open.labelReports)
  yield* reports.readFrom(open.ledger)
  yield* finish(open, turn, yield* open.steps.save(turn, entity, reports.heard, false), true)
})

/** The finalizer's side: saves a draft again, now that all its dependencies have reported. */
export const finalizeDraft = Effect.fnUntraced(function* (
  open: OpenRun,
  id: number,
  afterCrash: boolean,
): DbReturn<void> {
  const [actor] = yield* open.ledger.load(id)
  if (!actor || actor.ended) return
  yield* withTurn(actor, afterCrash, (turn) =>
    actor.state === "draft" ? orFailEntity(open, turn, saveAgain(open, turn)) : conclude(open, turn, actor, false),
  )
})
