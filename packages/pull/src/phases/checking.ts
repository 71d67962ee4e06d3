import * as Arr from "effect/Array"
import * as Effect from "effect/Effect"
import type { Found, Listing } from "#drupal/read/source"
import { actorsOf, requeue } from "#ledger/requeue"
import { partsOfVersion, type Served } from "#store/content/model"
import { readSeen } from "#store/content/read"
import type { PhaseWork, PullContext } from "../context.ts"
import { pullLanguages } from "../languages.ts"
import { requeueHoldersOfDeleted, savedTypes } from "../sql/actors.ts"
import { addMembers, addSelected, readListings } from "../sql/listings.ts"
import { sourceStarted } from "../sql/pulls.ts"
import { membershipOf } from "./listing.ts"

interface Check {
  /** One collection, in each language. The first shows that an entity was edited, and the others in which language. */
  readonly listings: ReadonlyArray<Listing>
  /** Part of the selection, so that an entity which is new in it joins the pull. */
  readonly isSelected: boolean
}

function differs(found: Found, served: Served | undefined): boolean {
  if (!served) return false
  const { changed, revision } = partsOfVersion(served.version)
  if ((found.changed ?? 0) !== changed || (found.sourceRevision ?? 0) !== revision) return true
  return found.stamp !== null && served.stamp !== null && found.stamp !== served.stamp
}

/** Listings of what changed since the pull began: one for each of its own, and one for each other type that it met. */
const checksOf = (context: PullContext): PhaseWork<ReadonlyArray<Check>> =>
  Effect.gen(function* () {
    const { pull, remote, site, source } = context
    const planned = (yield* readListings(pull.id)).map((row) => ({
      ...row,
      listing: JSON.parse(row.listing) as Listing,
    }))
    const types = yield* savedTypes(pull.id)
    const seen = yield* readSeen(
      types.map(({ sample }) => sample),
      remote.id,
    )
    const versions = types.map(({ sample }) => partsOfVersion(Object.values(seen.get(sample) ?? {})[0]?.version ?? []))
    // When the pull began by the source's clock. Without a listing, that follows from the two clocks at the latest read.
    const [latest] = versions.toSorted((a, b) => b.localTime - a.localTime)
    const began =
      (yield* sourceStarted(pull.id)) ??
      (latest?.sourceTime && Math.floor(latest.sourceTime - (latest.localTime - pull.startedAt.getTime()) / 1000))
    if (!began) return []

    const isListed = (type: string): boolean =>
      planned.some(({ listing }) => listing.type === type && listing.channel === null)
    const others = types.filter(
      ({ type }, at) => versions[at]?.changed && Object.hasOwn(site.types, type) && !isListed(type),
    )
    const languages = pullLanguages(remote, pull.options, site)
    const unlisted =
      others.length > 0 ? yield* source.plan({ channels: [], types: others.map(({ type }) => type), languages }) : []
    const since = (listings: ReadonlyArray<Listing>, time: number): ReadonlyArray<Listing> =>
      listings.flatMap((listing) => source.changedSince(listing, time) ?? [])
    return [
      ...planned
        .filter(({ failure }) => failure === null)
        .map(({ listing, highWater, hasShown, hasHidden }) => ({
          // All that an empty listing has now is new. A fixed time makes a URL that the site's page cache may have.
          listings: since([listing], hasShown || hasHidden ? Math.min((highWater ?? Infinity) + 1, began - 1) : 0),
          isSelected: true,
        })),
      ...Object.values(Arr.groupBy(unlisted, ({ type }) => type)).map((listings) => ({
        listings: since(listings, began - 1),
        isSelected: false,
      })),
    ]
  })

const runCheck = (context: PullContext, { listings, isSelected }: Check, round: number): PhaseWork<number> =>
  Effect.gen(function* () {
    const { pull, remote, source } = context
    let count = 0
    const [ranges, otherLanguages] = [listings.slice(0, 1), listings.slice(1)]
    for (let listing = ranges.pop(); listing; listing = ranges.pop()) {
      const { language } = listing
      const page = yield* source.list(listing, "stamps")
      ranges.push(...page.rest)
      const found = page.entities.filter((entity) => entity.outcome === "found")
      if (found.length === 0) continue
      ranges.push(...otherLanguages.splice(0))
      const uuids = found.map(({ uuid }) => uuid)
      const seen = yield* readSeen(uuids, remote.id)
      const actors = new Map((yield* actorsOf(pull.id, uuids)).map((actor) => [actor.uuid, actor]))
      const edited = found.filter((one) => {
        const state = actors.get(one.uuid)?.state
        const hasAppeared = state === "forbidden" || state === "missing"
        return hasAppeared || (state === "saved" && differs(one, seen.get(one.uuid)?.[language]))
      })
      count += yield* requeue(
        edited.flatMap(({ uuid }) => actors.get(uuid)?.id ?? []),
        round,
      )
      const added = isSelected ? found.filter(({ uuid }) => !actors.has(uuid)) : []
      const membership = membershipOf(context, listing)
      if (added.length > 0) yield* addSelected(pull.id, added, round)
      if (added.length > 0 && membership) yield* addMembers(membership, added)
      count += added.length
    }
    return count
  })

/** Queues again what was edited while the pull ran, and counts it. */
export const checkForEdits = (context: PullContext, round: number): PhaseWork<number> =>
  Effect.gen(function* () {
    // The next pull sees any edit that a failed check misses.
    const tolerant = (check: Check): PhaseWork<number> =>
      Effect.catchTag(runCheck(context, check, round), "SourceError", () => Effect.succeed(0))
    // A dry run saves nothing to compare an edit with.
    const checks = context.pull.options.dryRun ? [] : yield* checksOf(context)
    const counts = yield* context.access.tracked(
      [],
      Effect.forEach(checks, tolerant, { concurrency: context.remote.settings.concurrency }),
    )
    return counts.reduce((sum, count) => sum + count, yield* requeueHoldersOfDeleted(context.pull.id, round))
  })
