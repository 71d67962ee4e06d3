/** Unpublishes or deletes what the listing planned, once the push has saved everything else. */
import * as Arr from "effect/Array"
import * as Effect from "effect/Effect"
import * as Either from "effect/Either"
import { type Db, retryOnOutage } from "#database/sql"
import { writeAll } from "#database/writes"
import type { DestinationError } from "#drupal/write/errors"
import { loadActors } from "#ledger/actors"
import { type Note, notesWrite } from "#ledger/notes"
import { forEachActorPage } from "#ledger/pages"
import type { FerryError } from "#protocol/errors"
import type { RemoveRequest, RemoveResult } from "#protocol/module-api"
import type { Change } from "#protocol/run"
import { isKept, keptNotes, mayOverwrite, notOverwritten } from "../consent.ts"
import { namesOf, pruneMode, type Push, type PushContext } from "../context.ts"
import { hasPages } from "../mapping.ts"
import { guardRefusal } from "../prune-guard.ts"
import { PUSH_SQL, type PushActor } from "../sql/actors.ts"
import { CONFLICT_REASONS, conflictsWrite, type FoundConflict, REMOVAL, settledWrite } from "../sql/conflicts.ts"
import { readPlaces } from "../sql/placements.ts"
import { readStillRemoved, removalsWrite, TO_REMOVE } from "../sql/removals.ts"

const OPEN = `${TO_REMOVE} and change is null`
const DONE = { unpublish: "The store has removed it, so it is unpublished", delete: "The store has removed it" }

interface End {
  readonly actor: PushActor
  readonly change: Change
  readonly reason: string
  readonly notes: ReadonlyArray<Note>
  readonly conflict?: FoundConflict
  /** The destination no longer has what the prune was to take away. */
  readonly isSettled?: boolean
}

const notRemoved = (actor: PushActor, reason: string, level: Note["level"] = "warning"): End => ({
  actor,
  change: "unchanged",
  reason,
  notes: [{ level, message: `It was not removed. ${reason}` }],
})

function endOf(context: PushContext, actor: PushActor, result: RemoveResult): End {
  switch (result.status) {
    case "removed":
      return { actor, change: "deleted", reason: DONE[pruneMode(context)], notes: [], isSettled: true }
    case "unchanged":
      return { actor, change: "unchanged", reason: "The destination has nothing to remove", notes: [], isSettled: true }
    case "failed":
      return notRemoved(actor, result.message, result.code === "in_use" ? "warning" : "failure")
    case "conflict":
      return {
        actor,
        change: "conflict",
        reason: CONFLICT_REASONS[result.reason],
        notes: notOverwritten(context.push.options, actor),
        conflict: { ...result, destinationId: actor.entityId, digest: REMOVAL, differences: [], prune: true },
      }
  }
}

const recordEnds = (push: Push, ends: ReadonlyArray<End>): Db<void> => {
  const lasting = push.options.dryRun ? [] : ends
  const write = writeAll(
    removalsWrite(ends.map(({ actor, change, reason }) => ({ actor: actor.id, change, reason }))),
    notesWrite(
      push.id,
      ends.flatMap(({ actor, notes }) => notes.map((note) => ({ ...note, actor: actor.id }))),
    ),
    conflictsWrite(
      push,
      lasting.flatMap(({ conflict }) => conflict ?? []),
    ),
    settledWrite(
      push.remoteId,
      lasting.flatMap(({ actor, isSettled }) => (isSettled ? actor.uuid : [])),
    ),
  )
  return retryOnOutage(write)
}

/** Asks the destination to remove entities, and asks again for each conflict that the push may overwrite. */
const askToRemove = (
  context: PushContext,
  actors: ReadonlyArray<PushActor>,
  unusedInStore: (uuid: string) => boolean,
): Db<ReadonlyArray<readonly [PushActor, RemoveResult]>, DestinationError> =>
  Effect.gen(function* () {
    const { push, site, access, destination } = context
    const envelope = { ...namesOf(push), mode: pruneMode(context), dryRun: push.options.dryRun }
    const send = (
      overwrite: boolean,
      entities: RemoveRequest["entities"],
    ): Effect.Effect<ReadonlyArray<RemoveResult>, DestinationError> =>
      access.tracked([], destination.remove({ ...envelope, overwrite, entities }))
    const places = yield* readPlaces(
      push.id,
      actors.map(({ uuid }) => uuid),
    )
    // Whatever still shows a picture that the store's pages have dropped is out of step, and would be left with none.
    // A dry run has not updated those pages, so it cannot tell.
    const entityOf = ({ uuid }: PushActor): RemoveRequest["entities"][number] => {
      const entityType = places.get(uuid)?.entityType ?? ""
      return { uuid, entityType, unlessUsed: !envelope.dryRun && !hasPages(site, entityType) && unusedInStore(uuid) }
    }
    const first = Arr.zip(actors, yield* send(false, actors.map(entityOf)))
    const consented = first.flatMap(([actor, result]) =>
      result.status === "conflict" &&
      mayOverwrite(push.options, actor, places.get(actor.uuid)?.found ?? null, { ...result, differences: [] })
        ? [{ ...entityOf(actor), seen: result.fingerprint }]
        : [],
    )
    const second = new Map((yield* send(true, consented)).map((result) => [result.uuid, result]))
    return first.map(([actor, result]) => [actor, second.get(actor.uuid) ?? result] as const)
  })

/** Removes a page of entities, and counts those that went. One that is in use stays open, except in the last round. */
const removePage = (context: PushContext, ids: ReadonlyArray<number>, isLast: boolean): Db<number, DestinationError> =>
  Effect.gen(function* () {
    const { push } = context
    const actors = (yield* loadActors<PushActor>(ids, PUSH_SQL)).toSorted((a, b) => a.id - b.id)
    const stored = yield* readStillRemoved(actors.map(({ uuid }) => uuid))
    const [spared, wanted] = Arr.partitionMap(actors, (actor) => {
      if (!stored.has(actor.uuid)) return Either.left(notRemoved(actor, "It has returned to the store."))
      if (!isKept(push.options, actor, REMOVAL)) return Either.right(actor)
      const notes = keptNotes(push.options, actor)
      return Either.left<End>({ actor, change: "unchanged", reason: "The destination's version was kept", notes })
    })
    const results = yield* askToRemove(context, wanted, (uuid) => stored.get(uuid)?.isUsed === false)
    const ends = results
      .filter(([, result]) => isLast || result.status !== "failed" || result.code !== "in_use")
      .map(([actor, result]) => endOf(context, actor, result))
    yield* recordEnds(push, [...spared, ...ends])
    return ends.filter(({ change }) => change === "deleted").length
  })

export const pruneDestination = (context: PushContext): Db<void, FerryError | DestinationError> =>
  Effect.gen(function* () {
    const { push } = context
    const refusal = yield* guardRefusal(push)
    if (refusal) {
      yield* forEachActorPage(push.id, OPEN, (ids) =>
        Effect.flatMap(loadActors<PushActor>(ids, PUSH_SQL), (actors) =>
          recordEnds(
            push,
            actors.map((actor) => notRemoved(actor, "The prune would remove too much, and needs --force-prune.")),
          ),
        ),
      )
      return yield* refusal
    }
    // What uses an entity may go after it, such as a child term that was stored before its parent.
    for (let isLast = push.options.dryRun; ;) {
      let removed = 0
      yield* forEachActorPage(push.id, OPEN, (ids) =>
        Effect.map(removePage(context, ids, isLast), (count) => (removed += count)),
      )
      if (isLast) return
      isLast = removed === 0
    }
  })
