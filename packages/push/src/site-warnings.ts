import * as Effect from "effect/Effect"
import type { Db } from "#database/sql"
import type { Run } from "#ledger/runs"
import type { DestinationSite } from "#protocol/module-api"
import { siteOfPush } from "./sql/pushes.ts"

const OLDER_MODULE =
  "Its module is older than this Ferry, and lacks safeguards for redirects, shared paragraphs, open edit forms and drafts. " +
  "Update it with: ferry module DIR, then: drush updatedb"

/** How a push could harm a destination. A module that sends no list is from before its present safeguards. */
export const siteWarnings = ({ warnings = [OLDER_MODULE] }: DestinationSite): ReadonlyArray<string> => warnings

/** Logs what a destination says about how it is set up. A command prints each such line once. */
export const logSiteWarnings = (remote: string, site: DestinationSite): Effect.Effect<void> =>
  Effect.forEach(siteWarnings(site), (warning) => Effect.logWarning(`${remote} warns: ${warning}`), { discard: true })

/** Logs the warnings that a push was given when it started. */
export const repeatSiteWarnings = (push: Run): Db<void> =>
  Effect.flatMap(siteOfPush(push.id), (site) => (site ? logSiteWarnings(push.remote, site) : Effect.void))
