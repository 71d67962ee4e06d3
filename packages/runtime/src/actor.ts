import { SqlError } from "@effect/sql/SqlError"
import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import { type Db, type DbReturn, isOutage, reasonOf, retryOnOutage } from "#database/sql"
import type { Actor } from "#ledger/actors"
import { closeActor } from "#ledger/finish"
import type { Dependents } from "#ledger/reports"
import { stopRun } from "#ledger/runs"
import { messageOf } from "#protocol/errors"
import { type EntityFailure, RunFailure } from "./failures.ts"
import type { Mailbox } from "./mailboxes.ts"
import type { OpenRun } from "./open-runs.ts"
import { Reports } from "./reports.ts"
import type { EntityStep, EntityStepReturn, Outcome, Unsaved } from "./run-kind.ts"
import { actorFinished } from "./signals.ts"
import { LARGE_BYTES, nothingLearned, type Turn, withTurn } from "./turn.ts"

/** One entity's actor. Any message starts it, on any worker, and the ledger says where it stands. */
export const entityActor = Effect.fnUntraced(function* (open: OpenRun, mailbox: Mailbox): DbReturn<void> {
  const [actor] = yield* open.ledger.load(mailbox.actor)
  if (!actor || actor.state === "listed") return
  // It is parked, and this was not the last report that it waits for.
  if (actor.blocker !== null && !actor.forced) return
  yield* withTurn(actor, mailbox.afterCrash, (turn) =>
    actor.state === "queued" || actor.state === "paused"
      ? orFailEntity(open, turn, live(open, turn, mailbox))
      : // It may have died between its save and its reports.
        conclude(open, turn, actor),
  )
})

const live = Effect.fnUntraced(function* (open: OpenRun, turn: Turn, mailbox: Mailbox): EntityStepReturn<void> {
  const { steps, ledger, sender } = open
  const { actor } = turn

  // 1. Read the entity, and find its dependencies.
  const entity = yield* steps.examine(turn)
  if (entity.kind === "unsaved") return yield* giveUp(open, turn, entity)
  const { learned, dependencies } = entity
  const reports = new Reports(dependencies, open.labelReports)

  // 2. Record the edges and start the dependencies. Only then read who has reported, so that no report is missed.
  const wasParked = actor.state === "paused"
  // In a later round, a report may be a late one of an earlier round.
  if (wasParked && actor.round === 0) for (const one of mailbox.first) if (one.kind === "report") reports.hear(one)
  if (dependencies.length > 0 && !(wasParked && (yield* reports.readFrom(ledger)))) {
    const paused = yield* ledger.pause({ actor, learned, dependencies, entity })
    if (paused === null) return
    for (const dependency of paused.toStart) sender.send(dependency, { kind: "start" })
    for (const report of paused.reports) reports.hear(report)
    yield* reports.readFrom(ledger, paused.atWork)
  }
  entity.kept = []

  // 3. Pause until each dependency has reported, or the coordinator breaks a cycle here.
  const waited = wasParked || reports.awaited.size > 0
  let forced = actor.forced
  while (reports.awaited.size > 0 && !forced) {
    const messages = turn.isLarge || entity.bytes > LARGE_BYTES ? null : yield* mailbox.next
    if (messages === null) return ledger.park(actor.id)
    for (const message of messages) {
      if (message.kind === "report") reports.hear(message)
      if (message.kind === "force") forced = true
    }
    if (messages.some(({ kind }) => kind === "wake")) {
      // The lost message may have been the order to save as a draft.
      forced ||= (yield* ledger.load(actor.id))[0]?.forced === true
      yield* reports.readFrom(ledger)
    }
  }

  // 4. Save, as a draft if a report is still to come.
  yield* finish(open, turn, yield* steps.save(turn, entity, reports.heard, reports.awaited.size > 0), waited)
})

/** 5. Commits the outcome together with the actor's new state. */
export const finish = Effect.fnUntraced(function* (
  open: OpenRun,
  turn: Turn,
  outcome: Outcome,
  waited: boolean,
): DbReturn<void> {
  const finished = yield* open.commit({ outcome, waited })
  if (finished) actorFinished.emit(open.run, finished)
  const now = finished ?? (yield* open.ledger.load(turn.actor.id))[0]
  // Nobody waits for an entity that had its ID all along.
  if (now) yield* conclude(open, turn, now, turn.actor.entityId === null)
})

/** 6. Reports to the dependents that wait, then runs the kind's step after a save. Safe to repeat. */
export const conclude = Effect.fnUntraced(function* (
  { steps, ledger, sender }: OpenRun,
  turn: Turn,
  { state, entityId, ended, change }: Pick<Actor, "state" | "entityId" | "ended" | "change">,
  mayBeAwaited = true,
): DbReturn<void> {
  const { id } = turn.actor
  for (let after = mayBeAwaited ? 0 : null; after !== null;) {
    const { report, waiting, next }: Dependents = yield* ledger.dependents({ id, after })
    if (report) for (const dependent of waiting) sender.send(dependent, report, id)
    after = next
  }
  if (state !== "saved" || ended || entityId === null) return
  const afterSave: Db<void, EntityFailure> =
    steps.afterSave?.(turn, entityId, change === "created" ? change : "updated") ?? Effect.void
  const failure = yield* Effect.as(afterSave, null).pipe(
    Effect.catchTag("EntityFailure", ({ message }) => Effect.succeed(message)),
  )
  yield* retryOnOutage(closeActor(id, failure))
})

/** Ends an actor whose entity is not saved. Its dependents hear the reason in place of an ID. */
export const giveUp = (open: OpenRun, turn: Turn, unsaved: Unsaved): Db<void> =>
  finish(open, turn, open.steps.giveUp(turn, unsaved), turn.actor.state !== "queued")

/** Whatever goes wrong with one entity fails that entity alone. After an outage the actor is tried again instead. */
export const orFailEntity = (open: OpenRun, turn: Turn, work: EntityStep<void>): Db<void> =>
  Effect.catchAllCause(work, (cause): Db<void> => {
    if (Cause.isInterruptedOnly(cause)) return Effect.interrupt
    const error = Cause.squash(cause)
    if (isOutage(error)) return Effect.fail(error)
    if (error instanceof RunFailure) return Effect.asVoid(retryOnOutage(stopRun(open.run.id, "failed", error.message)))
    const reason = error instanceof SqlError ? `The store refused it: ${reasonOf(error)}` : messageOf(error)
    return Effect.logDebug("An entity failed", cause).pipe(
      Effect.annotateLogs({ [open.run.kind]: open.run.name, entity: turn.actor.uuid }),
      Effect.andThen(giveUp(open, turn, { kind: "unsaved", state: "failed", reason, learned: nothingLearned(turn) })),
    )
  })
