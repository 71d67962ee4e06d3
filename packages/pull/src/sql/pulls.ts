import * as Effect from "effect/Effect"
import { type Db, execute, queryOne } from "#database/sql"
import { deleteInPages } from "#ledger/clear"
import { asHolder, type Hold, type LeaseLost } from "#ledger/phases"
import type { Run } from "#ledger/runs"
import type { PullOptions } from "#protocol/pull"
import type { Site } from "#protocol/site"

export type Pull = Run<PullOptions>

/** Narrows a run that is known to be a pull. */
export const asPull = (run: Run): Pull => run as Pull

export const recordSite = (hold: Hold, remoteId: number, site: Site): Db<void, LeaseLost> =>
  Effect.andThen(
    asHolder(hold, "site = $3", [JSON.stringify(site)]),
    execute("update ferry_data.remotes set site = $2 where id = $1", [remoteId, JSON.stringify(site)]),
  )

/** Null until the pull has started. */
export const siteOfPull = (id: number): Db<Site | null> =>
  Effect.map(queryOne<{ site: string | null }>("select site from ferry_data.pulls where id = $1", [id]), (row) =>
    row?.site ? (JSON.parse(row.site) as Site) : null,
  )

/** The source's clock at the pull's first listed page, in seconds since 1970. */
export const sourceStarted = (id: number): Db<number | undefined> =>
  queryOne<{ at: number | null }>("select source_started as at from ferry_data.pulls where id = $1", [id]).pipe(
    Effect.map((row) => row?.at ?? undefined),
  )

/** Drops what only a running pull needs. */
export const clearWorkingSet = (pullId: number): Db<void> =>
  Effect.andThen(deleteInPages("documents", "uuid", pullId, ""), deleteInPages("names", "key", pullId, ""))
