import { beforeAll, expect, test } from "vitest"
import { SimulatedSite } from "#simulator/index"
import type { ListedEntity } from "#store/browse/of-type"
import type { Page } from "#store/browse/page"
import { ENTITIES_PER_REQUEST } from "#store/browse/search"
import { MAX_COUNTED } from "#store/browse/types"
import { openWorld, type World } from "../../../test/e2e/harness.ts"
import { type Client, openConsole } from "./client.ts"

const MARKUP = "<script>alert(1)</script>"

const site = new SimulatedSite({ languages: ["en", "de"] })
const html = site.addFile("page.html", { body: MARKUP, mime: "text/html" })
const svg = site.addFile('a "b"; ü.svg', { body: `<svg>${MARKUP}</svg>`, mime: "image/svg+xml" })
const lost = site.addFile("lost.pdf", { lost: true })
const page = site.add("node--page", { label: "100% (boats)", links: { field_files: [html, svg, lost] } })
site.translate(page, "de", { label: "Fähren" })
const other = site.add("node--page", { label: "100 more boats", attributes: { status: false, changed: "soon" } })
const photo = site.addFile("photo.gif", { body: "GIF89a and its pixels" })
const disguised = site.addFile("disguised.png", { body: MARKUP, mime: "image/png" })
const media = site.addMedia(photo)
const recipe = site.add("node--recipe", {
  label: "Buns",
  alias: "/buns",
  attributes: { changed: "2024-05-06T07:08:09+00:00" },
  links: { field_photo: media, field_scan: disguised },
})

let world: World
let client: Client

beforeAll(async () => {
  world = await openWorld(site, { remote: { languages: ["de"] } })
  await world.pull()
  site.update(page, { body: MARKUP, links: { field_files: [svg, lost] } })
  await world.pull()
  client = await openConsole(world)
  return () => client.close().then(world.close)
})

test.each([
  [html, `attachment; filename="page.html"; filename*=UTF-8''page.html`],
  [svg, `attachment; filename="a _b__ _.svg"; filename*=UTF-8''a%20_b__%20%C3%BC.svg`],
])("a stored file is served only as a download: %#", async (file, disposition) => {
  const { headers, bytes } = await client.get(`/api/entities/${file.uuid}/file`)
  expect(bytes.equals(site.fileBody(file))).toBe(true)
  expect(headers).toMatchObject({
    "content-disposition": disposition,
    "content-type": "application/octet-stream",
    "content-security-policy": "default-src 'none'; sandbox",
    "x-content-type-options": "nosniff",
  })
})

test("a file's content tells its hash and not its path, and one with no body has no download", async () => {
  const { file } = await client.read<{ file: unknown }>(`/entities/${html.uuid}/content`)
  expect(file).toEqual({ sha256: site.fileSha256(html), size: MARKUP.length })
  expect((await client.get(`/api/entities/${lost.uuid}/file`)).status).toBe(404)
})

test.each([
  ["FÄHR", "de"],
  ["100% (B", "en"],
  [page.uuid.slice(0, 8), null],
])("a search for %s finds the page alone", async (text, langcode) => {
  expect(await client.read(`/search?text=${encodeURIComponent(text)}`)).toMatchObject({
    items: [{ uuid: page.uuid, langcode }],
    next: null,
  })
})

test("an entity has its revisions, with their changes and references", async () => {
  const read = <A>(rest: string) => client.read<A>(`/entities/${page.uuid}${rest}`)
  expect(await read("/revisions")).toMatchObject({ items: [{ revision: 2, langcodes: ["de", "en"] }, { revision: 1 }] })
  expect(JSON.stringify(await read("/changes?revision=2"))).toContain(MARKUP)
  const targets = async (revision: number) =>
    (await read<{ items: Array<{ uuid: string }> }>(`/references?revision=${revision}&langcode=en`)).items.map(
      ({ uuid }) => uuid,
    )
  expect(await targets(1)).toContain(html.uuid)
  expect(await targets(2)).not.toContain(html.uuid)
  for (const rest of ["/content?revision=3", "/changes?revision=1"])
    expect((await client.get(`/api/entities/${page.uuid}${rest}`)).status).toBe(404)
})

test("a file that a page let go of is unused, and one that is lost is broken", async () => {
  expect(await client.read("/files/unused")).toMatchObject({ items: [{ uuid: html.uuid, inPastRevisions: true }] })
  expect(await client.read("/files/broken")).toMatchObject({ items: [{ uuid: lost.uuid, problem: "no_body" }] })
  expect(await client.read(`/entities/${html.uuid}/usage?only=current`)).toEqual({ items: [], next: null })
  for (const path of ["/files/blind-spots", `/entities/${html.uuid}/blind-spots`])
    expect(await client.read(path)).toMatchObject({ blindSpots: [{ kind: "partial" }, {}, {}] })
  expect(await client.read(`/entities/${html.uuid}/usage?limit=1`)).toMatchObject({
    items: [{ uuid: page.uuid, current: false }],
    next: expect.any(String),
  })
})

const list = (type: string, query = "") => client.read<Page<ListedEntity>>(`/content/${type}/entities?${query}`)

test("the store's types are counted, and each has its languages", async () => {
  expect((await client.read<{ types: unknown }>("/content")).types).toEqual(
    expect.arrayContaining([
      { type: "file--file", entityType: "file", count: 5, isExact: true },
      { type: "node--page", entityType: "node", count: 2, isExact: true },
      { type: "node--recipe", entityType: "node", count: 1, isExact: true },
    ]),
  )
  expect(await client.read("/content/node--page")).toMatchObject({ count: 2, langcodes: ["de", "en"] })
  for (const type of ["node--none", "%00"]) expect((await client.get(`/api/content/${type}`)).status).toBe(404)
})

test("a type is listed in pages, with each entity's status, alias and time", async () => {
  expect((await list("node--recipe")).items).toMatchObject([
    { uuid: recipe.uuid, label: "Buns", status: true, alias: "/buns", changed: Date.UTC(2024, 4, 6, 7, 8, 9) },
  ])
  const first = await list("node--page", "limit=1")
  const second = await list("node--page", `limit=1&cursor=${first.next}`)
  expect(second.next).toBeNull()
  expect([...first.items, ...second.items].sort((a, b) => b.langcodes.length - a.langcodes.length)).toMatchObject([
    { uuid: page.uuid, label: "100% (boats)", langcode: "en", langcodes: ["de", "en"], alias: null, image: null },
    { uuid: other.uuid, status: false, changed: null },
  ])
})

test.each([
  ["lang=de", ["Fähren"]],
  ["text=FÄHR", ["Fähren"]],
  ["text=100% (", ["100% (boats)"]],
  ["lang=de&text=boats", []],
  ["lang=\0", []],
])("a list with the filter %j shows the label that matches", async (filter, labels) => {
  expect((await list("node--page", encodeURI(filter))).items.map(({ label }) => label)).toEqual(labels)
})

test("a thumbnail is found through media, and only a raster image's bytes are served as one", async () => {
  for (const type of ["node--recipe", "media--image"])
    expect((await list(type)).items).toMatchObject([{ image: { uuid: photo.uuid, revision: 1 } }])
  const { headers, bytes } = await client.get(`/api/entities/${photo.uuid}/preview`)
  expect(bytes.equals(site.fileBody(photo))).toBe(true)
  expect(headers).toMatchObject({
    "content-type": "image/gif",
    "content-security-policy": "default-src 'none'; sandbox",
  })
  for (const { uuid } of [disguised, svg, lost, page])
    expect((await client.get(`/api/entities/${uuid}/preview`)).status).toBe(404)
})

test("a large type is counted and filtered a stretch at a time, without what was removed", async () => {
  await world.sql(
    `insert into ferry_data.entities (uuid, type, entity_type, remote_id, revision, draft, seen, pull_id, removed)
     select md5(n::text)::uuid, case n when 0 then 'node--gone' else 'node--many' end, 'node', 1, 1, false, '{}', 1,
       case when n in (0, ${ENTITIES_PER_REQUEST + 1}) then 'missing' end
     from generate_series(0, ${ENTITIES_PER_REQUEST + 2}) n`,
  )
  await world.sql(
    `with last as (insert into ferry_data.revisions (entity_id, revision, pull_id)
       select id, 1, 1 from ferry_data.entities order by id desc limit 2 returning entity_id)
     insert into ferry_data.translations select entity_id, 1, 'en', 'Needle', '{}', '{}' from last`,
  )
  const { types } = await client.read<{ types: Array<{ type: string }> }>("/content")
  expect(types).toContainEqual({ type: "node--many", entityType: "node", count: MAX_COUNTED, isExact: false })
  expect(types.map(({ type }) => type)).not.toContain("node--gone")
  const first = await list("node--many", "text=needle")
  expect(first).toEqual({ items: [], next: expect.any(String) })
  expect(await list("node--many", `text=needle&cursor=${first.next}`)).toMatchObject({
    items: [{ label: "Needle" }],
    next: null,
  })
})
