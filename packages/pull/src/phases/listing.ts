import * as Effect from "effect/Effect"
import * as Queue from "effect/Queue"
import { retryOnOutage } from "#database/sql"
import { type Listing, type Page, PAGE_SIZE } from "#drupal/read/source"
import { shorten } from "#protocol/text"
import type { Seen } from "#store/content/model"
import { readSeen } from "#store/content/read"
import type { PhaseWork, PullContext } from "../context.ts"
import { documentOf, namesOf, partsOf, rowOf } from "../documents.ts"
import { type ListedPage, type ListingRow, readListings, recordPage } from "../sql/listings.ts"
import { passUnreadable } from "../whole-site/unreadable-types.ts"

export const membershipOf = ({ pull }: PullContext, { channel }: Listing): ListedPage["membership"] =>
  channel === null || pull.options.dryRun ? null : { remoteId: pull.remoteId, channel }

function rowsOf(context: PullContext, range: ListingRow, page: Page, seen: ReadonlyMap<string, Seen>): ListedPage {
  const listing = JSON.parse(range.listing) as Listing
  const { language } = listing
  // A hidden entity is no part of the selection. Whoever depends on it will ask for it.
  const entities = page.entities.filter(({ outcome }) => outcome === "found" || outcome === "failed")
  const found = entities.filter((entity) => entity.outcome === "found")
  const own = entities.map((entity) => [entity.uuid, documentOf(entity, language, seen.get(entity.uuid))] as const)
  // Stamps save nothing where the store knows hardly any of these entities.
  const isNew =
    found.length >= PAGE_SIZE / 2 && found.filter(({ uuid }) => seen.get(uuid)?.[language]).length < found.length / 5
  return {
    entities: entities.map((entity) => ({
      ...entity,
      label: "label" in entity && entity.label ? shorten(entity.label, 500) : null,
    })),
    documents: [...own, ...entities.flatMap((entity) => partsOf(entity, language, context.displaced))].map(
      ([uuid, document]) => rowOf(uuid, language, 0, document),
    ),
    names: found.flatMap(namesOf),
    membership: membershipOf(context, listing),
    hasHidden: page.entities.some(({ outcome }) => outcome === "forbidden"),
    highWater: found.some(({ changed }) => changed !== null)
      ? Math.max(...found.map(({ changed }) => Math.floor(changed ?? 0)))
      : null,
    seenAt: found[0]?.seenAt ?? null,
    rest: page.rest.map((rest) => ({ listing: JSON.stringify(rest), detail: isNew ? "full" : range.detail })),
  }
}

const readRange = (context: PullContext, range: ListingRow): PhaseWork<ReadonlyArray<ListingRow>> =>
  Effect.gen(function* () {
    const page = yield* context.source.list(JSON.parse(range.listing) as Listing, range.detail)
    const uuids = page.entities.map(({ uuid }) => uuid)
    const seen = range.detail === "stamps" ? yield* retryOnOutage(readSeen(uuids, context.remote.id)) : new Map()
    return (yield* retryOnOutage(recordPage(context.pull.id, range, rowsOf(context, range, page, seen)))) ?? []
  }).pipe(Effect.catchTag("SourceError", (error) => Effect.as(passUnreadable(context, range, error), [])))

const TRACK_EVERY_PAGES = 10

/** Adds an actor for each listed entity, and keeps the JSON that came with its page. */
export const list = (context: PullContext): PhaseWork =>
  Effect.gen(function* () {
    const { pull, remote, access } = context
    let pages = 0
    // A page that another coordinator recorded leaves ranges that only the ledger knows of.
    for (;;) {
      const ranges = (yield* readListings(pull.id)).filter(({ originId }) => originId !== null)
      if (ranges.length === 0) break
      const queue = yield* Queue.unbounded<ListingRow | null>()
      yield* Queue.offerAll(queue, ranges)
      let open = ranges.length
      // Twice the requests allowed, so that the source is kept busy while pages are recorded.
      const readers = Array.from({ length: remote.settings.concurrency * 2 }, () => null)
      const read = Effect.gen(function* () {
        for (let range = yield* Queue.take(queue); range; range = yield* Queue.take(queue)) {
          const reading = readRange(context, range)
          const rest = yield* ++pages % TRACK_EVERY_PAGES === 0 ? access.tracked([], reading) : reading
          open += rest.length - 1
          yield* Queue.offerAll(queue, open === 0 ? readers : rest)
        }
      })
      yield* access.tracked(
        [],
        Effect.forEach(readers, () => read, { concurrency: "unbounded", discard: true }),
      )
    }
  })
