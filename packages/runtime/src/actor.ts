import * as Effect from "effect/Effect"
import type { Mailbox } from "./mailboxes.ts"
import type { SourceError } from "#drupal/http/transport"
import { Answers } from "./reports.ts"
import { rowOf } from "#pull/documents"
import { conclude, orFailEntity, save, settle } from "#pull/save"
import { type Entity, examine } from "#pull/examine"
import type { Job } from "#pull/context"
import { LARGE_BYTES } from "./ledger-batches.ts"
import { bytesOf } from "./save-batcher.ts"
import { type EntityFailure, type Turn, withTurn } from "./turn.ts"
import type { Db } from "#database/sql"

/** One entity's actor. Any letter starts it, on any worker, and the ledger says where it stands. */
export const entityActor = (job: Job, mailbox: Mailbox): Db<void> =>
  Effect.gen(function* () {
    const actor = yield* job.load(mailbox.actor)
    if (!actor || actor.state === "listed") return
    // Parked, and this was not the last report that it waits for.
    if (actor.blocker !== null && !actor.forced) return
    yield* withTurn({ job, actor, afterCrash: mailbox.afterCrash }, (turn) =>
      actor.state === "queued" || actor.state === "paused"
        ? orFailEntity(turn, importEntity(turn, mailbox))
        : // It may have died between its save and its reports.
          conclude(turn, actor),
    )
  })

const importEntity = (turn: Turn, mailbox: Mailbox): Db<void, EntityFailure | SourceError> =>
  Effect.gen(function* () {
    const { job, actor } = turn

    // Fetch the documents that it does not have yet, and find their references.
    const entity = yield* examine(turn)
    if (entity.kind === "absence") return yield* settle(turn, entity)

    // Record the edges and start the dependencies. Only then look at who is ready, so that no report can be missed.
    const answers = new Answers(entity.dependencies, job.labels)
    const lookAtLedger = Effect.suspend(() => job.standings([...answers.awaited])).pipe(
      Effect.map((all) => answers.read(all)),
    )
    const hasEdges = answers.awaited.size === 0 || (actor.state === "paused" && (yield* lookAtLedger))
    if (!hasEdges) {
      if (!(yield* pause(turn, entity))) return
      yield* lookAtLedger
    }

    // Pause until each dependency has reported, or the coordinator breaks a cycle here.
    const waited = actor.state === "paused" || answers.awaited.size > 0
    const isLarge = turn.holdsRoom || bytesOf(entity.write) > LARGE_BYTES
    let forced = actor.forced
    while (answers.awaited.size > 0 && !forced) {
      const letters = isLarge ? null : yield* mailbox.next
      if (letters === null) return yield* job.park(actor.id)
      for (const letter of letters) {
        if (letter.kind === "report") answers.hear(letter)
        if (letter.kind === "force") forced = true
      }
      if (letters.some(({ kind }) => kind === "wake")) {
        // The lost letter may have been the order to save as a draft.
        forced ||= (yield* job.load(actor.id))?.forced === true
        yield* lookAtLedger
      }
    }

    // Save, and report the local ID to whoever waits for it.
    yield* save(turn, entity, answers, { draft: answers.awaited.size > 0, waited })
  })

/** False if another run of this actor has got further. */
function pause({ job, actor }: Turn, entity: Entity): Db<boolean> {
  const documents = entity.fetched.map(({ uuid, language, document }) => rowOf(uuid, language, actor.round, document))
  // From here the ledger has them, and a paused fiber should be small.
  entity.fetched = []
  return job.pause({ actor, learned: entity.learned, dependencies: entity.dependencies, documents })
}
