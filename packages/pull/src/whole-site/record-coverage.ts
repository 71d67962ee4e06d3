import * as Effect from "effect/Effect"
import { type Db, type DbReturn, query, queryOne } from "#database/sql"
import type { Listing } from "#drupal/read/source"
import { personalTypes } from "#drupal/read/survey/content-types"
import type { ContentSurvey } from "#protocol/survey"
import { markChanged, readCoverage, type TypeGap, type WholePull, writeWholePull } from "#store/coverage/record"
import type { PullContext } from "../context.ts"
import { listedLanguages } from "../languages.ts"
import { type ListingRow, readListings } from "../sql/listings.ts"
import type { Pull } from "../sql/pulls.ts"

/** The types of which the pull could not save an entity, or was kept from it by a policy or a processor. */
const unsavedGaps = (pullId: number): Db<ReadonlyArray<TypeGap>> =>
  query(
    `select distinct coalesce(type, 'unknown') as type, state as cause from ferry_data.actors
     where pull_id = $1 and id > 0 and (state = 'failed' or (state = 'skipped' and role = 'selected')) order by 1, 2`,
    [pullId],
  )

function listingGaps(listings: ReadonlyArray<ListingRow>): ReadonlyArray<TypeGap> {
  const byType = new Map<string, Array<ListingRow>>()
  for (const row of listings) {
    const { type, channel } = JSON.parse(row.listing) as Listing
    if (channel === null) byType.set(type, [...(byType.get(type) ?? []), row])
  }
  return [...byType].flatMap(([type, rows]): TypeGap | [] => {
    const reason = rows.find(({ failure }) => failure !== null)?.failure
    if (reason) return { type, cause: "unlisted", reason }
    if (!rows.some(({ hasHidden }) => hasHidden)) return []
    return { type, cause: rows.some(({ hasShown }) => hasShown) ? "some_hidden" : "all_hidden" }
  })
}

/** What a pull of the whole site saw and missed. */
export const wholePullOf = Effect.fnUntraced(function* (
  { pull, remote, site }: Pick<PullContext, "pull" | "remote" | "site">,
  content: ContentSurvey,
): DbReturn<WholePull> {
  return {
    pull: pull.name,
    lastTry: pull.name,
    url: remote.url,
    loggedIn: site.loggedIn,
    seesUnpublished: content.seesUnpublished,
    mayHaveLayouts: content.mayHaveLayouts,
    personalTypes: personalTypes(site),
    languages: listedLanguages(remote, pull.options, site).slice(1),
    unreadLanguages: site.foundLanguages?.unread ?? null,
    gaps: [...listingGaps(yield* readListings(pull.id)), ...(yield* unsavedGaps(pull.id))],
  }
})

/** Whether a pull of the whole site has a login that the last one lacked. No stamp shows a field that was hidden. */
export const maySeeMore = ({ remote, site }: PullContext): Db<boolean> => {
  const { content, loggedIn } = site
  if (!content || !loggedIn) return Effect.succeed(false)
  return Effect.map(
    readCoverage(remote.id),
    ([coverage]) => !coverage?.whole?.loggedIn || (content.seesUnpublished && !coverage.whole.seesUnpublished),
  )
}

/** Records what a pull of the whole site saw and missed. A retry of that pull takes back the failures that it mends. */
export const recordCoverage = Effect.fnUntraced(function* ({ pull, remote, site }: PullContext): DbReturn<void> {
  const { dryRun, retryOf } = pull.options
  if (dryRun) return
  if (site.content) return yield* writeWholePull(remote.id, yield* wholePullOf({ pull, remote, site }, site.content))
  const [{ whole = null, hasChanged = false } = {}] = retryOf === undefined ? [] : yield* readCoverage(remote.id)
  if (!whole || whole.lastTry !== retryOf) return
  const failed = (yield* unsavedGaps(pull.id)).filter(({ cause }) => cause === "failed")
  const gaps = [...whole.gaps.filter(({ cause }) => cause !== "failed"), ...failed]
  yield* writeWholePull(remote.id, { ...whole, lastTry: pull.name, gaps }, hasChanged)
})

/** Notes that any other pull, however it ended, changed the store: what it brought may be used by what it left out. */
export const recordPartialChange = Effect.fnUntraced(function* ({ id, name, remoteId, options }: Pull): DbReturn<void> {
  const [coverage] = options.dryRun ? [] : yield* readCoverage(remoteId)
  if (!coverage?.whole || coverage.hasChanged || coverage.whole.lastTry === name) return
  const changed = yield* queryOne(
    "select from ferry_data.actors where pull_id = $1 and id > 0 and change in ('created', 'updated', 'deleted') limit 1",
    [id],
  )
  if (changed) yield* markChanged(remoteId)
})
