import { expect, test } from "vitest"
import type { Locator } from "#protocol/locator"
import { faults, type Handle, htmlReply, SimulatedSite, type SiteOptions } from "#simulator/index"
import { connect, failureOf, many, open, run } from "./reading.ts"

const numbered = ({ entityType, id }: Pick<Handle, "entityType" | "id">): Locator => ({
  kind: "number",
  entityType,
  number: String(id),
})
const alias = (path: string, language = ""): Locator => ({ kind: "alias", language, path })
const named = ({ uuid, type }: Handle) => ({ uuid, type })

test("numbers take one request for each bundle", async () => {
  const site = new SimulatedSite()
  const nodes = many(48, (i) => site.add(i % 2 ? "node--page" : "node--article"))
  const hidden = site.add("node--page", { access: "hidden" })
  const part = site.addParagraph(hidden, "field_sections")
  site.append(nodes[0]!, "field_sections", part)
  const { source, drupal } = await open(site)
  const answers = await run(source.locate([...nodes, hidden, { entityType: "node", id: 999 }].map(numbered)))
  expect(answers).toEqual([...nodes.map(named), "unknown", "unknown"])
  expect(drupal.counts.api).toBe(2)
  expect(await run(source.locate([numbered({ entityType: "node", id: 2 ** 40 })]))).toEqual(["unknown"])
})

test("numbers of an unfilterable type are scanned for once", async () => {
  const site = new SimulatedSite()
  const host = site.add("node--page")
  const parts = many(60, () => site.addParagraph(host, "field_sections"))
  const { source, drupal } = await open(site)
  for (const part of parts) expect(await run(source.locate([numbered(part)]))).toEqual([named(part)])
  expect(drupal.counts.api).toBe(2)
})

test.each<[string, SiteOptions]>([
  ["settings", { shortlinks: false }],
  ["shortlinks and a scan", { currentPath: false }],
])("aliases are found by %s", async (_, options) => {
  const site = new SimulatedSite({ languages: ["en", "de=deutsch"], basePath: "/cms", ...options })
  const page = site.add("node--page", { alias: "/what? 100% #1" })
  site.translate(page, "de", { alias: "/über" })
  const tag = site.add("taxonomy_term--tags", { alias: "/topics/boats" })
  site.add("node--page", { alias: "/secret", access: "hidden" })
  const { source, drupal } = await open(site, { languages: ["de=deutsch"] })
  drupal.intercept(({ path }) => (path === "/cms/search" ? htmlReply(200, "Search") : undefined))
  const paths = ["/what? 100% #1", "/topics/boats", "/search", "/secret", "/nothing", "/../up", "/user/logout"]
  const answers = await run(source.locate([alias("/über", "de"), ...paths.map((path) => alias(path))]))
  expect(answers).toEqual([named(page), named(page), named(tag), "page", "unknown", "unknown", "unknown", "page"])
  expect(drupal.requests.filter(({ path }) => /logout|up$/.test(path))).toEqual([])
})

test("a dead alias costs one full scan, and is still found when an edit brings it", async () => {
  const site = new SimulatedSite()
  const tags = many(200, () => site.add("taxonomy_term--tags"))
  const { source, drupal } = await open(site)
  drupal.intercept(({ kind }) => (kind === "other" ? htmlReply(404, "No pages here") : undefined))
  expect(await run(source.locate([alias("/soon")]))).toEqual(["unknown"])
  site.update(tags[120]!, { alias: "/soon" })
  const later = await run(connect(drupal, { learnedIncludes: source.learnedIncludes() }))
  drupal.clearLog()
  expect(await run(later.source.locate([alias("/soon")]))).toEqual([named(tags[120]!)])
  expect(drupal.counts.entities).toBe(10)
})

test("files are found by URI, public and private, however long their names", async () => {
  const site = new SimulatedSite()
  const files = many(48, (i) => site.addFile(`${"ü".repeat(100)} & ${i},.txt`, { private: i % 8 === 0 }))
  const { source } = await open(site)
  const uris = [...files.map(({ uri }) => uri), "public://none.txt", "private://none.txt"]
  const answers = await run(source.locate(uris.map((uri) => ({ kind: "file", uri }))))
  expect(answers).toEqual([...files.map(named), "unknown", "unknown"])
})

test("a source that fails gives no answer", async () => {
  const site = new SimulatedSite()
  const page = site.add("node--page", { alias: "/a" })
  const { source, drupal } = await open(site)
  drupal.intercept(faults.status(503, { times: Infinity }))
  for (const locator of [numbered(page), alias("/a")])
    expect(await failureOf(source.locate([locator]))).toMatchObject({ status: 503 })
})

test("a bundle that fails costs only the numbers that no other bundle has", async () => {
  const site = new SimulatedSite()
  const [page, article] = [site.add("node--page"), site.add("node--article")]
  const tag = site.add("taxonomy_term--tags", { alias: "/tag" })
  const { source, drupal } = await open(site)
  drupal.intercept(faults.status(502, { when: /node\/article/, times: Infinity }))
  const answers = await run(source.locate([numbered(page), numbered(article), alias("/tag")]))
  expect(answers).toEqual([named(page), { failure: expect.stringContaining("502") }, named(tag)])
})

test("an entity that breaks a filter's answer fails alone", async () => {
  const site = new SimulatedSite()
  const pages = many(8, () => site.add("node--page"))
  const { source, drupal } = await open(site)
  drupal.intercept((_, answer) => (answer().entities?.includes(pages[5]!.uuid) ? htmlReply(500, "Error") : undefined))
  const answers = await run(source.locate(pages.map(numbered)))
  expect(answers).toEqual(
    pages.map((page, at) => (at === 5 ? { failure: expect.stringContaining("500") } : named(page))),
  )
})

test("a redirect counts only where it leads to another address", async () => {
  const site = new SimulatedSite({ prefixDefaultLanguage: true })
  const page = site.add("node--page", { alias: "/about" })
  const { source, drupal } = await open(site)
  const locations: Record<string, string> = {
    "/en/About": "/en/about/",
    "/en/former": "/en/about",
    "/en/headless": "https://front.invalid/en/headless",
    "/en/self": "/en/self",
    "/en/node/900": "/en",
  }
  drupal.intercept(({ path }) =>
    locations[path] ? { status: 301, headers: { location: locations[path] } } : undefined,
  )
  const aliases = ["/About", "/former", "/headless", "/self"].map((path) => alias(path))
  expect(await run(source.locate([...aliases, numbered({ entityType: "node", id: 900 })]))).toEqual([
    named(page),
    { redirect: `${drupal.url}/en/about` },
    "unknown",
    { failure: expect.stringContaining("loop") },
    "unknown",
  ])
})
