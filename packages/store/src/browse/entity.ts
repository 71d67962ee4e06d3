import * as Effect from "effect/Effect"
import { type Db, query, queryOne } from "#database/sql"
import type { Mention } from "#ledger/problems"
import { storable } from "#protocol/text"
import type { Reference } from "../content/model.ts"
import type { Holder } from "../usage/walk.ts"
import { type Page, pageAt } from "./page.ts"

export interface StoredEntity extends Mention {
  readonly id: number
  readonly remote: string
  readonly revision: number
  readonly draft: boolean
  readonly removed: "missing" | "forbidden" | null
  readonly fileUri: string | null
}

/** Finds a removed entity too. */
export const storedEntity = (uuid: string): Db<StoredEntity | undefined> =>
  queryOne(
    `select id, uuid, type, label, revision, draft, removed, file_uri as "fileUri",
       (select name from ferry_data.remotes where id = e.remote_id) as remote
     from ferry_data.entities e where uuid = $1`,
    [uuid],
  )

export interface RevisionRow {
  readonly revision: number
  readonly savedAt: Date
  /** Null once that pull is cleared from the ledger. */
  readonly pull: string | null
  readonly langcodes: ReadonlyArray<string>
}

/** Newest first. */
export const revisionsOf = (id: number, offset: number, limit: number): Db<Page<RevisionRow>> =>
  query<RevisionRow>(
    `select revision, saved_at as "savedAt", (select name from ferry_data.pulls where id = r.pull_id) as pull,
       array(select langcode from ferry_data.translations
         where entity_id = $1 and revision = r.revision order by langcode) as langcodes
     from ferry_data.revisions r where entity_id = $1 order by revision desc offset $2 limit $3`,
    [id, offset, limit + 1],
  ).pipe(Effect.map((rows) => pageAt(rows, offset, limit)))

export interface ReferenceRow extends Pick<Reference, "field" | "delta" | "via" | "state" | "uuid" | "locator"> {
  /** What the source wrote, where that was no UUID: a number, an alias or a file's URI. */
  readonly locator: string | null
  /** Of the target, where the store has it. */
  readonly type: string | null
  readonly label: string | null
}

/** In the order that they were found. */
export const referencesOf = (key: Holder, offset: number, limit: number): Db<Page<ReferenceRow>> =>
  query<ReferenceRow>(
    `select r.field, r.delta, r.via, coalesce(t.removed, r.state) as state, r.target_uuid as uuid, r.locator, t.type,
       coalesce((select label from ferry_data.translations
         where (entity_id, revision, langcode) = (t.id, t.revision, $3)), t.label) as label
     from (select * from ferry_data.refs where (entity_id, revision, langcode) = ($1, $2, $3)
       order by position offset $4 limit $5) r
     left join lateral (select * from ferry_data.entities where id = r.target_id limit 1) t on true order by r.position`,
    [key.id, key.revision, storable(key.langcode), offset, limit + 1],
  ).pipe(Effect.map((rows) => pageAt(rows, offset, limit)))
