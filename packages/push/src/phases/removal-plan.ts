/** Plans what a prune removes from the destination. It is part of the listing, since a deletion changes links. */
import * as Effect from "effect/Effect"
import type { Db } from "#database/sql"
import { writeAll } from "#database/writes"
import { forEachActorPage } from "#ledger/pages"
import { runByName } from "#ledger/runs"
import type { Finding, Question } from "#protocol/module-api"
import { selectedTypes } from "#pull/selected-types"
import { asPull, siteOfPull } from "#pull/sql/pulls"
import type { EntityStep } from "#runtime/run-kind"
import type { PushSteps } from "../actor.ts"
import { pruneMode, type Push, type PushContext } from "../context.ts"
import { neverSelected } from "../mapping.ts"
import { guardRefusal } from "../prune-guard.ts"
import { settledWrite } from "../sql/conflicts.ts"
import { addRemovals, type PullScope, readRemoved, type Removed, TO_REMOVE, unplace } from "../sql/removals.ts"

const PAGE = 1000

/** What the pull before a push selected. Null if the push follows no pull. */
const scopeOfPull = ({ options }: Push): Db<PullScope | null> =>
  Effect.gen(function* () {
    if (options.afterPull === undefined) return null
    const run = yield* runByName(options.afterPull)
    const site = run && (yield* siteOfPull(run.id))
    if (!run || !site) return { id: 0, remoteId: 0, types: [], channels: [] }
    const pull = asPull(run)
    return { id: pull.id, remoteId: pull.remoteId, types: selectedTypes(pull, site), channels: pull.options.channels }
  })

/** Whether the destination has anything that the prune is meant to take away. An older module gives no `published`. */
function isStillThere(context: PushContext, found: Finding | null): found is Finding {
  if (found?.id == null) return false
  if (pruneMode(context) === "delete" || found.published === null) return true
  return found.record?.written ? found.record.published : found.published !== false
}

function reasonToLeave(context: PushContext, { uuid, policy, isCovered }: Removed, found: Finding): string | null {
  const { push, remote } = context
  if (!found.record?.written) return "The destination had it before Ferry came, so remove it there."
  if (policy !== "update") return `Its policy is ${policy}.`
  if (pruneMode(context) === "unpublish" && found.published === null)
    return `Its type cannot be unpublished. To delete instead, run: ferry remote set ${remote.name} --on-prune delete`
  if (isCovered) return null
  const why = push.options.removalsOf === undefined ? "The pull did not select it" : "A retry plans no new removal"
  return `${why}. Remove it with: ferry push ${remote.name} --prune --uuid ${uuid}`
}

/** Gives each removed entity that the destination still has an actor: either to remove it, or to say why not. */
export const planRemovals = (context: PushContext, { mapping, findPlaces, sourceOf }: PushSteps): EntityStep<void> =>
  Effect.gen(function* () {
    const { push, remote, site } = context
    const filter = {
      pull: yield* scopeOfPull(push),
      policy: remote.settings.policy,
      leftOut: neverSelected(remote, site),
    }
    for (let before = Number.MAX_SAFE_INTEGER; before > 0;) {
      const removed: ReadonlyArray<Removed> = yield* readRemoved(push, filter, before, PAGE)
      const questions = yield* Effect.forEach(removed, ({ uuid, type, remoteId }) =>
        Effect.map(sourceOf(remoteId), (source): Question => ({
          kind: "entity",
          uuid,
          entityType: mapping.type(source.site, type).entityType,
        })),
      )
      const places = yield* findPlaces(questions)
      const removals = removed.map((one) => {
        const found = places.get(one.uuid)?.found ?? null
        if (!isStillThere(context, found)) return { ...one, isThere: false, destinationId: null, warning: null }
        const reason = reasonToLeave(context, one, found)
        const warning = reason && `It was not removed. ${reason}`
        return { ...one, isThere: true, destinationId: reason === null ? found.id : null, warning }
      })
      // A UUID that was asked for has an actor already, which must not go on to look for it in the store.
      yield* addRemovals(
        push.id,
        removals.filter(({ isThere, hasActor }) => isThere || hasActor),
      )
      // What the destination has lost by itself, or what Ferry never wrote, is in conflict no longer.
      const settled = removals.flatMap(({ uuid, isThere }) =>
        isThere && places.get(uuid)?.found?.record?.written ? [] : uuid,
      )
      if (!push.options.dryRun) yield* writeAll(settledWrite(remote.id, settled))
      before = removed.length === PAGE ? (removed.at(-1)?.id ?? 0) : 0
    }
    if (pruneMode(context) === "delete" && !(yield* guardRefusal(push)))
      yield* forEachActorPage(push.id, TO_REMOVE, (ids) => unplace(push.id, ids, push.options.overwrite))
  })
