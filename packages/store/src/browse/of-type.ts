import * as Effect from "effect/Effect"
import { containing } from "#database/pattern"
import { type Db, query, queryOne } from "#database/sql"
import type { Mention } from "#ledger/problems"
import { type Page, pageOf } from "./page.ts"
import { ENTITIES_PER_REQUEST } from "./search.ts"

/** A thumbnail is looked for among this many references of an entity, and of each of its media items. */
const REFERENCES_SEARCHED = 30

export interface TypeFilter {
  readonly type: string
  readonly langcode?: string | undefined
  /** Any part of a label. */
  readonly text?: string | undefined
}

/** An entity in one language: the one that the filter matched, or else its default one. */
export interface ListedEntity extends Mention {
  readonly id: number
  readonly draft: boolean
  readonly langcode: string
  readonly langcodes: ReadonlyArray<string>
  /** Its `status` or, of a menu link, `enabled`. Like the next two, null where the site serves no such field. */
  readonly status: boolean | null
  readonly alias: string | null
  /** In milliseconds. */
  readonly changed: number | null
  /** A file that is named as an image and has a body: the entity itself, or one that it or its media refer to. */
  readonly image: { readonly uuid: string; readonly revision: number } | null
}

type Row = Omit<ListedEntity, "changed"> & { readonly changed: string | null }

/** SQL: the first entities that an entity refers to, in the language `t.langcode` or else in another. */
const targetsOf = (entity: string): string => `select r.position, target.* from (
    select position, target_id from ferry_data.refs
    where (entity_id, revision, langcode) = (${entity}.id, ${entity}.revision, (select langcode from ferry_data.translations
      where entity_id = ${entity}.id and revision = ${entity}.revision order by langcode <> t.langcode, langcode limit 1))
    order by position limit ${REFERENCES_SEARCHED}) r
  cross join lateral (select id, uuid, revision, entity_type, file_uri from ferry_data.entities
    where id = r.target_id and removed is null limit 1) target`

const IMAGE = `with near as (${targetsOf("e")})
  select json_build_object('uuid', f.uuid, 'revision', f.revision) from (
    select array[-1] as place, e.id, e.uuid, e.revision, e.file_uri
    union all select array[position], id, uuid, revision, file_uri from near
    union all select array[m.position, far.position], far.id, far.uuid, far.revision, far.file_uri
      from (select * from near where entity_type = 'media' offset 0) m cross join lateral (${targetsOf("m")}) far) f
  where f.file_uri ~* '\\.(png|jpe?g|gif|webp)$'
    and (select file_sha256 from ferry_data.revisions where entity_id = f.id and revision = f.revision) is not null
  order by f.place limit 1`

/** As a range, which only the index by type can serve. With `=`, the planner may walk all entities by their IDs. */
const OF_TYPE = "(type, id) > ($1, $2) and type <= $1"

/** Drupal serves a time as ISO 8601, and its oldest JSON:API versions as seconds. */
function timeOf(served: string | null): number | null {
  const time = /^\d{1,11}$/.test(served ?? "") ? Number(served) * 1000 : Date.parse(served ?? "")
  return Number.isNaN(time) ? null : time
}

/** The entities of a type past `afterId` that are not removed, in the order of their local IDs. */
export const entitiesOfType = (filter: TypeFilter, afterId: number, limit: number): Db<Page<ListedEntity>> =>
  Effect.gen(function* () {
    const { type, langcode, text } = filter
    const last = yield* queryOne<{ id: number }>(
      `select id from ferry_data.entities where ${OF_TYPE} order by type, id offset ${ENTITIES_PER_REQUEST - 1} limit 1`,
      [type, afterId],
    )
    const rows = yield* query<Row>(
      `select e.id, e.uuid, e.type, e.draft, t.label, t.langcode, (${IMAGE}) as image,
         array(select langcode from ferry_data.translations
           where entity_id = e.id and revision = e.revision order by langcode) as langcodes,
         case coalesce(t.served->>'status', t.served->>'enabled')
           when 'true' then true when '1' then true when 'false' then false when '0' then false end as status,
         t.served->'path'->>'alias' as alias, t.served->>'changed' as changed
       from (select e.*, shown.langcode
         from (select id, uuid, type, label, revision, draft, removed, file_uri from ferry_data.entities
           where ${OF_TYPE} order by type, id limit ${ENTITIES_PER_REQUEST}) e
         cross join lateral (select langcode from ferry_data.translations
           where entity_id = e.id and revision = e.revision
             and ($3::text is null or langcode = $3) and ($4::text is null or label ~ $4)
           order by label is distinct from e.label, strpos(attributes, '"default_langcode":true') = 0, langcode limit 1) shown
         where e.removed is null order by e.type, e.id limit $5) e
       cross join lateral (select label, langcode, ferry_data.to_jsonb(attributes) as served from ferry_data.translations
         where (entity_id, revision, langcode) = (e.id, e.revision, e.langcode) limit 1) t
       order by e.id`,
      [type, afterId, langcode || null, text ? containing(text) : null, limit + 1],
    )
    const items = rows.map((row) => ({ ...row, changed: timeOf(row.changed) }))
    return items.length > limit ? pageOf(items, limit) : { items, next: last ? String(last.id) : null }
  })
