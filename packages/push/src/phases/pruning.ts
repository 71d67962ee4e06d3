import * as Arr from "effect/Array"
import * as Effect from "effect/Effect"
import { type Db, retryOnOutage } from "#database/sql"
import { writeAll } from "#database/writes"
import type { DestinationError } from "#drupal/write/errors"
import { loadActors } from "#ledger/actors"
import { type Note, notesWrite } from "#ledger/notes"
import { forEachActorPage } from "#ledger/pages"
import type { FerryError } from "#protocol/errors"
import type { Question, RemoveRequest, RemoveResult } from "#protocol/module-api"
import { pruneRefusal } from "#protocol/prune"
import type { Change } from "#protocol/run"
import type { EntityStep } from "#runtime/run-kind"
import type { PushSteps } from "../actor.ts"
import { namesOf, type Push, type PushContext } from "../context.ts"
import { neverSelected } from "../mapping.ts"
import { PUSH_SQL, type PushActor } from "../sql/actors.ts"
import { CONFLICT_REASONS, conflictsWrite, REMOVAL, settledWrite } from "../sql/conflicts.ts"
import { readPlaces } from "../sql/placements.ts"
import {
  addRemovals,
  measureRemovals,
  readRemoved,
  removalsWrite,
  type Removed,
  TO_REMOVE,
  unplace,
} from "../sql/removals.ts"

const PAGE = 1000

const modeOf = ({ remote }: PushContext): RemoveRequest["mode"] => remote.settings.onPrune ?? "unpublish"

const refusalOf = ({ id, options }: Push): Db<FerryError | null> =>
  Effect.map(measureRemovals(id), ({ gone, held }) =>
    options.forcePrune ? null : pruneRefusal(gone, held, "the store has removed", "push"),
  )

/** Finds the removed entities that Ferry wrote to the destination. It is part of the listing, since it changes links. */
export const planRemovals = (context: PushContext, { mapping, findPlaces, sourceOf }: PushSteps): EntityStep<void> =>
  Effect.gen(function* () {
    const { push, remote, site } = context
    const deletes = modeOf(context) === "delete"
    for (let before = Number.MAX_SAFE_INTEGER; before > 0;) {
      const removed: ReadonlyArray<Removed> = yield* readRemoved(
        push,
        remote.settings.policy,
        neverSelected(remote, site),
        before,
        PAGE,
      )
      const questions = yield* Effect.forEach(removed, ({ uuid, type, remoteId }) =>
        Effect.map(sourceOf(remoteId), (source): Question => ({
          kind: "entity",
          uuid,
          entityType: mapping.type(source.site, type).entityType,
        })),
      )
      const places = yield* findPlaces(questions)
      const removals = removed.map((one) => {
        const { id = null, record } = places.get(one.uuid)?.found ?? {}
        return { ...one, destinationId: record?.written && (deletes || record.published) ? id : null }
      })
      // A UUID that was asked for has an actor already, which must not go on to look for it in the store.
      yield* addRemovals(
        push.id,
        removals.filter(
          ({ destinationId }) => destinationId !== null || push.options.uuidCount > 0 || push.options.retryOf,
        ),
      )
      // What the destination has lost by itself is in conflict no longer.
      const settled = removals.flatMap(({ uuid, destinationId }) => (destinationId === null ? uuid : []))
      if (!push.options.dryRun) yield* writeAll(settledWrite(remote.id, settled))
      before = removed.length === PAGE ? (removed.at(-1)?.id ?? 0) : 0
    }
    if (deletes && !(yield* refusalOf(push)))
      yield* forEachActorPage(push.id, TO_REMOVE, (ids) => unplace(push.id, ids, push.options.overwrite))
  })

const DONE = { unpublish: "The store has removed it, so it is unpublished", delete: "The store has removed it" }

const isInUse = (result: RemoveResult): boolean => result.status === "failed" && result.code === "in_use"

/** Unpublishes or deletes what the listing planned, now that nothing which Ferry wrote links to it. */
export const pruneDestination = (context: PushContext): Db<void, FerryError | DestinationError> =>
  Effect.gen(function* () {
    const { push, access, destination } = context
    const [{ dryRun, overwrite }, mode] = [push.options, modeOf(context)]
    const refusal = yield* refusalOf(push)
    if (refusal) return yield* refusal
    /** Removes a page of entities, and counts those that went. One that is in use stays open, except in the last round. */
    const removePage = (ids: ReadonlyArray<number>, isLast: boolean): Db<number, DestinationError> =>
      Effect.gen(function* () {
        const loaded = (yield* loadActors<PushActor>(ids, PUSH_SQL)).toSorted((a, b) => a.id - b.id)
        const actors = loaded.filter(({ keptAgainst }) => overwrite || keptAgainst !== REMOVAL)
        const places = yield* readPlaces(
          push.id,
          actors.map(({ uuid }) => uuid),
        )
        const entities = actors.map(({ uuid }) => ({ uuid, entityType: places.get(uuid)?.entityType ?? "" }))
        const results = yield* access.tracked(
          [],
          destination.remove({ ...namesOf(push), mode, dryRun, overwrite, entities }),
        )
        const pairs = Arr.zip(actors, results).filter(([, result]) => isLast || !isInUse(result))
        const conflicts = pairs.flatMap(([{ uuid, entityId }, result]) =>
          result.status === "conflict"
            ? [{ uuid, destinationId: entityId, reason: result.reason, digest: REMOVAL, differences: [] }]
            : [],
        )
        const settled = results.flatMap(({ uuid, status }) =>
          status === "removed" || status === "unchanged" ? uuid : [],
        )
        const write = writeAll(
          removalsWrite(pairs.map(([{ id }, result]) => ({ actor: id, ...endOf(result, DONE[mode]) }))),
          notesWrite(
            push.id,
            pairs.flatMap(([{ id }, result]) => (result.status === "failed" ? [noteOf(id, result)] : [])),
          ),
          ...(dryRun ? [] : [conflictsWrite(push, conflicts), settledWrite(push.remoteId, settled)]),
        )
        yield* retryOnOutage(write)
        return results.filter(({ status }) => status === "removed").length
      })

    // What uses an entity may go after it, such as a child term that was stored before its parent.
    for (let isLast = dryRun; ;) {
      let removed = 0
      yield* forEachActorPage(push.id, `${TO_REMOVE} and change is null`, (ids) =>
        Effect.map(removePage(ids, isLast), (count) => (removed += count)),
      )
      if (isLast) return
      isLast = removed === 0
    }
  })

function endOf(result: RemoveResult, done: string): { readonly change: Change; readonly reason: string } {
  if (result.status === "removed") return { change: "deleted", reason: done }
  if (result.status === "conflict") return { change: "conflict", reason: CONFLICT_REASONS[result.reason] }
  return {
    change: "unchanged",
    reason: result.status === "failed" ? result.message : "The destination has nothing to remove",
  }
}

const noteOf = (
  actor: number,
  { code, message }: Extract<RemoveResult, { status: "failed" }>,
): Note & { readonly actor: number } => ({
  actor,
  level: code === "in_use" ? "warning" : "failure",
  message: `It was not removed. ${message}`,
})
