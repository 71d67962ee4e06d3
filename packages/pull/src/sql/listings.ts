import * as Effect from "effect/Effect"
import { texts } from "#database/columns"
import { bulk, type Db, execute, query, queryOne, transaction } from "#database/sql"
import { writeAll } from "#database/writes"
import { putNotes } from "#ledger/notes"
import { knownId } from "./actors.ts"
import { type DocumentRow, documentsWrite } from "./documents.ts"
import { type Name, namesWrite } from "./names.ts"

export interface ListingRow {
  readonly id: number
  /** The planned listing that this range belongs to; null for a planned one. */
  readonly originId: number | null
  /** JSON text of the reader's `Listing`. */
  readonly listing: string
  readonly detail: "full" | "stamps"
  /** The latest `changed` that a planned listing has shown. */
  readonly highWater: number | null
  /** Whether a planned listing has shown any entity, and has named any as hidden. */
  readonly hasShown: boolean
  readonly hasHidden: boolean
  /** The fault for which a planned listing was given up. */
  readonly failure: string | null
}

const COLUMNS = `id, origin_id as "originId", listing, detail, high_water as "highWater",
  has_shown as "hasShown", has_hidden as "hasHidden", failure`

export const readListings = (pullId: number): Db<ReadonlyArray<ListingRow>> =>
  query(`select ${COLUMNS} from ferry_data.listings where pull_id = $1 order by id`, [pullId])

/** Records each listing twice: as planned, and as a range to read. */
export const planListings = (
  pullId: number,
  listings: ReadonlyArray<Pick<ListingRow, "listing" | "detail">>,
): Db<unknown> =>
  bulk(
    (p) => `with planned as (insert into ferry_data.listings (pull_id, listing, detail)
        select ${p.add(pullId)}, listing, detail from ${p.table("u", listings, {
          listing: ["text", (row) => row.listing],
          detail: ["text", (row) => row.detail],
        })} returning *)
      insert into ferry_data.listings (pull_id, origin_id, listing, detail)
      select pull_id, id, listing, detail from planned`,
  )

export interface Listed {
  readonly uuid: string
  readonly type: string | null
  readonly label: string | null
}

export interface Membership {
  readonly remoteId: number
  readonly channel: string
}

export const sharedUuidWarning = (uuid: string, kept: string, other: string): string =>
  `A ${kept} and a ${other} have the same UUID, ${uuid}, and the store keeps only one. Give one of them a new UUID on the source.`

const LISTED = {
  uuid: ["text", (entity: Listed) => entity.uuid],
  type: ["text", (entity: Listed) => entity.type],
  label: ["text", (entity: Listed) => entity.label],
} as const

/** Adds selected entities to a pull, and warns of each whose UUID it has for another type already. */
export const addSelected = (pullId: number, entities: ReadonlyArray<Listed>, round = 0): Db<void> =>
  Effect.gen(function* () {
    const added = yield* bulk(
      (p) => `insert into ferry_data.actors (pull_id, round, uuid, type, label, role, state, entity_id)
        select ${p.add(pullId)}, ${p.add(round)}, uuid, type, label, 'selected', 'listed', ${knownId("u.uuid")}
        from ${p.table("u", entities, LISTED)} on conflict do nothing returning id`,
    )
    if (added.length === entities.length) return
    const clashes = yield* bulk<{ actor: number; uuid: string; kept: string; other: string }>(
      (p) => `select a.id as actor, u.uuid, a.type as kept, u.type as other from ${p.table("u", entities, LISTED)}
        cross join lateral (select id, type from ferry_data.actors where uuid = u.uuid and pull_id = ${p.add(pullId)} limit 1) a
        where split_part(a.type, '--', 1) <> split_part(u.type, '--', 1)`,
    )
    yield* putNotes(
      pullId,
      clashes.map(({ actor, uuid, kept, other }) => ({
        actor,
        level: "warning",
        message: sharedUuidWarning(uuid, kept, other),
      })),
    )
  })

export const addMembers = ({ remoteId, channel }: Membership, entities: ReadonlyArray<Listed>): Db<void> =>
  execute(
    "insert into ferry_data.channel_members select $1, $2, u from unnest($3::text[]) u order by u on conflict do nothing",
    [remoteId, channel, texts(entities.map(({ uuid }) => uuid))],
  )

export interface ListedPage {
  readonly entities: ReadonlyArray<Listed>
  readonly documents: ReadonlyArray<DocumentRow>
  readonly names: ReadonlyArray<Name>
  readonly membership: Membership | null
  readonly hasHidden: boolean
  readonly highWater: number | null
  /** The source's clock at this page. */
  readonly seenAt: number | null
  readonly rest: ReadonlyArray<Pick<ListingRow, "listing" | "detail">>
}

/** Replaces a range by its page and the ranges that are left. Null if the page was recorded before. */
export const recordPage = (pullId: number, range: ListingRow, page: ListedPage): Db<ReadonlyArray<ListingRow> | null> =>
  Effect.gen(function* () {
    if (!(yield* queryOne("delete from ferry_data.listings where id = $1 returning id", [range.id]))) return null
    if (page.entities.length > 0) yield* addSelected(pullId, page.entities)
    yield* writeAll(documentsWrite(pullId, page.documents), namesWrite(pullId, page.names))
    if (page.membership) yield* addMembers(page.membership, page.entities)
    return yield* query<ListingRow>(
      `with planned as (update ferry_data.listings
           set high_water = greatest(high_water, $5), has_shown = has_shown or $7, has_hidden = has_hidden or $8
           where id = $2 and (coalesce(high_water, -1) < $5 or has_shown < $7 or has_hidden < $8)),
         clock as (update ferry_data.pulls set source_started = $6 where id = $1 and source_started is null)
       insert into ferry_data.listings (pull_id, origin_id, listing, detail)
       select $1, $2, * from unnest($3::text[], $4::text[]) returning ${COLUMNS}`,
      [
        pullId,
        range.originId,
        texts(page.rest.map(({ listing }) => listing)),
        page.rest.map(({ detail }) => detail),
        page.highWater,
        page.seenAt,
        page.entities.length > 0,
        page.hasHidden,
      ],
    )
  }).pipe(transaction)

/** Drops a range that cannot be read, and keeps the reason with its planned listing. */
export const giveUpRange = ({ id, originId }: ListingRow, reason: string): Db<void> =>
  execute(
    `with dropped as (delete from ferry_data.listings where id = $1)
     update ferry_data.listings set failure = $3 where id = $2`,
    [id, originId, reason],
  )
