import type { SqlClient } from "@effect/sql/SqlClient"
import { SqlError } from "@effect/sql/SqlError"
import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import type { SourceError } from "#drupal/http/transport"
import { messageOf } from "#protocol/errors"
import type { Actor } from "#ledger/actors"
import { closeActor } from "#ledger/finish"
import type { Note } from "#ledger/notes"
import { stopRun } from "#ledger/runs"
import { type Db, isOutage, retryOnOutage, reasonOf } from "#database/sql"
import { actorFinished } from "#runtime/signals"
import { type Answers, reportOf } from "#runtime/reports"
import { fetchBody } from "./body.ts"
import { type Absence, absence, type Entity } from "./examine.ts"
import type { Ending } from "#runtime/save-batcher"
import { storedCopies } from "./stored-copies.ts"
import { type EntityFailure, runProcessors, type Turn } from "#runtime/turn"

type Standing = Pick<Actor, "state" | "entityId" | "ended" | "change">

const runAfterSave = (turn: Turn, entityId: number, change: "created" | "updated"): Db<void> =>
  Effect.gen(function* () {
    const { resources } = yield* storedCopies(turn, entityId)
    const hooks = runProcessors(turn, async () => {
      for (const resource of resources.values()) await turn.job.pipeline.afterSave?.(resource, entityId, change)
    })
    const failure = yield* Effect.as(hooks, null).pipe(
      Effect.catchTag("EntityFailure", ({ message }) => Effect.succeed(message)),
    )
    yield* retryOnOutage(closeActor(turn.actor.id, failure))
  })

/** What follows a committed save: reports to the dependents, then the after-save hooks. Safe to repeat. */
export const conclude = (turn: Turn, { state, entityId, ended, change }: Standing, mayBeAwaited = true): Db<void> =>
  Effect.gen(function* () {
    const report = mayBeAwaited ? reportOf({ uuid: turn.actor.uuid, state, entityId }) : null
    if (report) yield* turn.job.report({ from: turn.actor.id, report })
    if (state === "saved" && !ended && entityId !== null)
      yield* runAfterSave(turn, entityId, change === "created" ? change : "updated")
  })

const end = (turn: Turn, ending: Ending): Db<void> =>
  Effect.gen(function* () {
    const { job, actor } = turn
    const finish = yield* job.finish(ending)
    if (finish) actorFinished.emit(job.pull, finish)
    const standing = finish ?? (yield* job.load(actor.id))
    // Nobody waits for an entity that had its local ID all along.
    if (standing) yield* conclude(turn, standing, actor.entityId === null)
  })

/** Saves the entity with the local IDs that it has heard of: as a draft, if any is still awaited. */
export const save = (
  turn: Turn,
  entity: Entity,
  answers: Answers,
  how: { readonly draft: boolean; readonly waited: boolean },
): Db<void> =>
  Effect.flatMap(fetchBody(turn, entity.file), ({ file, notes }) =>
    end(turn, {
      actor: turn.actor,
      learned: entity.learned,
      state: how.draft ? "draft" : "saved",
      write: {
        uuid: entity.write.uuid,
        type: entity.write.type,
        entityType: entity.write.entityType,
        languages: entity.write.languages,
        copied: entity.write.copied,
        translations: entity.write.translations.map((one) => answers.link(one)),
        file,
        draft: how.draft,
        seemsNew: turn.actor.stored === null,
      },
      change: null,
      reason: null,
      waited: how.waited,
      notes: how.draft ? [] : [...entity.notes, ...notes],
    }),
  )

function levelOf({ job, actor }: Turn, { state, reason }: Absence): Note["level"] | null {
  if (state === "failed") return "failure"
  if (state === "skipped") return actor.role === "selected" && /configuration/i.test(reason) ? "warning" : null
  // A prune expects stored entities to be gone, and counts them as deleted.
  return actor.role === "suspect" || (actor.role === "selected" && job.pull.options.prune && actor.stored)
    ? null
    : "warning"
}

/** Ends an actor whose entity is not saved, and tells its dependents why. */
export function settle(turn: Turn, given: Absence): Db<void> {
  const { actor } = turn
  // Configuration is mostly hidden, and nothing is amiss where it is.
  const absent: Absence = actor.role === "label" ? { ...given, state: "skipped" } : given
  const { state, reason } = absent
  const level = levelOf(turn, absent)
  const isKept = state === "skipped" && actor.role !== "suspect" && actor.stored?.isWhole === true
  return end(turn, {
    actor,
    learned: absent.learned,
    state,
    reason,
    write: null,
    waited: actor.state !== "queued",
    change: isKept ? "unchanged" : null,
    notes: level ? [{ level, message: reason }] : [],
  })
}

/**
 * Whatever goes wrong with one entity fails that entity alone. An outage of the database leaves the actor to be tried
 * again, and a refused login stops the pull, since every later answer would be the anonymous one.
 */
export const orFailEntity = (
  turn: Turn,
  work: Effect.Effect<void, EntityFailure | SourceError | SqlError, SqlClient>,
): Db<void> =>
  Effect.catchAllCause(work, (cause): Db<void> => {
    if (Cause.isInterruptedOnly(cause)) return Effect.interrupt
    const error = Option.getOrUndefined(Cause.failureOption(cause))
    if (isOutage(error)) return Effect.fail(error)
    if (error?._tag === "SourceError" && error.reason === "login")
      return Effect.asVoid(retryOnOutage(stopRun(turn.job.pull.id, "failed", error.message)))
    const squashed = Cause.squash(cause)
    const reason = squashed instanceof SqlError ? `The store refused it: ${reasonOf(squashed)}` : messageOf(squashed)
    return Effect.andThen(
      Effect.logDebug("An entity failed", cause).pipe(
        Effect.annotateLogs({ pull: turn.job.pull.name, entity: turn.actor.uuid }),
      ),
      settle(turn, absence(turn, "failed", reason)),
    )
  })
