/** An audit: a pull of the whole site that keeps a snapshot, and then the steps that judge that snapshot. */
import type { SqlClient } from "@effect/sql/SqlClient"
import type { SqlError } from "@effect/sql/SqlError"
import * as Effect from "effect/Effect"
import { Settings } from "#config/settings"
import { type Db, queryOne } from "#database/sql"
import type { NewRun, Run } from "#ledger/runs"
import { FerryError, type UsageError } from "#protocol/errors"
import { PullRequest } from "#protocol/pull"
import { pipelineOptions } from "#pull/context"
import { createPull } from "#pull/create"
import { withAskedDomains } from "#pull/languages"
import { type Pull, siteOfPull } from "#pull/sql/pulls"
import { Transports } from "#remotes/access"
import { remoteById, type StoredRemote } from "#remotes/registry"
import { makeAsker } from "./ask.ts"
import { blindSpotsOfAudit, countActors, doubtsOf } from "./blind-spots.ts"
import { checkLinks } from "./check-links.ts"
import { loadConfiguration } from "./configuration.ts"
import { findDrafts } from "./drafts.ts"
import type { AuditReport } from "./findings.ts"
import { loadSnapshot } from "./load.ts"
import { markReached } from "./reach.ts"
import { clearOldAudits, clearWork, countFindings, endAudit, startAudit } from "./records.ts"
import { listUnused } from "./unused.ts"

/**
 * Whether the store holds nothing but what audits of this remote put there. In any other, the audit's pull would replace
 * another site's content, and add files without bodies to what the next push sends.
 */
const isFreeStore = (remote: StoredRemote): Db<boolean> =>
  queryOne(
    `select where exists (select from ferry_data.remotes where pushed_to) or exists (select from ferry_data.policies)
       or exists (select from ferry_data.entities
         where pull_id <> all(array(select pull_id from ferry_data.audits where remote_id = $1)))`,
    [remote.id],
  ).pipe(Effect.map((isTaken) => !isTaken && remote.settings.policy === "update"))

/** Records the pull of a new audit. It reads every entity anew, whatever the store and the remote's rules say. */
export const createAudit = (remote: StoredRemote, lang: ReadonlyArray<string>, extras: NewRun): Db<Run, UsageError> =>
  Effect.gen(function* () {
    yield* clearOldAudits()
    const request = PullRequest.parse({
      ...{ remote: remote.name, all: true, lang: ["all", ...lang], noFiles: true, force: true },
      dryRun: !(yield* isFreeStore(remote)),
    })
    const pull = yield* createPull({ ...request, snapshot: true }, extras)
    yield* startAudit(pull.id, remote.id)
    return pull
  })

/** Judges the snapshot of an ended pull, and keeps the findings. A pull that did not reach its end gives none. */
export const finishAudit = (
  pull: Pull,
): Effect.Effect<AuditReport, SqlError | FerryError, SqlClient | Settings | Transports> =>
  Effect.gen(function* () {
    const site = yield* siteOfPull(pull.id)
    if (pull.state !== "done" || !site)
      return yield* new FerryError({ message: pull.error ?? `Pull ${pull.name} was cancelled, so there is no audit.` })
    const remote = withAskedDomains(yield* remoteById(pull.remoteId), pull.options, site)
    const transport = yield* (yield* Transports)(remote)

    const actors = yield* countActors(pull.id)
    const { entities, moderatedTypes } = yield* loadSnapshot(pull.id, pipelineOptions(remote, site, []).context)
    if (entities !== actors.saved)
      return yield* new FerryError({
        message: `Pull ${pull.name} kept ${entities} of its ${actors.saved} entities for the audit. Restart any services of an older Ferry, and audit again.`,
      })
    const drafts = yield* findDrafts(transport, site, moderatedTypes)
    const views = yield* loadConfiguration(pull.id, transport, site)
    const { processors } = (yield* Settings).config
    const blindSpots = yield* blindSpotsOfAudit({ pull, remote, site }, { ...actors, drafts, views, processors })

    yield* markReached(pull.id)
    const unused = yield* listUnused(pull.id, doubtsOf(blindSpots))
    yield* checkLinks(pull.id, makeAsker(pull.id, transport, site, remote.settings.concurrency))

    const report = {
      ...{ pull: pull.name, remote: remote.name, url: site.url, endedAt: new Date().toISOString() },
      stored: !pull.options.dryRun,
      totals: { entities, ...(yield* countFindings(pull.id)), ...unused },
      blindSpots,
    }
    yield* endAudit(pull.id, report)
    return report
  }).pipe(Effect.scoped, Effect.ensuring(Effect.ignore(clearWork(pull.id))))
