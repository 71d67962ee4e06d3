import { beforeAll, expect, test } from "vitest"
import { SimulatedSite } from "#simulator/index"
import { openWorld } from "../../../test/e2e/harness.ts"
import { type Client, openConsole } from "./client.ts"

const MARKUP = "<script>alert(1)</script>"

const site = new SimulatedSite({ languages: ["en", "de"] })
const html = site.addFile("page.html", { body: MARKUP, mime: "text/html" })
const svg = site.addFile('a "b"; ü.svg', { body: `<svg>${MARKUP}</svg>`, mime: "image/svg+xml" })
const lost = site.addFile("lost.pdf", { lost: true })
const page = site.add("node--page", { label: "100% (boats)", links: { field_files: [html, svg, lost] } })
site.translate(page, "de", { label: "Fähren" })
site.add("node--page", { label: "100 more boats" })

let client: Client

beforeAll(async () => {
  const world = await openWorld(site, { remote: { languages: ["de"] } })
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
