import { type Db, execute, query } from "#database/sql"
import type { UnreadLanguage } from "#protocol/survey"

/** A resource type of which a pull did not get everything. */
export interface TypeGap {
  readonly type: string
  readonly cause: "unlisted" | "all_hidden" | "some_hidden" | "failed" | "skipped"
  /** The fault that ended its listing. */
  readonly reason?: string
}

/** What the latest finished pull with `all` saw of a remote. */
export interface WholePull {
  readonly pull: string
  /** That pull, or its latest retry. */
  readonly lastTry: string
  readonly url: string
  readonly loggedIn: boolean
  readonly seesUnpublished: boolean
  readonly mayHaveLayouts: boolean
  /** The entity types that were left out for holding people's data. */
  readonly personalTypes: ReadonlyArray<string>
  /** The codes that it read besides the default language. */
  readonly languages: ReadonlyArray<string>
  /** Null where it did not look for languages. */
  readonly unreadLanguages: ReadonlyArray<UnreadLanguage> | null
  readonly gaps: ReadonlyArray<TypeGap>
}

/** How much of a remote the store covers. It is kept apart from the ledger, which `ferry clean` empties. */
export interface Coverage {
  readonly remote: string
  readonly url: string
  readonly isRemoved: boolean
  /** Its content came before pulls recorded their coverage. */
  readonly isUnrecorded: boolean
  readonly whole: WholePull | null
  /** Another pull has changed the store since `whole`. */
  readonly hasChanged: boolean
  /** A pull that has begun to list, and has not ended. */
  readonly unfinished: string | null
}

/** Of one remote, or of each that a pull has read. */
export const readCoverage = (remoteId: number | null): Db<ReadonlyArray<Coverage>> =>
  query(
    `select r.name as remote, r.url, r.removed as "isRemoved", c.unrecorded as "isUnrecorded", c.whole,
       c.changed as "hasChanged",
       (select name from ferry_data.pulls p where not announced and state = 'running' and kind = 'pull'
          and p.remote_id = r.id and phase <> 'starting' and options ->> 'dryRun' <> 'true' limit 1) as unfinished
     from ferry_data.coverage c cross join lateral (select * from ferry_data.remotes where id = c.remote_id limit 1) r
     where $1::integer is null or c.remote_id = $1 order by c.remote_id`,
    [remoteId],
  )

/** Call it before a pull saves anything of the remote. */
export const openCoverage = (remoteId: number): Db<void> =>
  execute("insert into ferry_data.coverage (remote_id) values ($1) on conflict do nothing", [remoteId])

export const writeWholePull = (remoteId: number, whole: WholePull, hasChanged = false): Db<void> =>
  execute("update ferry_data.coverage set whole = $2::json, changed = $3, unrecorded = false where remote_id = $1", [
    remoteId,
    JSON.stringify(whole),
    hasChanged,
  ])

export const markChanged = (remoteId: number): Db<void> =>
  execute("update ferry_data.coverage set changed = true where remote_id = $1", [remoteId])
