import * as Effect from "effect/Effect"
import { type Db, execute, queryOne } from "#database/sql"
import { deleteInPages } from "#ledger/clear"
import { type Run, selectRuns } from "#ledger/runs"
import type { DestinationSite } from "#protocol/module-api"
import type { Gap } from "#protocol/push"

export const recordDestination = ({ id, remoteId, options }: Run, site: DestinationSite): Db<void> =>
  execute(
    `with marked as (update ferry_data.remotes set pushed_to = true where id = $3 and not $4 and not pushed_to)
     insert into ferry_data.pushes (id, site) values ($1, $2) on conflict (id) do nothing`,
    [id, JSON.stringify(site), remoteId, options.dryRun],
  )

export const siteOfPush = (pushId: number): Db<DestinationSite | null> =>
  queryOne<{ site: string }>("select site from ferry_data.pushes where id = $1", [pushId]).pipe(
    Effect.map((row) => (row ? (JSON.parse(row.site) as DestinationSite) : null)),
  )

export const recordGaps = (pushId: number, gaps: ReadonlyArray<Gap>): Db<void> =>
  execute("update ferry_data.pushes set gaps = $2 where id = $1", [pushId, JSON.stringify(gaps)])

export const gapsOfPush = (pushId: number): Db<ReadonlyArray<Gap>> =>
  queryOne<{ gaps: string }>("select gaps from ferry_data.pushes where id = $1", [pushId]).pipe(
    Effect.map((row) => JSON.parse(row?.gaps ?? "[]") as ReadonlyArray<Gap>),
  )

/** The pushes that a pull with `to` has started, in the order of its destinations. */
export const pushesAfter = (pull: Run): Db<ReadonlyArray<Run>> =>
  selectRuns("where p.id > $1 and kind = 'push' and options->>'afterPull' = $2 and p.name like $3 order by p.id", [
    pull.id,
    pull.name,
    `%-push-${pull.id}-%`,
  ])

export const clearPlacements = (pushId: number): Db<void> => deleteInPages("placements", "key", pushId, "")
