import * as Effect from "effect/Effect"
import type { Db } from "#database/sql"
import type { Run } from "#ledger/runs"
import type { DestinationSite } from "#protocol/module-api"
import { siteOfPush } from "./sql/pushes.ts"

/** Logs what a destination says about how it is set up. A command prints each such line once. */
export const logSiteWarnings = (remote: string, { warnings = [] }: DestinationSite): Effect.Effect<void> =>
  Effect.forEach(warnings, (warning) => Effect.logWarning(`${remote} warns: ${warning}`), { discard: true })

/** Logs the warnings that a push was given when it started. */
export const repeatSiteWarnings = (push: Run): Db<void> =>
  Effect.flatMap(siteOfPush(push.id), (site) => (site ? logSiteWarnings(push.remote, site) : Effect.void))
