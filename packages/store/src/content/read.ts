import * as Effect from "effect/Effect"
import { anyLength, texts } from "#database/columns"
import { type Db, query } from "#database/sql"
import type { Seen, SeenElsewhere, StoredEntity, Translation } from "./model.ts"

/** SQL for the body of revision `r`, as a `Body` or null. */
export const BODY = `case when r.file_sha256 is not null then json_build_object('sha256', r.file_sha256, 'size', r.file_size) end`

interface Row extends Omit<StoredEntity, "seen" | "elsewhere" | "translations">, Omit<Translation, "langcode"> {
  readonly seen: string
  readonly elsewhere: string | null
  /** Null for an entity with no translation. */
  readonly langcode: string | null
  readonly isTooLarge: boolean | null
}

/** One row for each current translation. `$2` is the pull that asks, and `$3` the most bytes of a translation. */
const TRANSLATIONS = `select e.id, e.uuid, e.type, e.entity_type as "entityType", e.revision, e.remote_id as "remoteId",
     e.draft, e.removed is not null as removed, e.seen, e.seen_elsewhere as elsewhere,
     r.pull_id as "revisionPull", r.file_version as "fileVersion", ${BODY} as body,
     e.pull_id <> $2 and e.written_at > (select started_at from ferry_data.pulls where id = $2) as overtaken,
     t.langcode, t.label, not t.fits as "isTooLarge",
     case when t.fits then t.attributes end as attributes, case when t.fits then t.relationships end as relationships,
     case when t.fits then (select coalesce(json_agg(json_build_object('field', field, 'delta', delta, 'via', via,
         'uuid', target_uuid, 'id', target_id, 'state', state, 'meta', meta, 'locator', locator, 'owned', owned,
         'config', config, 'targetType', target_type) order by position), '[]')
       from ferry_data.refs f where (f.entity_id, f.revision, f.langcode) = (t.entity_id, t.revision, t.langcode))
     end as references
   from ferry_data.entities e
   cross join lateral (select * from ferry_data.revisions where entity_id = e.id and revision = e.revision limit 1) r
   left join lateral (select *, octet_length(attributes) + octet_length(relationships) <= $3::bigint as fits
     from ferry_data.translations where entity_id = e.id and revision = e.revision offset 0) t on true
   where e.uuid = any(${anyLength("$1", "text")})`

/** The entities with these UUIDs, as the pull `pullId` finds them, less any with a translation past `maxBytes`. */
export const readStored = (
  uuids: ReadonlyArray<string>,
  pullId: number,
  maxBytes = Number.MAX_SAFE_INTEGER,
): Db<ReadonlyMap<string, StoredEntity>> =>
  uuids.length === 0
    ? Effect.succeed(new Map())
    : Effect.map(query<Row>(TRANSLATIONS, [texts(uuids), pullId, maxBytes]), entitiesOf)

function entitiesOf(rows: ReadonlyArray<Row>): ReadonlyMap<string, StoredEntity> {
  const entities = new Map<string, StoredEntity & { readonly translations: Array<Translation> }>()
  for (const row of rows) {
    const { id, uuid, type, entityType, revision, remoteId, draft, removed, revisionPull, overtaken } = row
    const { fileVersion, body, langcode, label, attributes, relationships, references } = row
    const entity = entities.get(uuid) ?? {
      id,
      uuid,
      type,
      entityType,
      revision,
      remoteId,
      draft,
      removed,
      revisionPull,
      overtaken,
      fileVersion,
      body,
      seen: JSON.parse(row.seen) as Seen,
      elsewhere: JSON.parse(row.elsewhere ?? "{}") as SeenElsewhere,
      translations: [],
    }
    entities.set(uuid, entity)
    if (langcode !== null) entity.translations.push({ langcode, label, attributes, relationships, references })
  }
  for (const { uuid, isTooLarge } of rows) if (isTooLarge) entities.delete(uuid)
  return entities
}

/** Locks the entities with these UUIDs until the transaction ends, and reads them. */
export const lockStored = (uuids: ReadonlyArray<string>, pullId: number): Db<ReadonlyMap<string, StoredEntity>> =>
  uuids.length === 0
    ? Effect.succeed(new Map())
    : // The lock is a statement of its own: one that had to wait would join the new row to an old revision.
      query<{ uuid: string }>(
        "select uuid from ferry_data.entities where uuid = any($1::text[]) order by uuid for no key update",
        [texts(uuids)],
      ).pipe(
        Effect.flatMap((locked) =>
          readStored(
            locked.map(({ uuid }) => uuid),
            pullId,
          ),
        ),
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
