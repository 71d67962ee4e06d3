import { randomUUID } from "node:crypto"
import { expect, onTestFinished, test } from "vitest"
import { embed, faults, linkit, linkValue, redirectModule, SimulatedSite } from "#simulator/index"
import { openConsole } from "../../services/console/test/client.ts"
import { ferry } from "./command.ts"
import { type World, worldOf } from "./harness.ts"

const a = (...hrefs: Array<string>): string => hrefs.map((href) => `<a href="${href}">A link</a>`).join(" ")
/** The doubts of every audit without a login, on a site where some collections fail. */
const ANONYMOUS = ["unpublished", "type", "layout_builder"]
const NO_RETRIES = { remote: { retries: 0 } }

async function audit(world: World, ...flags: Array<string>) {
  const { code, stdout, stderr } = await ferry(world.env, "audit", "site", "--json", ...flags)
  expect(stdout, stderr).not.toBe("")
  return { code, ...JSON.parse(stdout) }
}

const namesOf = (files) => files.map(({ uri }) => uri.replace("public://", "")).sort()
const problemsOf = (links) => Object.fromEntries(links.map(({ href, problem }) => [href, problem]))

test("unused is what no page, block, term or menu link reaches, in any language", async () => {
  const site = new SimulatedSite({ languages: ["en", "de"] })
  const file = (name: string) => site.addFile(name, { body: "12345" })
  const page = site.add("node--page", { links: { field_doc: file("twin.pdf") } })
  file("twin.pdf")
  site.translate(page, "de", { body: a(file("german.pdf").url) })
  const shown = site.addMedia(file("embedded.png"), { links: { thumbnail: file("thumbnail.png") } })
  const section = site.addParagraph(page, "field_sections", "paragraph--section")
  site.addParagraph(section, "field_items", "paragraph--text", { body: embed(shown) })
  site.add("block_content--basic", { body: a(file("block.pdf").url) })
  site.add("taxonomy_term--tags", { links: { field_icon: file("term.png") } })
  site.add("menu_link_content--main", { attributes: { link: linkValue(`internal:${file("menu.pdf").url}`) } })
  const [one, other] = [site.addMedia(file("of-media.png")), site.addMedia(file("of-cycle.png"))]
  site.link(one, "field_related", other)
  site.link(other, "field_related", one)
  file("double.pdf")
  file("double.pdf")
  const world = await worldOf(site)

  const report = await audit(world)
  expect(namesOf(report.unusedFiles)).toEqual(["double.pdf", "double.pdf", "of-cycle.png", "of-media.png"])
  expect(report.unusedMedia.map(({ uuid }) => uuid).sort()).toEqual([one.uuid, other.uuid].sort())
  expect(report).toMatchObject({ code: 0, stored: true, brokenLinks: [], totals: { unusedBytes: 15, unusedFiles: 4 } })
  expect(await world.column("select count(*) from ferry_data.snapshots")).toEqual([0])
  expect((await audit(world, "--strict")).code).toBe(3)
})

test("a finding says what could be using it", async () => {
  const site = new SimulatedSite()
  for (const name of ["orphan.pdf", "2024/crest.png", "pictures/me.png", "default_images/none.png"]) site.addFile(name)
  const [named, former] = [site.addFile("a b.pdf"), site.addFile("former.pdf")]
  const page = site.add("node--page", { body: a(`https://www.example.org${named.url}`, former.url) })
  const world = await worldOf(site, NO_RETRIES)
  await audit(world)
  site.update(page, { body: a(`https://www.example.org${named.url}`) })

  const front = { status: 200, headers: {}, body: '<img src="/sites/default/files/2024/crest.png">' }
  world.drupal.intercept(({ path }) => (path === "/" ? front : undefined))
  const doubts = async () =>
    Object.fromEntries(
      (await audit(world)).unusedFiles.map(({ uri, mayBeUsedBy }) => [
        uri.slice(9),
        mayBeUsedBy.filter((doubt) => !ANONYMOUS.includes(doubt)),
      ]),
    )
  expect(await doubts()).toEqual({
    "orphan.pdf": [],
    "2024/crest.png": ["configuration"],
    "pictures/me.png": ["users"],
    "default_images/none.png": ["configuration"],
    "a b.pdf": ["mentioned"],
    "former.pdf": ["revisions"],
  })

  site.addParagraph(page, "field_sections", "paragraph--text", { links: { field_doc: former } })
  world.drupal.intercept(faults.failFor(page))
  const report = await audit(world)
  expect(report.code).toBe(3)
  expect(report.unusedFiles.find(({ uuid }) => uuid === former.uuid).mayBeUsedBy).toContain("partial")
})

test("a draft over a published page puts every finding in doubt", async () => {
  const site = new SimulatedSite()
  const page = site.add("node--page", { attributes: { moderation_state: "published" } })
  site.addFile("orphan.pdf")
  const world = await worldOf(site)
  expect((await audit(world)).unusedFiles[0].mayBeUsedBy).not.toContain("drafts")
  const body = JSON.stringify({ data: [{ id: page.uuid, links: { "working-copy": { href: "/" } } }] })
  world.drupal.intercept(({ url }) =>
    /=drupal_internal__nid&sort=.*offset\]=0$/.test(url) ? { status: 200, headers: {}, body } : undefined,
  )
  expect((await audit(world)).unusedFiles[0].mayBeUsedBy).toContain("drafts")
})

test("a view that shows media to visitors puts every finding in doubt", async () => {
  const site = new SimulatedSite({ logins: { users: { editor: "secret" } } })
  site.addMedia(site.addFile("report.pdf"))
  const view = (label: string, path: string) => {
    const display = { page_1: { display_plugin: "page", display_options: { path } } }
    site.add("view--view", { label, attributes: { base_table: "media_field_data", display } })
  }
  view("Media", "admin/content/media")
  view("Library", "documents")
  const world = await worldOf(site, { remote: { auth: { kind: "basic", user: "editor", password: { env: "PW" } } } })
  const report = JSON.parse((await ferry({ ...world.env, PW: "secret" }, "audit", "site", "--json")).stdout)
  expect(report.blindSpots).toContainEqual({ kind: "views", message: expect.stringMatching(/: Library\.$/) })
  expect(report.unusedMedia[0].mayBeUsedBy).toContain("views")
})

test("only the site's own 404 or 410 makes a link broken", async () => {
  const site = new SimulatedSite()
  const target = site.add("node--page", { alias: "/target" })
  const unpublished = site.add("node--page", { alias: "/unpublished", attributes: { status: false } })
  site.add("node--page", { alias: "/hidden", access: "hidden" })
  const [lost, lostImage] = [site.addFile("lost.pdf", { lost: true }), site.addFile("lost.png", { lost: true })]
  const files = "/sites/default/files"
  const hrefs = ["/target", "/search", "/nothing", "/nothing?token=1#top", "/former", "/dead-end", "/hidden"]
  const page = site.add("node--page", {
    label: "Links",
    alias: "/links",
    body: a(...hrefs, "/unpublished", "/user/logout", "/node/999", "https://www.example.org/x", lost.url),
    links: { field_media: site.addMedia(lostImage) },
  })
  const stale = `<a href="https://www.example.org/" data-entity-type="node" data-entity-uuid="${randomUUID()}">x</a>`
  const others = [`${files}/no-entity.pdf`, `${files}/no-head.pdf`, `${files}/busy.pdf`, "/sites/old/files/a.pdf"]
  const part = site.addParagraph(page, "field_sections", "paragraph--text", {
    body: a(...others, `${files}/gated.pdf`) + linkit(target) + stale,
  })
  site.add("node--page", {
    attributes: { status: false },
    body: a(`/node/${unpublished.id}`, "/sites/old/files/a.pdf"),
  })
  site.addMedia(site.addFile("unused.png", { lost: true }))
  const world = await worldOf(site, NO_RETRIES)
  world.drupal.intercept(redirectModule({ "/former": "/target", "/dead-end": "/nowhere" }))
  world.drupal.intercept(({ path, method }) => {
    const status = { "no-entity.pdf": 200, "no-head.pdf": method === "HEAD" ? 404 : 200, "busy.pdf": 502 }[
      path.slice(files.length + 1)
    ]
    return status ? { status, headers: {}, body: "" } : undefined
  })

  const challenge = { status: 404, headers: { "cf-mitigated": "challenge" }, body: "" }
  world.drupal.intercept(({ path }) => (path.endsWith("/gated.pdf") ? challenge : undefined))

  const report = await audit(world)
  expect(problemsOf(report.brokenLinks)).toEqual({
    "/nothing": "not_found",
    "/dead-end": "not_found",
    "/node/999": "not_found",
    "/sites/old/files/a.pdf": "not_found",
    [lost.url]: "not_found",
    [world.drupal.url + lostImage.url]: "not_found",
  })
  expect(report.brokenLinks).toContainEqual({
    ...{
      uuid: page.uuid,
      label: "Links",
      url: expect.stringMatching(/^http.*\/links$/),
      langcode: "en",
      field: "body",
    },
    ...{ href: "/sites/old/files/a.pdf", problem: "not_found", holder: part.uuid, detail: null },
  })
  expect(problemsOf(report.uncheckedLinks)).toEqual({
    "/hidden": "forbidden",
    [`${files}/gated.pdf`]: "gate",
    [`${files}/busy.pdf`]: "server_error",
  })
  expect(report.redirectedLinks).toMatchObject([{ href: "/former", detail: `${world.drupal.url}/target` }])
  expect(report.unpublishedLinks).toMatchObject([{ uuid: page.uuid, href: "/unpublished" }])
  const asked = (part: string) => world.drupal.requests.filter(({ url }) => url.includes(part)).map((r) => r.method)
  expect([asked("/sites/old"), asked("logout"), asked("token")]).toEqual([["HEAD", "GET"], [], []])
})

test("a second audit forgets what the site has deleted, and sees new uses", async () => {
  const site = new SimulatedSite()
  const [deleted, taken, dropped] = ["deleted.pdf", "taken.pdf", "dropped.pdf"].map((name) => site.addFile(name))
  const leaving = site.add("node--page", { alias: "/leaving", body: a(dropped.url, "/nothing") })
  const page = site.add("node--page", { body: a("/leaving") })
  const world = await worldOf(site)
  expect(namesOf((await audit(world)).unusedFiles)).toEqual(["deleted.pdf", "taken.pdf"])

  site.remove(deleted)
  site.remove(leaving)
  site.update(page, { body: a("/leaving", taken.url) }, { touch: false, revision: false })
  const report = await audit(world)
  expect(namesOf(report.unusedFiles)).toEqual(["dropped.pdf"])
  expect(problemsOf(report.brokenLinks)).toEqual({ "/leaving": "not_found" })
  expect(await world.column("select count(*) from ferry_data.entities where removed is not null")).toEqual([0])
})

test("a store that a pull has filled stays as it is, and its policies hide nothing", async () => {
  const site = new SimulatedSite()
  const [before, after] = [site.addFile("before.pdf"), site.addFile("after.pdf")]
  const page = site.add("node--page", { links: { field_doc: before } })
  const world = await worldOf(site)
  await world.pull()
  await world.configure({ policy: "create-only" })
  site.link(page, "field_doc", after)
  const [one, two] = [site.add("node--page"), site.add("node--page", { body: a("/nothing") })]
  site.link(one, "field_related", two)
  site.link(two, "field_related", one)
  const rows = await world.rowVersions()

  const report = await audit(world)
  expect(report).toMatchObject({ stored: false, unusedFiles: [{ uuid: before.uuid, mayBeUsedBy: ANONYMOUS }] })
  expect(problemsOf(report.brokenLinks)).toEqual({ "/nothing": "not_found" })
  expect(await world.rowVersions()).toEqual(rows)
})

test("a pull that fails gives no audit", async () => {
  const world = await worldOf(new SimulatedSite(), NO_RETRIES)
  world.drupal.intercept(faults.status(500, { times: Infinity }))
  expect(await ferry(world.env, "audit", "site", "--json")).toMatchObject({ code: 1, stdout: "" })
  expect(await ferry(world.env, "audit", "site", "--json", "--csv")).toMatchObject({ code: 2 })
})

test("text and CSV put the blind spots first, and the console previews raster images alone", async () => {
  const site = new SimulatedSite()
  const png = Buffer.from("\x89PNG\r\n\x1a\nrest", "latin1")
  site.addMedia(site.addFile("real.png", { body: png }), { label: "=1+1\x1b[2J" })
  site.addFile("fake.png", { body: "<svg onload='alert(1)'/>" })
  site.addFile("drawing.svg")
  const world = await worldOf(site)

  const { stdout: text } = await ferry(world.env, "audit", "site")
  expect(text).toMatch(/could not see:[^]*Delete nothing[^]*Unused files: 3,[^]*public:\/\/real.png {2}\(uncertain\)/)
  expect(text).not.toContain("\x1b")
  const { stdout: csv } = await ferry(world.env, "audit", "site", "--csv")
  expect(csv).toMatch(/^"list","uuid".*\r\n"blindSpots"[^]*"unusedMedia","[\w-]+","'=1\+1/)

  const client = await openConsole(world)
  onTestFinished(client.close)
  const { items: audits } = await client.read("/audits")
  expect(audits).toHaveLength(1)
  const previews = {}
  for (const list of ["unusedFiles", "unusedMedia"]) {
    const path = `/audits/${audits[0].id}/${list}`
    for (const { id, uri = "media" } of (await client.read(path)).items) {
      const { status, headers, bytes } = await client.get(`/api${path}/${id}/preview`)
      previews[uri] = status === 200 ? [headers["content-type"], bytes.equals(png)] : status
    }
  }
  expect(previews).toEqual({
    "public://real.png": ["image/png", true],
    media: ["image/png", true],
    "public://fake.png": 404,
    "public://drawing.svg": 404,
  })
})
