import { randomUUID } from "node:crypto"
import * as Effect from "effect/Effect"
import pg from "pg"
import { beforeEach, expect, onTestFinished, test } from "vitest"
import { databaseLayer } from "#database/connection"
import { execute, transaction } from "#database/sql"
import { parseJson } from "#protocol/json"
import { remoteAt } from "#remotes/registry"
import type { EntityWrite, Reference } from "#store/content/model"
import { saveToStore } from "#store/content/save"
import { MAX_COLUMNS, planColumns } from "#store/views/columns"
import { noteUnindexedShapes } from "#store/views/shapes"
import { updateViewsAndWarn } from "#store/views/update"
import { query } from "../../../../test/support/servers.ts"
import { index, newPull, useStore, uuidOf } from "../usage/content.ts"

const { run, url } = useStore()
const sql = (text: string) => query(url(), text)
const update = () => run(updateViewsAndWarn("all"))

beforeEach(async () => {
  await sql(`drop schema if exists content cascade; delete from ferry_data.content_shapes;
    delete from ferry_data.content_views; delete from ferry_data.content_warnings`)
})

type Target = { key: number; type?: string; meta?: object; config?: boolean }
interface Entity {
  key: number
  type?: string
  /** By language, the original first. A string is JSON as it stands. */
  in: Record<string, object | string>
  to?: Record<string, Target | Array<Target> | null>
  links?: Record<string, Array<number | null>>
  draft?: boolean
}

function writeOf({ key, type = "node--page", in: languages, to = {}, links = {}, draft = false }: Entity): EntityWrite {
  const reference = (field: string, via: string, delta: number, target: Target): Reference => ({
    ...{ field, delta, via, uuid: uuidOf(target.key), id: null, state: "pending", locator: null, owned: false },
    ...{ meta: JSON.stringify(target.meta ?? {}), config: target.config ?? false, targetType: target.type },
  })
  const references = [
    ...Object.entries(to).flatMap(([field, targets]) =>
      [targets ?? []].flat().map((target, delta) => reference(field, "relationship", delta, target)),
    ),
    ...Object.entries(links).flatMap(([field, keys]) =>
      keys.flatMap((key, delta) => (key === null ? [] : reference(field, "link", delta, { key }))),
    ),
  ]
  const served = Object.keys(languages).map((langcode, at) => [
    at ? langcode : "",
    { langcode, stamp: null, version: [] },
  ])
  return {
    ...{ uuid: uuidOf(key), type, entityType: type.split("--")[0]!, draft, copied: null, file: null },
    languages: Object.fromEntries(served),
    translations: Object.entries(languages).map(([langcode, fields]) => ({
      ...{ langcode, label: null, references, relationships: JSON.stringify(to) },
      attributes: typeof fields === "string" ? fields : JSON.stringify(fields),
    })),
  }
}

async function save(...entities: Array<Entity>) {
  const [{ pullId }, remote] = await run(Effect.all([newPull(), remoteAt("http://site.test")]))
  const saver = { pullId, remoteId: remote.id, keepRevisions: undefined }
  for (const entity of entities) await run(transaction(saveToStore([writeOf(entity)], saver)))
  return pullId
}

/** Gives the pull's warnings. */
async function pull(...entities: Array<Entity>) {
  await save(...entities)
  await run(index())
  return update()
}

const page = (key: number, fields: object | string): Entity => ({ key, in: { en: fields } })

/** As JSON, without the columns that all views have. */
const rowsOf = async (view: string) =>
  (
    await sql(`select (to_jsonb(v) - '{id,uuid,langcode,is_default,shown_in,remote,attributes,relationships}'::text[])::text as row
      from ${view} v order by id`)
  ).map(({ row }) => parseJson(row as string))

const typesOf = async (view: string) =>
  Object.fromEntries(
    (
      await sql(`select attname, format_type(atttypid, null) as type from pg_attribute
        where attrelid = ${pg.escapeLiteral(view)}::regclass and attnum > 8`)
    ).map(({ attname, type }) => [attname, type]),
  )

async function newRole() {
  const role = `role_${randomUUID().slice(0, 8)}`
  await sql(`create role ${role} login password 'secret'`)
  onTestFinished(async () => void (await sql(`drop owned by ${role} cascade; drop role ${role}`)))
  return { role, roleUrl: Object.assign(new URL(url()), { username: role, password: "secret" }).href }
}

test("a column has the narrowest type that holds all its values", async () => {
  const cases: Record<string, [type: string, served: string, other: string, shown: Array<string | null>]> = {
    flag: ["boolean", "true", "null", ["true", null]],
    count: ["bigint", "1", "-20", ["1", "-20"]],
    huge: ["numeric", "1", "123456789012345678901234567890", ["1", "123456789012345678901234567890"]],
    vast: ["text", "1", "1e999999", ["1", "1e999999"]],
    price: ["numeric", '"12.50"', '"3"', ["12.50", "3"]],
    postcode: ["text", '"12345"', '"54321"', ["12345", "54321"]],
    padded: ["text", '"1.5"', '"01.5"', ["1.5", "01.5"]],
    zero: ["text", '"1.5"', '"-0.0"', ["1.5", "-0.0"]],
    day: ["date", '"2024-02-29"', '"2000-02-29"', ["2024-02-29", "2000-02-29"]],
    no_day: ["text", '"2024-02-29"', '"1900-02-29"', ["2024-02-29", "1900-02-29"]],
    no_time: ["text", '"2024-01-01T25:00:00Z"', "null", ["2024-01-01T25:00:00Z", null]],
    title: ["text", '"2024-01-01"', '"2024-01-02"', ["2024-01-01", "2024-01-02"]],
    empty: ["text", "null", "null", [null, null]],
    nul: ["text", '"a\\u0000b"', '"\\\\u0000"', ["a\uFFFDb", "\\u0000"]],
    many: ["bigint[]", "1", "[3,2]", ["{1}", "{3,2}"]],
    words: ["text[]", '["a",1]', "[]", ["{a,1}", "{}"]],
    map: ["jsonb", '{"a":1}', "[]", ['{"a": 1}', "[]"]],
    path: ["text", '{"alias":"/a","pid":1}', '{"alias":null,"pid":null}', ["/a", null]],
  }
  const fields = (at: 1 | 2) => `{${Object.entries(cases).map(([name, one]) => `"${name}":${one[at]}`)}}`
  expect(await pull(page(1, fields(1)), page(2, fields(2)))).toEqual([])
  const types = await typesOf("content.node_page")
  const rows = await sql(
    `select ${Object.keys(cases).map((name) => `${name}::text`)} from content.node_page order by id`,
  )
  for (const [name, [type, , , shown]] of Object.entries(cases))
    expect([types[name], rows.map((row) => row[name])], name).toEqual([type, shown])
})

test("recipes come with tags and image in two joins, in their language or the original, for a mere reader", async () => {
  const body = { value: "<p>a", format: "html", processed: "<p>a</p>", summary: "s" }
  const fields = {
    body,
    created: "2024-01-01T12:00:00+02:00",
    links: [{ uri: "https://a.test" }, { uri: "entity:node/9", title: "T" }],
  }
  await pull(
    { key: 1, type: "file--file", in: { en: { uri: { value: "public://a.jpg", url: "/files/a.jpg" } } } },
    { key: 2, type: "media--image", in: { en: {} }, to: { image: { key: 1, type: "file", meta: { alt: "A" } } } },
    { key: 3, type: "term--tags", in: { en: { name: "Egg" }, es: { name: "Huevo" } } },
    { key: 4, type: "term--tags", in: { de: { name: "Quark" }, en: { name: "Curd", default_langcode: true } } },
    { key: 6, type: "node--recipe", in: { es: {} }, draft: true },
    { key: 7, type: "node--recipe", in: { es: {} } },
    {
      ...{ key: 5, type: "node--recipe", in: { en: fields, es: fields }, links: { links: [null, 2] } },
      to: {
        ...{ tags: [{ key: 4 }, { key: 99 }, { key: 3 }, { key: 7 }], media: { key: 2 } },
        node_type: { key: 98, config: true, meta: { drupal_internal__target_id: "recipe" } },
      },
    },
  )
  await run(Effect.flatMap(newPull(), (writer) => writer.remove(7)))
  const { role, roleUrl } = await newRole()
  await sql(`grant usage on schema content to ${role}; grant select on all tables in schema content to ${role}`)
  const recipes = await query(
    roleUrl,
    `select array_agg(t.name order by array_position(r.tags, t.id)) as tags, m.image__url, m.image__alt
     from content.node_recipe r
     left join content.term_tags t on t.id = any(r.tags) and r.langcode = any(t.shown_in)
     left join content.media_image m on m.id = r.media and r.langcode = any(m.shown_in)
     where r.langcode = 'es' group by r.id, 2, 3`,
  )
  expect(recipes).toEqual([{ tags: ["Curd", "Huevo"], image__url: "http://site.test/files/a.jpg", image__alt: "A" }])
  const [recipe] = await query(roleUrl, "select * from content.node_recipe where is_default")
  expect(recipe).toMatchObject({
    ...{ langcode: "en", shown_in: ["en", "de"], attributes: fields, node_type: "recipe" },
    ...{ body: "<p>a", body__processed: "<p>a</p>", body__summary: "s", created: new Date("2024-01-01T10:00:00Z") },
    ...{ links: ["https://a.test", "entity:node/9"], links__title: [null, "T"], links__id: [null, recipe?.media] },
    tags: [expect.anything(), null, expect.anything(), null],
  })
  expect(await rowsOf("content.file_file")).toEqual([
    { uri: "public://a.jpg", uri__url: "http://site.test/files/a.jpg" },
  ])
})

test("a view follows new, dropped and changed fields, and starts afresh once it is dropped", async () => {
  await pull(page(1, { day: "2024-01-01", later: null, gone: 1 }))
  await save(page(1, { day: "soon", later: 5, fresh: true }))
  expect(await sql("select day from content.node_page")).toEqual([{ day: null }])
  expect(await pull()).toEqual([])
  expect(await rowsOf("content.node_page")).toEqual([{ day: "soon", later: 5, gone: null, fresh: true }])
  await sql("drop view content.node_page")
  await pull(page(1, { day: "2024-01-02" }))
  expect(await typesOf("content.node_page")).toEqual({ day: "date" })
})

test("users' views, grants and options outlast a change of type", async () => {
  await pull(page(1, { size: 1, color: "red" }))
  const { role, roleUrl } = await newRole()
  await sql(`create view content.mine as select id, size + 1 as more from content.node_page;
    alter view content.node_page set (security_barrier = true);
    grant usage on schema content to ${role}; grant select (id, color) on content.node_page to ${role}`)
  const warnings = await pull(page(1, { size: 1, color: ["red"] }), page(2, { size: "XL", color: ["a", "b"] }))
  expect(warnings).toEqual([expect.stringMatching(/size of content.node_page is now text.*size__old.*content.mine/)])
  expect(await sql("select more::int from content.mine order by id")).toEqual([{ more: 2 }, { more: null }])
  expect(await rowsOf("content.node_page")).toEqual([
    { size: "1", size__old: 1, color: ["red"], color__old: "red" },
    { size: "XL", size__old: null, color: ["a", "b"], color__old: '["a", "b"]' },
  ])
  expect(await query(roleUrl, "select color from content.node_page order by id limit 1")).toEqual([{ color: ["red"] }])
  expect(await sql("select reloptions from pg_class where relname = 'node_page'")).toEqual([
    { reloptions: ["security_barrier=true"] },
  ])
  expect(await pull(page(3, { extra: 1 }))).toEqual([])
})

test("a name from a site stays a name, and replaces nothing", async () => {
  await sql("create schema content; create view content.node_page as select 1 as mine")
  const [odd, long] = [`a"b'; drop table x; -- \\ $1`, "é".repeat(40)]
  const fields = {
    [odd]: 1,
    Upper: 2,
    upper: 3,
    [long]: 4,
    [`${long}x`]: 5,
    id: 6,
    id_2: 7,
    langcode: "a b",
    "": 8,
    xmin: 9,
  }
  const warnings = await pull(
    page(1, fields),
    { key: 2, type: "a_b--c", in: { en: { n: 2, langcode: "en" } } },
    { key: 3, type: odd.replace("--", "-"), in: { en: { n: 3 } } },
  )
  expect(warnings).toEqual(["The name content.node_page is taken, so the view of node--page is content.node_page_2."])
  expect(await sql("select * from content.node_page")).toEqual([{ mine: 1 }])
  expect(await rowsOf("content.node_page_2")).toEqual([
    {
      ...{ [odd]: 1, Upper: 2, upper: 3, ["é".repeat(31)]: 4, [`${"é".repeat(30)}_2`]: 5 },
      ...{ id_3: 6, id_2: 7, langcode_2: "a b", _: 8, xmin: 9 },
    },
  ])
  expect(await rowsOf(`content.${pg.escapeIdentifier(odd.replace("--", "-"))}`)).toEqual([{ n: 3 }])
  await pull({ key: 4, type: "a--b_c", in: { en: { n: 4 } } })
  expect([await rowsOf("content.a_b_c"), await rowsOf("content.a_b_c_2")]).toEqual([[{ n: 2 }], [{ n: 4 }]])
})

test("fields past the limit of columns stay in the attributes", async () => {
  const fields = Object.fromEntries(Array.from({ length: 1700 }, (_, n) => [`f${1000 + n}`, `v${n}`]))
  expect(await pull(page(1, fields))).toEqual([expect.stringContaining("limit of 1500 columns")])
  expect(Object.keys(await typesOf("content.node_page"))).toHaveLength(MAX_COLUMNS)
  expect(await sql("select f1000, attributes->>'f2699' as last from content.node_page")).toEqual([
    { f1000: "v0", last: "v1699" },
  ])
})

test("a field that refers to configuration and to content has a column for each", () => {
  const { columns } = planColumns([], [{ source: "relationship", field: "to", kinds: ["config", "entity"] }], false)
  expect(columns.map(({ name, type }) => `${name} ${type}`)).toEqual(["to bigint", "to__name text"])
})

test("an open query delays a view and not the pull, and processes may race to change it", async () => {
  await pull(page(1, { a: 1 }))
  const reader = new pg.Client(url())
  await reader.connect()
  onTestFinished(() => reader.end())
  await reader.query("begin; select * from content.node_page")
  expect(await pull(page(1, { a: 1, b: 2 }))).toEqual([expect.stringMatching(/node--page is behind: an open query/)])
  await reader.query("commit")
  await run(noteUnindexedShapes(await save({ key: 2, type: "node--other", in: { en: { c: 3 } } })))
  expect(await Promise.all([update(), update(), update()])).toEqual([[], [], []])
  expect([await rowsOf("content.node_page"), await rowsOf("content.node_other")]).toEqual([
    [{ a: 1, b: 2 }],
    [{ c: 3 }],
  ])
})

test("a role that may not create the schema is warned once, and gets its views with the right", async () => {
  const { role, roleUrl } = await newRole()
  await sql(`grant usage on schema ferry_data to ${role}; grant all on all tables in schema ferry_data to ${role}`)
  await save(page(1, { a: 1 }))
  await run(index())
  const asRole = () => Effect.runPromise(Effect.provide(updateViewsAndWarn("all"), databaseLayer(roleUrl)))
  expect(await asRole()).toEqual([expect.stringContaining("may not create them")])
  expect(await asRole()).toEqual([])
  await run(execute(`create schema content; grant usage, create on schema content to ${role}`))
  expect(await asRole()).toEqual([])
  expect(await rowsOf("content.node_page")).toEqual([{ a: 1 }])
})
