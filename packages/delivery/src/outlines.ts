import * as Arr from "effect/Array"
import * as Effect from "effect/Effect"
import { anyLength, texts } from "#database/columns"
import { type Db, query } from "#database/sql"
import { describe } from "#drupal/read/describe"
import { attribute, fieldsOf, numberOf, own, property, textOf } from "#drupal/read/fields"
import type { Json, JsonObject } from "#protocol/json"
import type { Resource } from "#protocol/resource"
import { entityTypeOf, type Site } from "#protocol/site"
import type { Body, Seen } from "#store/content/model"
import { BODY } from "#store/content/read"
import { fileNameOf } from "./file-names.ts"
import type { NamedBody } from "./file-writer.ts"
import type { Delivery, Source } from "./options.ts"

const IDS_PER_QUERY = 1000
const FIELDS = ["status", "enabled", "path", "uri", "reusable", "default_langcode"]

export interface OutlineTranslation {
  readonly langcode: string
  readonly label: string | null
  readonly isPublished: boolean
  readonly alias: string | null
  /** The UUID of a media item's file. */
  readonly fileUuid: string | null
}

/** As much of an entity as it takes to link to it, and to decide whether to nest it. */
export interface Outline {
  readonly id: number
  readonly uuid: string
  readonly type: string
  readonly entityType: string
  readonly source: Source
  readonly removed: "missing" | "forbidden" | null
  /** Its ID on the source. */
  readonly number: string | null
  /** Of all its translations. */
  readonly bytes: number
  /** What the site served when asked in its default language. */
  readonly defaultLangcode: string | undefined
  /** Whether it may be seen depends on the entity that holds it, as with a paragraph. */
  readonly isPart: boolean
  /** In the order of fallback. */
  readonly translations: ReadonlyArray<OutlineTranslation>
  readonly file: {
    readonly uri: string
    readonly isPrivate: boolean
    readonly sourceUrl: string | null
    readonly body: NamedBody | null
  } | null
}

interface Row extends Pick<Outline, "id" | "uuid" | "type" | "entityType" | "removed" | "bytes"> {
  readonly remoteId: number
  readonly seen: string
  readonly isOwn: boolean
  readonly uri: string | null
  readonly body: Body | null
  readonly isTaken: boolean | null
  readonly langcode: string
  readonly label: string | null
  readonly attributes: JsonObject | null
  readonly fileUuid: string | null
}

const isOff = (value: Json | undefined): boolean => value === false || value === 0 || value === "0"

/** The `status` of a file or an account says something else. */
export function isPublished(site: Site, resource: Resource): boolean {
  const entityType = entityTypeOf(site, resource.type)
  if (entityType === "file" || entityType === "user") return true
  return !isOff(attribute(site, resource, entityType === "menu_link_content" ? "enabled" : "status"))
}

/** One that would lead out of the base URL is none. */
function aliasOf(site: Site, resource: Resource): string | null {
  const alias = textOf(property(attribute(site, resource, "path"), "alias"))
  const segments = alias?.split("/").filter((segment) => segment !== "") ?? []
  return segments.length === 0 || segments.some((one) => /^\.\.?$|[\\\0]/.test(one)) ? null : `/${segments.join("/")}`
}

function outlineOf(rows: Arr.NonEmptyReadonlyArray<Row>, source: Source): Outline {
  const { site } = source
  const [{ id, uuid, type, entityType, removed, seen, uri, body, isTaken }] = rows
  const resourceOf = ({ attributes }: Row): Resource => ({
    type,
    id: uuid,
    attributes: attributes ?? {},
    relationships: {},
  })
  const main = resourceOf(rows.find(({ isOwn }) => isOwn) ?? rows[0])
  const defaultLangcode = own(JSON.parse(seen) as Seen, "")?.langcode
  const rank = (row: Row): number =>
    row.langcode === defaultLangcode ? 0 : attribute(site, resourceOf(row), "default_langcode") === true ? 1 : 2
  const sourceUrl = uri === null ? null : (describe(site, main, "").file?.url ?? null)
  return {
    ...{ id, uuid, type, entityType, source, removed, defaultLangcode },
    number: numberOf(site, main),
    bytes: rows.reduce((sum, row) => sum + row.bytes, 0),
    isPart: entityType === "paragraph" || (entityType === "block_content" && isOff(attribute(site, main, "reusable"))),
    translations: rows
      .toSorted((a, b) => rank(a) - rank(b))
      .map((row) => ({
        ...{ langcode: row.langcode, label: row.label, fileUuid: row.fileUuid },
        isPublished: isPublished(site, resourceOf(row)),
        alias: aliasOf(site, resourceOf(row)),
      })),
    file:
      uri === null
        ? null
        : {
            uri,
            sourceUrl,
            isPrivate: /^(?:private|temporary):/i.test(uri) || /\/system\/files\b/.test(sourceUrl ?? ""),
            body: body && { name: fileNameOf(uri, id, isTaken === true), ...body },
          },
  }
}

const servedNames = new WeakMap<Delivery["sources"], ReadonlyArray<string>>()

/** Every name under which some remote serves a field that an outline needs. */
function namesOf({ sources }: Delivery): ReadonlyArray<string> {
  const names = servedNames.get(sources) ?? [
    ...new Set(
      [...sources.values()].flatMap(({ site }) =>
        ["node", "taxonomy_term", ...Object.keys(site.types)].flatMap((type) => {
          const { id, name } = fieldsOf(site, type)
          return [...id, ...FIELDS.map(name)]
        }),
      ),
    ),
  ]
  servedNames.set(sources, names)
  return names
}

/** A name belongs to the first file that had it in any case. A later one shares it only if it is the same file. */
const IS_TAKEN = `select x.id <> e.id and (x.file_uri <> e.file_uri or r.file_sha256 is distinct from
    (select file_sha256 from ferry_data.revisions where entity_id = x.id and revision = x.revision))
  from ferry_data.entities x where x.file_uri is not null
    and ferry_data.fold(left(x.file_uri, 600)) = ferry_data.fold(left(e.file_uri, 600)) order by x.id limit 1`

const MEDIA_FILE = `select target_uuid from ferry_data.refs f
  where (f.entity_id, f.revision, f.langcode) = (e.id, e.revision, t.langcode) and via = 'relationship'
    and field <> 'thumbnail' and (select entity_type from ferry_data.entities where id = f.target_id) = 'file'
  order by field not like 'field\\_media\\_%', position limit 1`

type Keys = readonly ["id", ReadonlyArray<number>] | readonly ["uuid" | "file_uri", ReadonlyArray<string>]

const readRows = (column: Keys[0], keys: ReadonlyArray<number | string>, delivery: Delivery): Db<ReadonlyArray<Row>> =>
  query(
    `select e.id, e.uuid, e.type, e.entity_type as "entityType", e.remote_id as "remoteId", e.removed, e.seen,
       e.file_uri as uri, ${BODY} as body, case when e.file_uri is not null then (${IS_TAKEN}) end as "isTaken",
       t.langcode, t.label, t.bytes, t.langcode = ferry_data.own_langcode(e.seen) as "isOwn",
       (select jsonb_object_agg(key, value) from jsonb_each(t.served) where key = any($2::text[])) as attributes,
       case when e.entity_type = 'media' then (${MEDIA_FILE}) end as "fileUuid"
     from unnest(${anyLength("$1", column === "id" ? "bigint" : "text")}) u
     cross join lateral (select * from ferry_data.entities where ${column} = u limit ${column === "file_uri" ? 10 : 1}) e
     cross join lateral (select * from ferry_data.revisions where entity_id = e.id and revision = e.revision limit 1) r
     cross join lateral (select langcode, label, ferry_data.read_fields(attributes) as served,
         octet_length(attributes) + octet_length(relationships) as bytes
       from ferry_data.translations where entity_id = e.id and revision = e.revision order by langcode offset 0) t`,
    [column === "id" ? keys : texts(keys as ReadonlyArray<string>), texts(namesOf(delivery))],
  )

/** The outlines of stored entities, removed or not, in the order of their keys. */
export const readOutlines = (delivery: Delivery, ...[column, keys]: Keys): Db<ReadonlyArray<Outline>> =>
  Effect.forEach(Arr.chunksOf<number | string>(keys, IDS_PER_QUERY), (some) =>
    Effect.map(readRows(column, some, delivery), (rows) =>
      Object.values(Arr.groupBy(rows, ({ id }) => `#${id}`)).flatMap((ofOne) => {
        const source = delivery.sources.get(ofOne[0].remoteId)
        return source ? [outlineOf(ofOne, source)] : []
      }),
    ),
  ).pipe(Effect.map((chunks) => chunks.flat()))
