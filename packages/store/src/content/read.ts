import * as Effect from "effect/Effect"
import { texts } from "#database/columns"
import { type Db, type DbReturn, query } from "#database/sql"
import type { Seen, SeenElsewhere, StoredEntity, Translation } from "./model.ts"

/** SQL for the body of revision `r`, as a `Body` or null. */
export const BODY = `case when r.file_sha256 is not null then json_build_object('sha256', r.file_sha256, 'size', r.file_size) end`

const currentTranslations = (ids: ReadonlyArray<number>): Db<ReadonlyArray<Translation & { readonly id: number }>> =>
  query(
    `select e.id, t.langcode, t.label, t.attributes, t.relationships,
       (select coalesce(json_agg(json_build_object('field', field, 'delta', delta, 'via', via, 'uuid', target_uuid,
           'id', target_id, 'state', state, 'meta', meta, 'locator', locator, 'owned', owned, 'config', config,
           'targetType', target_type)
           order by position), '[]')
        from ferry_data.refs r where (r.entity_id, r.revision, r.langcode) = (t.entity_id, t.revision, t.langcode)
       ) as references
     from ferry_data.entities e
     cross join lateral (select * from ferry_data.translations
       where entity_id = e.id and revision = e.revision offset 0) t
     where e.id = any($1::bigint[])`,
    [ids],
  )

interface Row extends Omit<StoredEntity, "seen" | "elsewhere" | "translations"> {
  readonly seen: string
  readonly elsewhere: string | null
}

/** The entities with these UUIDs, whole, as the pull `pullId` finds them. */
export const readStored = Effect.fnUntraced(function* (
  uuids: ReadonlyArray<string>,
  pullId: number,
  lock: boolean,
): DbReturn<ReadonlyMap<string, StoredEntity>> {
  if (uuids.length === 0) return new Map()
  // The lock is a statement of its own: one that had to wait would join the new row to an old revision.
  const found = yield* query<{ id: number }>(
    `select id from ferry_data.entities where uuid = any($1::text[]) order by uuid ${lock ? "for no key update" : ""}`,
    [texts(uuids)],
  )
  if (found.length === 0) return new Map()
  const ids = found.map(({ id }) => id)
  const rows = yield* query<Row>(
    `select e.id, e.uuid, e.revision, e.remote_id as "remoteId", e.draft, e.removed is not null as removed, e.seen,
       e.seen_elsewhere as elsewhere, e.entity_type as "entityType",
       r.pull_id as "revisionPull", r.file_version as "fileVersion", ${BODY} as body,
       e.pull_id <> $2 and e.written_at > (select started_at from ferry_data.pulls where id = $2) as overtaken
     from ferry_data.entities e
     cross join lateral (select * from ferry_data.revisions where entity_id = e.id and revision = e.revision limit 1) r
     where e.id = any($1::bigint[])`,
    [ids, pullId],
  )
  const translations = new Map(ids.map((id) => [id, new Array<Translation>()]))
  for (const { id, ...translation } of yield* currentTranslations(ids)) translations.get(id)?.push(translation)
  return new Map(
    rows.map((row) => [
      row.uuid,
      {
        ...row,
        seen: JSON.parse(row.seen) as Seen,
        elsewhere: JSON.parse(row.elsewhere ?? "{}") as SeenElsewhere,
        translations: translations.get(row.id) ?? [],
      },
    ]),
  )
})

export interface StoredCopy {
  readonly id: number
  readonly type: string
  readonly revision: number
  readonly langcode: string
  /** Null where the translation is larger than was asked for. */
  readonly attributes: string | null
  readonly relationships: string | null
}

/** The current translations of entities, without their references. */
export const readCopies = (ids: ReadonlyArray<number>, maxBytes: number): Db<ReadonlyArray<StoredCopy>> =>
  query(
    `select e.id, e.type, e.revision, t.langcode,
       case when t.fits then t.attributes end as attributes, case when t.fits then t.relationships end as relationships
     from ferry_data.entities e
     cross join lateral (select *, octet_length(attributes) + octet_length(relationships) <= $2::bigint as fits
       from ferry_data.translations where entity_id = e.id and revision = e.revision offset 0) t
     where e.id = any($1::bigint[])`,
    [ids, maxBytes],
  )

/** What is known of how the source served these UUIDs, for those that this remote saved. */
export const readSeen = (uuids: ReadonlyArray<string>, remoteId: number): Db<ReadonlyMap<string, Seen>> =>
  query<{ uuid: string; seen: string }>(
    `select uuid, seen from ferry_data.entities where uuid = any($1::text[]) and remote_id = $2`,
    [texts(uuids), remoteId],
  ).pipe(Effect.map((rows) => new Map(rows.map(({ uuid, seen }) => [uuid, JSON.parse(seen) as Seen]))))

/** Local IDs by UUID, for entities that are not removed. */
export const localIds = (uuids: ReadonlyArray<string>): Db<ReadonlyMap<string, number>> =>
  uuids.length === 0
    ? Effect.succeed(new Map())
    : query<{ uuid: string; id: number }>(
        "select uuid, id from ferry_data.entities where uuid = any($1::text[]) and removed is null",
        [texts(uuids)],
      ).pipe(Effect.map((rows) => new Map(rows.map(({ uuid, id }) => [uuid, id]))))

/** Whether this remote has saved any entity of a resource type. */
export const holdsType = (type: string, remoteId: number): Db<boolean> =>
  query("select from ferry_data.entities where type = $1 and remote_id = $2 limit 1", [type, remoteId]).pipe(
    Effect.map((rows) => rows.length > 0),
  )

/** The registered remotes that serve this one's content in another default language. */
export const readTwins = (remoteId: number): Db<ReadonlyArray<number>> =>
  query<{ id: number }>(
    `select m.id from ferry_data.language_twins t join ferry_data.remotes m on m.id = t.twin_id
     where t.remote_id = $1 and not m.removed`,
    [remoteId],
  ).pipe(Effect.map((rows) => rows.map(({ id }) => id)))
