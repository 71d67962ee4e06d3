import * as Effect from "effect/Effect"
import * as Queue from "effect/Queue"
import { type Listing, type Page, PAGE_SIZE } from "#drupal/read/source"
import { documentOf, namesOf, partsOf, rowOf } from "../documents.ts"
import { listedLanguages } from "../languages.ts"
import { shorten } from "#protocol/text"
import type { Seen } from "#store/content/model"
import { holdsType, readSeen } from "#store/content/read"
import { type ListedPage, type ListingRow, planListings, readListings, recordPage } from "../sql/listings.ts"
import { retryOnOutage } from "#database/sql"
import type { Held, Step } from "./starting.ts"

/** Whether the pull lists collections: with only UUIDs, or as a retry, its actors are in the ledger already. */
export const hasListings = ({ pull: { options } }: Held): boolean =>
  options.channels.length + options.types.length > 0 || (options.uuidCount === 0 && options.retryOf === undefined)

/** Turns the selection into listings. Where the store has the type, stamps are read first. */
export const plan = (held: Held): Step =>
  Effect.gen(function* () {
    const { pull, remote, site, source } = held
    if (!hasListings(held)) return
    const { channels, types, force } = pull.options
    const listings = yield* source.plan({ channels, types, languages: listedLanguages(remote, pull.options, site) })
    const rows = yield* Effect.forEach(listings, (listing) =>
      Effect.map(holdsType(listing.type, remote.id), (isKnown) => ({
        listing: JSON.stringify(listing),
        detail: isKnown && !force ? ("stamps" as const) : ("full" as const),
      })),
    )
    yield* planListings(pull.id, rows)
  })

export const membershipOf = ({ pull }: Held, { channel }: Listing): ListedPage["membership"] =>
  channel === null || pull.options.dryRun ? null : { remoteId: pull.remoteId, channel }

function rowsOf(held: Held, stretch: ListingRow, page: Page, seen: ReadonlyMap<string, Seen>): ListedPage {
  const listing = JSON.parse(stretch.listing) as Listing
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
    documents: [...own, ...entities.flatMap((entity) => partsOf(entity, language))].map(([uuid, document]) =>
      rowOf(uuid, language, 0, document),
    ),
    names: found.flatMap(namesOf),
    membership: membershipOf(held, listing),
    highWater: found.some(({ changed }) => changed !== null)
      ? Math.max(...found.map(({ changed }) => Math.floor(changed ?? 0)))
      : null,
    seenAt: found[0]?.seenAt ?? null,
    rest: page.rest.map((rest) => ({ listing: JSON.stringify(rest), detail: isNew ? "full" : stretch.detail })),
  }
}

const readStretch = (held: Held, stretch: ListingRow): Step<ReadonlyArray<ListingRow>> =>
  Effect.gen(function* () {
    const page = yield* held.source.list(JSON.parse(stretch.listing) as Listing, stretch.detail)
    const uuids = page.entities.map(({ uuid }) => uuid)
    const seen = stretch.detail === "stamps" ? yield* retryOnOutage(readSeen(uuids, held.remote.id)) : new Map()
    return (yield* retryOnOutage(recordPage(held.pull.id, stretch, rowsOf(held, stretch, page, seen)))) ?? []
  })

const BOOK_EVERY_PAGES = 10

/** Phase 1: one ledger row per listed entity, with the JSON that came with its page. */
export const list = (held: Held): Step =>
  Effect.gen(function* () {
    const { pull, remote, access } = held
    let pages = 0
    // A page that another coordinator recorded leaves stretches that only the ledger knows of.
    for (;;) {
      const stretches = (yield* readListings(pull.id)).filter(({ originId }) => originId !== null)
      if (stretches.length === 0) break
      const queue = yield* Queue.unbounded<ListingRow | null>()
      yield* Queue.offerAll(queue, stretches)
      let open = stretches.length
      // Twice the requests allowed, so that the source is kept busy while pages are recorded.
      const readers = Array.from({ length: remote.settings.concurrency * 2 }, () => null)
      const read = Effect.gen(function* () {
        for (let stretch = yield* Queue.take(queue); stretch; stretch = yield* Queue.take(queue)) {
          const reading = readStretch(held, stretch)
          const rest = yield* ++pages % BOOK_EVERY_PAGES === 0 ? access.tracked([], reading) : reading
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
