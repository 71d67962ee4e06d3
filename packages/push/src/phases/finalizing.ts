import type { SqlError } from "@effect/sql/SqlError"
import * as Effect from "effect/Effect"
import type { Db } from "#database/sql"
import { loadActors } from "#ledger/actors"
import { putNotes } from "#ledger/notes"
import { forEachActorPage } from "#ledger/pages"
import type { Lead } from "#runtime/run-kind"
import { withTurn } from "#runtime/turn"
import { openPushSteps } from "../actor.ts"
import { openPush, type PushNeeds } from "../context.ts"
import { PUSH_SQL, type PushActor } from "../sql/actors.ts"

const AT_ONCE = 100
const LEFT_HIDDEN = "It may be on the destination as a hidden draft. The next push completes it."

/**
 * Deals with the drafts of a push that was stopped before its finalizer had them. After a cancel they are completed,
 * without the links to what never arrived. After a failure the destination is unlikely to answer, so they get a warning.
 */
export const finishLeftDrafts = ({ run }: Lead): Effect.Effect<void, SqlError, PushNeeds> =>
  Effect.gen(function* () {
    const context = run.stopping && !run.options.dryRun ? yield* openPush(run) : null
    if (!context) return
    const steps = yield* openPushSteps(context, () => false)
    let isReachable = run.stopping === "cancelled"

    const complete = (actor: PushActor): Db<boolean> =>
      withTurn({ ...actor, state: "draft" as const }, false, (turn) =>
        Effect.flatMap(steps.examine(turn), (entity) =>
          entity.kind === "unsaved" || !isReachable
            ? Effect.succeed(false)
            : Effect.map(steps.save(turn, entity, new Map(), false), ({ state }) => state === "saved"),
        ),
      ).pipe(
        Effect.catchTags({
          EntityFailure: () => Effect.succeed(false),
          RunFailure: () => Effect.sync(() => (isReachable = false)),
        }),
      )

    yield* forEachActorPage(run.id, "forced_at is not null and finalizer is null", (ids) =>
      Effect.gen(function* () {
        const actors = yield* loadActors<PushActor>(ids, PUSH_SQL)
        const left = yield* Effect.filter(actors, complete, { concurrency: AT_ONCE, negate: true })
        yield* putNotes(
          run.id,
          left.map(({ id }) => ({ actor: id, level: "warning", message: LEFT_HIDDEN })),
        )
      }),
    )
  })
