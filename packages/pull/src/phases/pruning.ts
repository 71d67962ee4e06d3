import * as Effect from "effect/Effect"
import type { Listing } from "#drupal/read/source"
import { readListings } from "../sql/listings.ts"
import { pruneRefusal } from "#protocol/prune"
import { runActors } from "#runtime/phases/importing"
import type { Lead, PhaseError, Servers } from "#runtime/run-kind"
import { readTwins } from "#store/content/read"
import { storedTypes } from "#store/names/typed-types"
import { type PullContext, saverOf } from "../context.ts"
import { pullLanguages } from "../languages.ts"
import { selectedTypes } from "../selected-types.ts"
import { dropFormerMembers, measurePrune, removeGone, suspectChannel, suspectType } from "../sql/prune.ts"
import { withdrawGone } from "../sql/withdraw.ts"

/** Confirms each stored entity that the complete listing lacked, and removes those that are gone. */
export const prune = (context: PullContext, lead: Lead): Effect.Effect<void, PhaseError, Servers> =>
  Effect.gen(function* () {
    const { pull, remote, site, source, access } = context
    const { channels, dryRun, forcePrune } = pull.options
    const pruner = { pullId: pull.id, remoteId: remote.id, policy: remote.settings.policy, dryRun }
    const selected = selectedTypes(pull, site)
    const unlisted = (yield* readListings(pull.id)).flatMap(({ listing, failure }) =>
      failure === null ? [] : (JSON.parse(listing) as Listing).type,
    )
    for (const { type, entityType } of yield* storedTypes)
      if ((selected.includes(type) || selected.includes(entityType)) && !unlisted.includes(type))
        yield* suspectType(pruner, type, Object.hasOwn(site.types, type) ? type : entityType)
    for (const channel of channels) yield* suspectChannel(pruner, channel)
    yield* runActors(lead, { enter: () => Effect.void })

    const { gone, held: total } = yield* measurePrune(pruner)
    // To a login that has lapsed, hidden content looks like content that the site no longer shows.
    if (gone > 0) yield* access.tracked([], source.confirmLogin)
    const refusal = forcePrune ? null : pruneRefusal(gone, total, "the source no longer shows", "pull")
    if (refusal) return yield* refusal
    // An entity that a pull finds hidden is always asked for in the default language too.
    const asked = ["", ...pullLanguages(remote, pull.options, site)]
    // This pull may be the first to have shown a twin.
    yield* withdrawGone(pruner, { ...saverOf(context), twins: yield* readTwins(remote.id) }, asked)
    yield* removeGone(pruner)
    if (!dryRun && channels.length > 0) yield* dropFormerMembers(pruner, channels)
  })
