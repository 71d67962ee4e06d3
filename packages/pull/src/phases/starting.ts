import type { SqlClient } from "@effect/sql/SqlClient"
import * as Effect from "effect/Effect"
import type { Scope } from "effect/Scope"
import { Settings } from "#config/settings"
import { transaction } from "#database/sql"
import { discover } from "#drupal/read/discover"
import { addUuids } from "#ledger/actors"
import { enterPhase } from "#ledger/phases"
import { openAccess, type Transports } from "#remotes/access"
import { remoteById, type StoredRemote } from "#remotes/registry"
import { putNotes } from "#ledger/notes"
import { unreadLanguageText } from "#protocol/survey"
import { openCoverage } from "#store/coverage/record"
import { maySeeMore } from "../whole-site/record-coverage.ts"
import { survey } from "../whole-site/survey.ts"
import type { Lead, PhaseError } from "#runtime/run-kind"
import { holdsType } from "#store/content/read"
import { type PhaseWork, type PullContext, storeContextOf } from "../context.ts"
import { checkFollowRules } from "../follow.ts"
import { askedLanguages, listedLanguages, withAskedDomains } from "../languages.ts"
import { namedUuids } from "../named-entities.ts"
import { PULL_SQL } from "../sql/actors.ts"
import { planListings } from "../sql/listings.ts"
import { asPull, type Pull, recordSite, siteOfPull } from "../sql/pulls.ts"
import { withNearestLanguages } from "../unknown-language.ts"

/** Whether the pull lists collections: with only UUIDs, or as a retry, its actors are in the ledger already. */
export const hasListings = ({ options }: Pull): boolean =>
  options.all === true ||
  options.channels.length + options.types.length > 0 ||
  (options.uuidCount === 0 && options.retryOf === undefined)

/** Turns the selection into listings. Where the store has the type, stamps are read first. */
const planListing = (context: PullContext): PhaseWork =>
  Effect.gen(function* () {
    const { pull, remote, site, source } = context
    if (!hasListings(pull)) return
    const { channels, force } = pull.options
    const isInFull = force || (yield* maySeeMore(context))
    const types = [...pull.options.types, ...(site.content?.types ?? [])]
    const listings = yield* source.plan({ channels, types, languages: listedLanguages(remote, pull.options, site) })
    const rows = yield* Effect.forEach(listings, (listing) =>
      Effect.map(holdsType(listing.type, remote.id), (isKnown) => ({
        listing: JSON.stringify(listing),
        detail: isKnown && !isInFull ? ("stamps" as const) : ("full" as const),
      })),
    )
    yield* planListings(pull.id, rows)
  })

const learnSite = Effect.fnUntraced(function* (pull: Pull, remote: StoredRemote) {
  const { options } = pull
  const access = yield* openAccess(pull.id, withAskedDomains(remote, options))
  const described = options.channels.length > 0 || options.force ? null : remote.site
  const asked = askedLanguages(remote, options)
  const discovery = Effect.catchTag(discover(remote, access.transport, asked, described), "UsageError", (refusal) =>
    Effect.flatMap(withNearestLanguages(refusal, remote, access.transport, asked), Effect.fail),
  )
  return yield* access.tracked(
    [],
    Effect.flatMap(discovery, (site) => survey(pull, remote, access, site)),
  )
})

const warnOfUnreadLanguages = ({ pull, site }: PullContext): PhaseWork =>
  putNotes(
    pull.id,
    (site.foundLanguages?.unread ?? []).map((one) => ({
      actor: null,
      level: "warning",
      message: unreadLanguageText(one),
    })),
  )

/** Learns what the site has, and plans the listings. A pull that is taken up again has done both already. */
export const start = Effect.fnUntraced(function* ({
  run,
  hold,
}: Lead): Effect.fn.Return<PullContext, PhaseError, SqlClient | Settings | Transports | Scope> {
  const [pull, remote] = [asPull(run), yield* remoteById(run.remoteId)]
  const { options } = pull
  const site = (yield* siteOfPull(pull.id)) ?? (yield* learnSite(pull, remote))
  const access = yield* openAccess(pull.id, withAskedDomains(remote, options, site))
  const context = {
    pull,
    remote,
    site,
    access,
    source: yield* access.openSource(site),
    ...(yield* storeContextOf(remote.id)),
  }
  if (pull.phase === "starting") {
    yield* checkFollowRules(options, site, (yield* Settings).config.processors)
    const named = addUuids(pull.id, yield* namedUuids(context), PULL_SQL)
    yield* transaction(
      Effect.all([
        recordSite(hold, remote.id, site),
        named,
        planListing(context),
        warnOfUnreadLanguages(context),
        options.dryRun ? Effect.void : openCoverage(remote.id),
        enterPhase(hold, "listing"),
      ]),
    )
  } else {
    // It may have lost its login since it began.
    yield* access.tracked([], context.source.confirmLogin)
  }
  return context
})
