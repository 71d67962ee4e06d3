/** JSON:API has no schema, so the store notes each kind of value that it has seen in a field. */
import * as Effect from "effect/Effect"
import { anyLength } from "#database/columns"
import { type Db, type DbReturn, execute, query, queryOne, transaction } from "#database/sql"
import { BIGINT, DATE, MAX_TYPED_STRING_BYTES, NUMERIC, TIMESTAMP } from "./patterns.ts"

/** `digits` and `decimal` are strings. `list` says that the field was an array, whose items have kinds of their own. */
export type Kind =
  | ("null" | "list" | "boolean" | "integer" | "number" | "digits" | "decimal" | "date" | "timestamp" | "text")
  | ("formatted" | "summarized" | "link" | "path" | "uri" | "json")
  | ("config" | "entity" | "file" | "image")

export interface Shape {
  readonly source: "attribute" | "relationship"
  readonly field: string
  readonly kinds: ReadonlyArray<Kind>
}

const SCAN_ENTITIES = 1000

function kindOf(value: string, ofArray: Kind): string {
  const text = `(${value} #>> '{}') collate "C"`
  return `case jsonb_typeof(${value})
    when 'string' then case
      when ascii(${text}) not between ascii('-') and ascii('9') or octet_length(${text}) > ${MAX_TYPED_STRING_BYTES} then 'text'
      when ${text} like '____-__-__T%' then case when ${text} ~ ${TIMESTAMP} then 'timestamp' else 'text' end
      when ${text} like '____-__-__' then case when ${text} ~ ${DATE} then 'date' else 'text' end
      when ${text} !~ ${NUMERIC} then 'text'
      when ${text} like '%.%' then 'decimal' else 'digits' end
    when 'number' then case when ${text} ~ ${BIGINT} then 'integer' else 'number' end
    when 'object' then ferry_data.object_kind(${value})
    when 'array' then '${ofArray}'
    else jsonb_typeof(${value}) end`
}

const NOTE_SHAPES = `with changed as (
    select e.type, t.* from unnest(${anyLength("$1", "bigint")}) u
    cross join lateral (select type, revision from ferry_data.entities where id = u and removed is null limit 1) e
    cross join lateral (select * from ferry_data.translations where entity_id = u and revision = e.revision offset 0) t),
  attributes as (
    select type, key, ${kindOf("value", "list")} as kind,
      case when jsonb_typeof(value) = 'array' and value <> '[]'
        then array(select distinct ${kindOf("item", "json")} from jsonb_array_elements(value) item) end as items
    from changed, jsonb_each(ferry_data.read_fields(attributes))
    where key <> 'langcode' or value <> to_jsonb(langcode) group by 1, 2, 3, 4),
  shapes (type, source, field, kind) as (
    select distinct type, 'attribute', key collate "C", unnest(kind || items) from attributes
    union all select type, 'language', langcode, '' from changed group by 1, 3
    union all select type, 'relationship', key, case jsonb_typeof(value) when 'array' then 'list' else 'null' end
      from changed, jsonb_each(ferry_data.read_fields(relationships)) group by 1, 3, 4
    union all select type, 'relationship', field, kind from changed c cross join lateral (
      select field, case when config then 'config'
        when coalesce(target_type, (select entity_type from ferry_data.entities where id = target_id)) = 'file'
          then case when strpos(meta, '"alt":') > 0 then 'image' else 'file' end
        when target_uuid is null then 'null' else 'entity' end as kind
      from ferry_data.refs where (entity_id, revision, langcode) = (c.entity_id, c.revision, c.langcode)
        and via = 'relationship' offset 0) f group by 1, 3, 4)
  insert into ferry_data.content_shapes (digest, type, source, field, kind)
  select * from (select sha256(convert_to(s::text, 'utf8')) as digest, * from shapes s) s
  where not exists (select from ferry_data.content_shapes where digest = s.digest offset 0)
  order by digest on conflict do nothing`

/** Notes the shapes of these entities, in one statement that sends no document to Node. */
export const noteShapes = (ids: ReadonlyArray<number>): Db<void> =>
  ids.length === 0 ? Effect.void : execute(NOTE_SHAPES, [ids])

/** Notes the shapes of a pull's changes that are still in the outbox, for want of an indexer. */
export const noteUnindexedShapes = Effect.fnUntraced(function* (pullId: number): DbReturn<void> {
  for (let after = 0; ;) {
    const entry = yield* queryOne<{ id: number; ids: ReadonlyArray<number> }>(
      "select id, entity_ids as ids from ferry_data.changes where pull_id = $1 and id > $2 order by id limit 1",
      [pullId, after],
    )
    if (!entry) return
    yield* noteShapes(entry.ids)
    after = entry.id
  }
})

const scanPage = Effect.fnUntraced(function* (type: string): DbReturn<boolean> {
  const scan = yield* queryOne<{ after: number }>(
    "select scan_after as after from ferry_data.content_views where type = $1 and scan_after is not null for update",
    [type],
  )
  if (!scan) return false
  const page = yield* query<{ id: number }>(
    `select id from ferry_data.entities where type = $1 and id > $2 order by type, id limit ${SCAN_ENTITIES}`,
    [type, scan.after],
  )
  yield* noteShapes(page.map(({ id }) => id))
  const after = page[SCAN_ENTITIES - 1]?.id ?? null
  yield* execute("update ferry_data.content_views set scan_after = $2 where type = $1", [type, after])
  return after !== null
})

/** Reads what is left to read of a type's stored entities, a page to a transaction. Processes share the work. */
export const finishScan = (type: string): Db<void> =>
  Effect.asVoid(Effect.repeat(transaction(scanPage(type)), { while: (hasMore) => hasMore }))

/** Forgets a type's fields and columns, so that a scan learns them from the content as it is now. */
export const restartScan = (type: string): Db<void> =>
  execute(
    `with forgotten as (delete from ferry_data.content_shapes where type = $1 and source <> 'language'),
       due as (update ferry_data.content_shapes set is_new = true where type = $1 and source = 'language')
     update ferry_data.content_views set columns = null, scan_after = 0 where type = $1`,
    [type],
  )

/** A type's fields, which from now on count as followed. Call it in the transaction that changes the view. */
export const takeShapes = (type: string): Db<ReadonlyArray<Shape>> =>
  Effect.andThen(
    execute("update ferry_data.content_shapes set is_new = false where type = $1 and is_new", [type]),
    query<Shape>(
      `select source, field, array_agg(kind) as kinds from ferry_data.content_shapes
       where type = $1 and source <> 'language' group by source, field order by source, field`,
      [type],
    ),
  )
