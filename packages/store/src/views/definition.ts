/** A view's query. Each cast is guarded, since a value may be saved before its view has followed. */
import pg from "pg"
import { type Column, COMMON_COLUMNS, type SqlType } from "./columns.ts"
import { BIGINT, DATE, MAX_TYPED_STRING_BYTES, NUMERIC, TIMESTAMP } from "./patterns.ts"

const TRANSLATIONS = "ferry_data.translations o where (o.entity_id, o.revision) = (e.id, e.revision)"

/** The original, or without it the translation that the site gave for its default language. */
const IS_DEFAULT = `t.langcode = (select o.langcode from ${TRANSLATIONS}
  order by strpos(o.attributes, '"default_langcode":true') = 0,
    o.langcode is distinct from ferry_data.read_fields(e.seen)->''->>'langcode', o.langcode limit 1)`

const LANGUAGES = "array(select distinct field from ferry_data.content_shapes where source = 'language')"

const COMMON: Readonly<Record<(typeof COMMON_COLUMNS)[number], string>> = {
  id: "e.id",
  uuid: "e.uuid",
  langcode: "t.langcode",
  is_default: IS_DEFAULT,
  shown_in: `t.langcode || case when ${IS_DEFAULT} then array(select code from unnest(${LANGUAGES}) code
    where not exists (select from ${TRANSLATIONS} and o.langcode = code) order by code) end`,
  remote: "m.name",
  attributes: "j.attributes",
  relationships: "ferry_data.read_fields(t.relationships)",
}

function cast(item: string, type: Exclude<SqlType, "jsonb">): string {
  if (type === "text") return `ferry_data.text_of(${item})`
  const text = `(${item} #>> '{}') collate "C"`
  const fits = {
    boolean: `jsonb_typeof(${item}) = 'boolean'`,
    bigint: `${text} ~ ${BIGINT}`,
    numeric: `jsonb_typeof(${item}) = 'number' or octet_length(${text}) <= ${MAX_TYPED_STRING_BYTES} and ${text} ~ ${NUMERIC}`,
    date: `${text} ~ ${DATE}`,
    timestamptz: `${text} ~ ${TIMESTAMP}`,
  }[type]
  return `case when ${fits} then (${text})::${type} end`
}

const referencesOf = (field: string, via: string): string => `ferry_data.refs f
  where (f.entity_id, f.revision, f.langcode) = (t.entity_id, t.revision, t.langcode)
    and f.field = ${pg.escapeLiteral(field)} and f.via = '${via}'`

const IS_TARGET = "x.id = f.target_id and not x.draft and x.removed is null"
const TARGET_ID = `(select x.id from ferry_data.entities x where ${IS_TARGET})`
const TARGET_URL = `(select ferry_data.web_url(xm.url, ferry_data.read_fields(xt.attributes)->'uri'->>'url')
  from ferry_data.entities x join ferry_data.remotes xm on xm.id = x.remote_id
  join ferry_data.translations xt on (xt.entity_id, xt.revision) = (x.id, x.revision) where ${IS_TARGET} limit 1)`
const MACHINE_NAME = `case when f.config
  then coalesce(ferry_data.read_fields(f.meta)->>'drupal_internal__target_id', f.target_uuid) end`

function attribute({ field, part, type, isArray }: Column): string {
  const value = `(j.attributes->${pg.escapeLiteral(field)})`
  if (type === "jsonb") return `nullif(${value}, 'null')`
  const shown = (item: string, delta: string): string => {
    if (part === "value") return cast(item, type)
    if (part === "url") return `ferry_data.web_url(m.url, ${item}->>'url')`
    if (part !== "id") return `${item}->>'${part}'`
    return `(select ${TARGET_ID} from ${referencesOf(field, "link")} and f.delta = ${delta} order by f.position limit 1)`
  }
  if (!isArray) return shown(`ferry_data.only_item(${value})`, "0")
  const items = `case jsonb_typeof(${value}) when 'array' then ${value} when 'null' then '[]' else jsonb_build_array(${value}) end`
  return `case when ${value} is not null then array(select ${shown("i.item", "i.place - 1")}
    from jsonb_array_elements(${items}) with ordinality i(item, place) order by i.place) end`
}

function relationship({ field, part, type, isArray }: Column): string {
  const others = part === "url" ? TARGET_URL : part === "alt" ? "ferry_data.read_fields(f.meta)->>'alt'" : MACHINE_NAME
  const list = `array(select ${type === "bigint" ? TARGET_ID : others}
    from ${referencesOf(field, "relationship")} order by f.delta)`
  return isArray ? list : `(select l.items[1] from (select ${list} as items offset 0) l where cardinality(l.items) = 1)`
}

export function definitionOf(type: string, columns: ReadonlyArray<Column>): string {
  const common = COMMON_COLUMNS.map((name) => `${COMMON[name]} as ${name}`)
  const fields = columns.map(
    (column) =>
      `${(column.source === "attribute" ? attribute : relationship)(column)} as ${pg.escapeIdentifier(column.name)}`,
  )
  // Without `offset 0` the planner would parse the document again for each column.
  return `select ${[...common, ...fields].join(",\n")}
    from ferry_data.entities e
    join ferry_data.remotes m on m.id = e.remote_id
    join ferry_data.translations t on (t.entity_id, t.revision) = (e.id, e.revision)
    cross join lateral (select ferry_data.read_fields(t.attributes) as attributes offset 0) j
    where e.type = ${pg.escapeLiteral(type)} and not e.draft and e.removed is null`
}
