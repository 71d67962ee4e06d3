import * as Effect from "effect/Effect"
import { FerryError } from "#protocol/errors"
import { runActors } from "#runtime/phases/importing"
import type { Lead, PhaseError, Servers } from "#runtime/run-kind"
import type { PullContext } from "../context.ts"
import { dropFormerMembers, measurePrune, removeGone, storedTypes, suspectChannel, suspectType } from "../sql/prune.ts"
import { hasListings } from "./starting.ts"

/** A prune refuses to remove more than this share of the selection, unless it is a matter of a few entities. */
const MAX_SHARE = 0.25
const A_FEW = 3

/** Confirms each stored entity that the complete listing lacked, and removes those that are gone. */
export const prune = (context: PullContext, lead: Lead): Effect.Effect<void, PhaseError, Servers> =>
  Effect.gen(function* () {
    const { pull, remote, site, source, access } = context
    const { channels, types, dryRun, forcePrune } = pull.options
    const pruner = { pullId: pull.id, remoteId: remote.id, policy: remote.settings.policy, dryRun }
    const selected = hasListings(pull) && channels.length + types.length === 0 ? ["node"] : types
    for (const { type, entityType } of yield* storedTypes)
      if (selected.includes(type) || selected.includes(entityType))
        yield* suspectType(pruner, type, Object.hasOwn(site.types, type) ? type : entityType)
    for (const channel of channels) yield* suspectChannel(pruner, channel)
    yield* runActors(lead, () => Effect.void)

    const { gone, held: total } = yield* measurePrune(pruner)
    // To a login that has lapsed, hidden content looks like content that the site no longer shows.
    if (gone > 0) yield* access.tracked([], source.confirmLogin)
    if (!forcePrune && gone > A_FEW && gone > total * MAX_SHARE)
      return yield* new FerryError({
        message:
          `Nothing was removed: the source no longer shows ${gone} of ${total} entities, which is over ` +
          `${MAX_SHARE * 100}% of the selection. If that is right, pull again with --prune --force-prune.`,
      })
    yield* removeGone(pruner)
    if (!dryRun && channels.length > 0) yield* dropFormerMembers(pruner, channels)
  })
