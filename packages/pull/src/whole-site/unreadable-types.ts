import * as Effect from "effect/Effect"
import { retryOnOutage } from "#database/sql"
import type { SourceError } from "#drupal/http/transport"
import { readIndex } from "#drupal/read/discovery/api-index"
import type { Listing } from "#drupal/read/source"
import { apiRoot } from "#drupal/urls"
import { warnOnce } from "#ledger/notes"
import { entityTypeOf } from "#protocol/site"
import type { PhaseWork, PullContext } from "../context.ts"
import { giveUpRange, type ListingRow } from "../sql/listings.ts"

/** A busy site or a broken gateway says nothing of one collection. */
const isOfCollection = ({ reason, status }: SourceError): boolean =>
  reason === "status" ? ![429, 502, 503, 504].includes(status ?? 0) : reason === "malformed" || reason === "too_large"

/**
 * Lets a pull with `all` go on without a collection that the site cannot list, and warns of it. Any other fault stops
 * the pull, as does one in a type or channel that was asked for by name.
 */
export const passUnreadable = (context: PullContext, range: ListingRow, error: SourceError): PhaseWork =>
  Effect.gen(function* () {
    const { pull, site, access, source } = context
    const { type, language, channel } = JSON.parse(range.listing) as Listing
    const isNamed = channel !== null || [type, entityTypeOf(site, type)].some((one) => pull.options.types.includes(one))
    if (!site.content || isNamed || !isOfCollection(error)) return yield* error
    // The fault is the collection's only while the rest of the site, and the login, still work.
    if (!readIndex(yield* access.transport.get(apiRoot(site, language), { accept: "json" }))) return yield* error
    yield* source.confirmLogin
    const topic = `${type} could not be listed`
    yield* retryOnOutage(warnOnce(pull.id, topic, `${topic}, so the pull may lack some of it: ${error.message}`))
    yield* retryOnOutage(giveUpRange(range, error.message))
  })
