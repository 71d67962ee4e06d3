import * as Arr from "effect/Array"
import * as Effect from "effect/Effect"
import { anyLength, texts } from "#database/columns"
import { type Db, query } from "#database/sql"
import { parseJson } from "#protocol/json"
import type { Resource } from "#protocol/resource"
import { type Body, FAILED_DOWNLOAD, type Reference } from "./model.ts"
import { BODY } from "./read.ts"

/** A reference, with what the store has of its target. */
export interface DocumentReference extends Pick<
  Reference,
  "field" | "via" | "uuid" | "locator" | "owned" | "config" | "state"
> {
  /** Null where the store lacks the target, or has removed it. */
  readonly target: { readonly type: string; readonly entityType: string } | null
  /** It reached its target through a redirect. */
  readonly redirected?: boolean
  /** For a link to an alias whose target is stored: the path items of that target's translations, each as JSON. */
  readonly targetPaths?: ReadonlyArray<string | null> | null
  /** Under its UUID the store has an entity of another type, or a paragraph in another revision. */
  readonly clashes?: boolean
}

/** An entity's current revision, in the form that the source served it. */
export interface StoredDocument {
  readonly uuid: string
  readonly type: string
  readonly entityType: string
  readonly remoteId: number
  readonly label: string | null
  readonly body: Body | null
  /** It is a file whose body the last pull failed to download. */
  readonly downloadFailed: boolean
  readonly bytes: number
  /** Null where they are larger than was asked for. */
  readonly translations: ReadonlyArray<{
    readonly langcode: string
    readonly resource: Resource
    readonly references: ReadonlyArray<DocumentReference>
  }> | null
}

interface Row extends Omit<StoredDocument, "translations"> {
  readonly langcode: string
  readonly fields: string | null
  readonly references: ReadonlyArray<DocumentReference>
}

const CURRENT = "ferry_data.translations where entity_id = e.id and revision = e.revision"

/** A pattern finds the item, since JSON that holds a NUL cannot be cast. */
const TARGET_PATHS = String.raw`select json_agg(substring(p.attributes from '\{"alias":"(?:[^"\\]|\\.)*"[^{}]*\}'))
  from ferry_data.entities x cross join lateral (select attributes from ferry_data.translations
    where entity_id = x.id and revision = x.revision offset 0) p
  where x.uuid = f.target_uuid and x.removed is null`

/** The entities with these distinct UUIDs that are not removed. */
export const readStoredDocuments = (
  uuids: ReadonlyArray<string>,
  maxBytes: number,
): Db<ReadonlyArray<StoredDocument>> =>
  query<Row>(
    `select e.uuid, e.type, e.entity_type as "entityType", e.remote_id as "remoteId", e.label, ${BODY} as body,
       r.file_version is not distinct from '${FAILED_DOWNLOAD}' as "downloadFailed", size.bytes, t.langcode,
       case when size.bytes <= $2::bigint
         then '{"attributes":' || t.attributes || ',"relationships":' || t.relationships || '}' end as fields,
       (select coalesce(json_agg(json_build_object('field', field, 'via', via, 'uuid', target_uuid, 'locator', locator,
           'redirected', locator is not null and strpos(meta, '"redirect":') > 0,
           'targetPaths', case when locator like 'alias:%' then (${TARGET_PATHS}) end,
           'owned', owned, 'config', config, 'state', state, 'clashes',
           state = 'failed' and exists (select from ferry_data.entities where uuid = f.target_uuid
             and (entity_type <> f.target_type or (f.owned and removed is null)) offset 0), 'target',
           (select json_build_object('type', type, 'entityType', entity_type) from ferry_data.entities
            where uuid = f.target_uuid and removed is null)) order by position), '[]')
        from ferry_data.refs f where (f.entity_id, f.revision, f.langcode) = (e.id, e.revision, t.langcode)
          and size.bytes <= $2::bigint) as references
     from unnest(${anyLength("$1", "text")}) u
     cross join lateral (select * from ferry_data.entities where uuid = u and removed is null limit 1) e
     cross join lateral (select * from ferry_data.revisions where entity_id = e.id and revision = e.revision limit 1) r
     cross join lateral (select sum(octet_length(attributes) + octet_length(relationships)) as bytes from ${CURRENT}) size
     cross join lateral (select * from ${CURRENT} order by langcode offset 0) t`,
    [texts(uuids), maxBytes],
  ).pipe(Effect.map((rows) => Object.values(Arr.groupBy(rows, ({ uuid }) => `#${uuid}`)).map(documentOf)))

function documentOf(rows: Arr.NonEmptyReadonlyArray<Row>): StoredDocument {
  const [{ uuid, type, entityType, remoteId, label, body, downloadFailed, bytes, fields }] = rows
  const translationOf = ({ langcode, fields, references }: Row): StoredTranslation => {
    const { attributes, relationships } = parseJson(fields ?? "") as unknown as Resource
    return { langcode, references, resource: { type, id: uuid, attributes, relationships } }
  }
  return {
    uuid,
    type,
    entityType,
    remoteId,
    label,
    body,
    downloadFailed,
    bytes,
    translations: fields === null ? null : rows.map(translationOf),
  }
}

export type StoredTranslation = NonNullable<StoredDocument["translations"]>[number]
