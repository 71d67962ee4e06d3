import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import pg from "pg"
import { afterAll, beforeAll, expect, test, vi } from "vitest"
import { openStore, type Store } from "#cli/library"
import { RemoteSettings } from "#protocol/remote"
import { addRemote } from "#remotes/registry"
import { embed, linkit, linkValue, SimulatedSite, startSimulator, text } from "#simulator/index"
import { ferry } from "./command.ts"
import { openWorld, type World } from "./harness.ts"

const site = new SimulatedSite({ languages: ["en", "de"] })
const photo = site.addFile("pictures/quay side.png", { body: "quay" })
const media = site.addMedia(photo, { label: "Quay", alt: 'The "old" quay' })
const chart = site.addMedia(site.addFile("chart.pdf"), { type: "media--document", label: "Chart" })
const wages = site.addFile("wages.pdf", { private: true })
const secretMedia = site.addMedia(site.addFile("secret.png"), { label: "Secret", attributes: { status: false } })
const secret = site.add("node--page", { label: "Secret", alias: "/secret", attributes: { status: false } })
site.addParagraph(secret, "field_parts", "paragraph--text", { body: "Secret part" })
const tag = site.add("taxonomy_term--tags", { label: "Boats" })
site.translate(tag, "de", { label: "Boote" })
const about = site.add("node--page", { label: "About", alias: "/about" })
site.translate(about, "de", { label: "Über", alias: "/über uns" })
const lost = site.addFile("lost.pdf", { lost: true })
const gone = site.add("node--page")
const style = "/sites/default/files/styles/large/public/pictures/quay%20side.png?itok=x"
const home = site.add("node--article", {
  label: "Home",
  alias: "/home",
  attributes: {
    revision_log: "Secret note",
    body: {
      ...text(
        `<a href="/node/${about.id}#a">1</a>${linkit(chart, "2")}<a href="/de/node/${about.id}">3</a>${embed(media)}`,
      ),
      processed: `<a href="/about">1</a><img src="${style}">`,
    },
    field_more: { ...text(`<a href="${wages.url}">4</a>${embed(secretMedia)}`), processed: "<p>Secret</p>" },
    field_lost: linkValue(`internal:${lost.url}`),
    field_links: [
      { ...linkValue(about), options: { query: { f: ["a"] }, fragment: "b" } },
      ...["internal:/", "route:<nolink>", "https://example.com/a", "javascript:alert(1)"].map((uri) => linkValue(uri)),
    ],
  },
  links: { field_image: media, field_tags: [tag], field_related: [about, secret, gone], field_file: wages },
})
site.remove(gone)
site.link(about, "field_related", [home])
const group = site.addParagraph(home, "field_parts", "paragraph--group")
for (const body of ["one", "two"]) site.addParagraph(group, "field_parts", "paragraph--text", { body })
site.translate(group, "de", { attributes: { field_heading: "Secret heading" } })
site.translate(home, "de", { label: "Secret start", attributes: { status: false } })

const dense = Array.from({ length: 9 }, () => site.add("node--dense"))
for (const node of dense) site.link(node, "field_all", dense)
const twins = ["Same/Ä.txt", "same/a\u0308.txt", "one.txt"].map((name) => site.addFile(name, { body: name }))

const link = (label: string, target: Parameters<typeof site.addMenuLink>[0], more: object = {}) =>
  site.addMenuLink(target, { label, ...more })
const top = link("Top", about, { attributes: { weight: 5 } })
site.translate(top, "de", { label: "Oben" })
link("B", home, { parent: top })
link("A", "route:<nolink>", { parent: top })
link("Below off", home, { parent: link("Off", home, { attributes: { enabled: false } }) })
link("Secret", secret)
link("Orphan", "internal:/", { attributes: { parent: "standard.front_page", weight: -1 } })
link("Footer", home, { menu: "footer" })
const ring = link("Ring", home, { menu: "ring" })
const second = link("Second", home, { menu: "ring", parent: ring })
link("Below", home, { menu: "ring", parent: second })
site.update(ring, { attributes: { parent: `menu_link_content:${second.uuid}` } })

let world: World
let store: Store
beforeAll(async () => {
  world = await openWorld(site, { remote: { languages: ["de"] } })
  await world.pull({ types: ["node", "file", "menu_link_content"] })
  store = await openStore({ databaseUrl: world.env.FERRY_DATABASE_URL, dataDir: world.folder })
  return () => store.close()
})
afterAll(() => world.close())

async function exported(...flags: Array<string>) {
  const outcome = await ferry(world.env, "export", ...flags)
  expect(outcome.code, outcome.stderr).toBe(0)
  return { ...outcome, lines: outcome.stdout.split("\n").flatMap((line) => (line ? [JSON.parse(line)] : [])) }
}

test("a page comes with its parts, media and terms, and says what it lacks", async () => {
  const page = await store.document("/home", { lang: "de", depth: 1 })
  expect(page).toMatchObject({ langcode: "en", label: "Home", url: "/home" })
  expect(page.fields).toMatchObject({
    field_tags: [{ label: "Boote", url: `/de/taxonomy/term/${tag.id}`, fields: { name: "Boote" } }],
    field_image: {
      url: "/files/pictures/quay%20side.png",
      fields: {
        field_media_image: {
          meta: { alt: 'The "old" quay' },
          fields: { uri: { url: "/files/pictures/quay%20side.png" } },
        },
      },
    },
    field_parts: [{ fields: { field_parts: ["one", "two"].map((value) => ({ fields: { body: { value } } })) } }],
    field_related: [
      { url: "/de/%C3%BCber%20uns", fields: { field_related: [{ unresolved: "cycle", url: "/home" }] } },
      { unresolved: "unpublished", label: null, url: null },
      { unresolved: "missing", id: null },
    ],
    field_file: { unresolved: "private", label: null, url: null },
    node_type: { unresolved: "config" },
  })
  const flat = await store.document(home.uuid, { depth: 0 })
  expect(flat.fields.field_tags).toMatchObject([{ unresolved: "depth", label: "Boats" }])
  expect(flat.fields.field_parts).toEqual(page.fields.field_parts)
})

test("links and embeds point at aliases and files below the base", async () => {
  const { fields, embeds, warnings } = await store.document("/home", { baseUrl: "https://x.test/a/", filesUrl: "/f" })
  const image = '<img src="/f/pictures/quay%20side.png" alt="The &quot;old&quot; quay" width="96" height="64">'
  expect(fields.body.value.match(/(?<=href=")[^"]*/g)).toEqual([
    "https://x.test/a/about#a",
    "/f/chart.pdf",
    "https://x.test/a/de/%C3%BCber%20uns",
  ])
  expect(fields.body.value).toContain(`${image}</drupal-media>`)
  expect(fields.body.processed).toBe('<a href="https://x.test/a/about">1</a><img src="/f/pictures/quay%20side.png">')
  expect(fields.field_links.map(({ url }) => url)).toEqual([
    ...["https://x.test/a/about?f%5B0%5D=a#b", "https://x.test/a/", null, "https://example.com/a", null],
  ])
  expect(embeds).toMatchObject({ [media.uuid]: { label: "Quay" }, [secretMedia.uuid]: { unresolved: "unpublished" } })
  expect(fields.field_lost.url).toBe(world.drupal.url + lost.url)
  expect(warnings).toContainEqual(expect.stringContaining("no body for public://lost.pdf"))
  expect(warnings).toContainEqual(expect.stringMatching(/^field_more: .*wages\.pdf.*points at the source \(private\)$/))
})

test("what is unpublished or private comes only when asked for", async () => {
  const folder = join(world.folder, "public")
  const { stdout, stderr, lines } = await exported("--resolve", "--depth", "1", "--files", folder)
  expect(stdout).not.toMatch(/secret/i)
  expect(stderr).toContain("Left out as unpublished, private or part of a page: 1.")
  expect(lines.every(({ type }) => /^(node|taxonomy_term)--/.test(type))).toBe(true)
  expect(readdirSync(folder, { recursive: true }).sort()).toEqual(["chart.pdf", "pictures", "pictures/quay side.png"])
  expect((await exported("--resolve", "--type", "paragraph")).lines).toEqual([])
  expect(await store.document("/secret")).toBeNull()

  const all = await store.document("/home", { lang: "de", unpublished: true, private: true, copyFilesTo: folder })
  expect(all).toMatchObject({
    label: "Secret start",
    fields: { field_file: { url: "/files/private.files/wages.pdf" } },
  })
  expect(existsSync(join(folder, "private.files/wages.pdf"))).toBe(true)
})

test("a dense graph is cut off at its limit, in few queries", async () => {
  const queries = vi.spyOn(pg.Connection.prototype, "bind")
  const text = JSON.stringify(await store.document(dense[0].uuid, { depth: 10 }))
  expect(queries.mock.calls.length).toBeGreaterThan(0)
  expect(queries.mock.calls.length).toBeLessThan(30)
  queries.mockRestore()
  expect(text.match(/"field_all"/g)).toHaveLength(2000)
  expect(text).toContain('"unresolved":"size"')
})

test.for([
  ["/about", "en"],
  ["/About/?a=b", "en"],
  ["/de/%C3%BCber%20uns/", "de"],
  ["/ÜBER UNS", "de"],
  [`/node/${about.id}`, "en"],
  [`/de/node/${about.id}`, "de"],
])("%s is the page in %s", async ([path, langcode]) => {
  expect(await store.document(path)).toMatchObject({ uuid: about.uuid, langcode })
})

test("a path is looked up in an index", async () => {
  const parsed = vi.spyOn(pg.Client.prototype, "query")
  const fresh = await openStore({ databaseUrl: world.env.FERRY_DATABASE_URL, dataDir: world.folder })
  for (const path of ["/about", `/node/${about.id}`]) await fresh.document(path)
  await fresh.close()
  const lookUps = parsed.mock.calls
    .map(([first, values]) => ({ text: first.text ?? first, values: first.values ?? values }))
    .filter(({ text }) => /alias_key|split_part/.test(text))
  parsed.mockRestore()
  const plans = await Promise.all(lookUps.map(({ text, values }) => world.column(`explain ${text}`, ...values)))
  expect(plans.flat().join()).toMatch(/translations_by_alias.*translations_by_number/)
})

test("a path that is no page gives null, and wrong options are refused", async () => {
  for (const path of ["/", "/nothing", "/node/9999", "/%00", '/"%']) expect(await store.document(path)).toBeNull()
  await expect(store.document("/about", { baseUrl: "example.com" })).rejects.toThrow("baseUrl: must be a URL")
  await expect(store.document("/about", { lang: "fr" })).rejects.toThrow('has no language "fr"')
  expect((await ferry(world.env, "export", "--base-url", "/a")).stderr).toContain("--base-url has no effect here")
})

test("a menu is a tree of the links that a visitor sees", async () => {
  expect(await store.menu("main", { lang: "de" })).toMatchObject([
    { title: "Orphan", url: "/de", warnings: [expect.stringContaining("standard.front_page")] },
    {
      title: "Oben",
      url: "/de/%C3%BCber%20uns",
      children: [
        { title: "A", url: null },
        { title: "B", url: "/home" },
      ],
    },
  ])
  expect((await store.menu("main", { unpublished: true }))[1]).toMatchObject({
    enabled: false,
    children: [{ title: "Below off" }],
  })
  expect(await store.menu("ring")).toMatchObject([
    { title: "Ring", warnings: [expect.stringContaining("cycle")], children: [{ children: [{ title: "Below" }] }] },
  ])
  await expect(store.menu("other")).rejects.toThrow("has no link in the store")
})

test.for([
  ["--lang", "de"],
  ["--resolve", "--type", "page", "--type", "tags", "--reverse"],
])("an export with %s goes on from its cursors", async (flags) => {
  const whole = await exported(...flags)
  const first = await exported(...flags, "--limit", "1")
  const rest = await exported(...flags, "--cursor", /--cursor (\S+)/.exec(first.stderr)![1])
  expect(new Set(first.lines.map(({ id }) => id)).size).toBe(1)
  expect(first.stdout + rest.stdout).toBe(whole.stdout)
  expect([...new Set(whole.lines.map(({ langcode }) => langcode))]).toEqual(
    flags[0] === "--lang" ? ["de"] : ["en", "de"],
  )
})

test("--files gives each body a name of its own, and overwrites nothing foreign", async () => {
  await world.sql("update ferry_data.entities set file_uri = 'public://chart.pdf' where uuid = $1", twins[2].uuid)
  const folder = join(world.folder, "out")
  const flags = ["--type", "file", "--files", folder]
  const { lines, stdout, stderr } = await exported(...flags)
  const written = lines.filter(({ uuid, file }) => file && uuid !== wages.uuid).map(({ file }) => file.path)
  expect(written.every((path) => path.startsWith(folder))).toBe(true)
  expect(new Set(written.map((path) => path.normalize().toLowerCase())).size).toBe(6)
  expect(twins.map(({ uuid }) => readFileSync(lines.find((line) => line.uuid === uuid).file.path, "utf8"))).toEqual([
    ...["Same/Ä.txt", "same/a\u0308.txt", "one.txt"],
  ])
  expect(stderr).toContain("Private files that were not written: 1.")
  expect((await exported(...flags)).stdout).toBe(stdout)

  const path = join(folder, "pictures/quay side.png")
  writeFileSync(path, "one.txt")
  await exported(...flags)
  expect(readFileSync(path, "utf8")).toBe("quay")
  writeFileSync(path, "mine")
  expect((await ferry(world.env, "export", ...flags)).stderr).toContain(`${path} is a file whose content`)
  expect(readFileSync(path, "utf8")).toBe("mine")

  const [linked, outside] = [join(world.folder, "linked"), join(world.folder, "outside")]
  for (const one of [linked, outside]) mkdirSync(one)
  symlinkSync(outside, join(linked, "pictures"))
  expect((await ferry(world.env, "export", "--type", "file", "--files", linked)).stderr).toContain("is a link")
  expect(readdirSync(outside)).toEqual([])
})

test("a path that two remotes have needs the name of one", async ({ onTestFinished }) => {
  const other = new SimulatedSite()
  other.add("node--page", { uuid: "00000000-0000-4000-8000-000000000001", label: "Other", alias: "/about" })
  const server = await startSimulator(other)
  onTestFinished(() => server.close())
  await world.run(addRemote({ name: "other", url: server.url, settings: RemoteSettings.parse({}) }))
  await ferry(world.env, "pull", "other")
  await expect(store.document("/about")).rejects.toThrow(/names several entities: \d+ on site, \d+ on other/)
  expect(await store.document("/about", { remote: "other" })).toMatchObject({ label: "Other" })
  expect(await store.document(`${world.drupal.url}/about`)).toMatchObject({ label: "About" })
})
