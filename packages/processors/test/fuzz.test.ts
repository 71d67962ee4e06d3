import fc from "fast-check"
import { describe, expect, it } from "vitest"
import type { Json, JsonObject } from "#protocol/json"
import type { Resource } from "#protocol/resource"
import { createPipeline } from "../src/pipeline.ts"
import type { Links } from "../src/rewrite-types.ts"
import { RESULTS } from "../src/schemas.ts"
import { locatorOfUrl } from "../src/urls.ts"
import { CITY, placed } from "./destination.ts"
import { A, brief, contextOf, referencesOf, resourceOf, withBody } from "./fixtures.ts"

const URL_PARTS = [
  "/",
  "//",
  "\\",
  "..",
  "%",
  "%2F",
  "%00",
  "%C3",
  "%ED%A0%80",
  "\0",
  "\ud800",
  "?",
  "#",
  "@",
  ":",
  " ",
  "\n",
  "5",
  "0",
  "ß",
  "https://",
  "town.test",
  "cdn.town.test",
  "entity:",
  "internal:",
  "public://",
  "route:entity.node.canonical;node=",
  "/node/",
  "/deutsch",
  "/index.php",
  "/system/files",
  "?file=",
  "/sites/town/files/",
  "styles/a/public/",
  "a.png",
  ".webp",
  "__proto__",
]
const MARKUP_PARTS = [
  "<",
  ">",
  "</",
  "/>",
  "<a ",
  "<img ",
  "<svg>",
  "<script>",
  "</script>",
  "<!--",
  "-->",
  "<![CDATA[",
  "&",
  "&#",
  "&#x110000;",
  "&amp;",
  '"',
  "'",
  "=",
  ' href="',
  " srcset=",
  ' style="url(',
  ' data-caption="',
  ` data-entity-uuid="${A}"`,
  " data-entity-type=",
  ",",
]
const soup = (parts: ReadonlyArray<string>): fc.Arbitrary<string> =>
  fc
    .array(fc.oneof({ arbitrary: fc.constantFrom(...parts), weight: 9 }, fc.string16bits({ maxLength: 3 })), {
      maxLength: 30,
      size: "max",
    })
    .map((list) => list.join(""))

const context = contextOf()

it("reads any URL as nothing, or as a locator that a user's processor could give too", () => {
  let locators = 0
  const property = fc.property(soup(URL_PARTS), (url) => {
    const target = locatorOfUrl(url, context)
    if (target === null) return
    locators++
    RESULTS.findReferences.parse([{ field: "a", delta: 0, via: "link", target }])
  })
  fc.assert(property, { seed: 1, numRuns: 10_000 })
  expect(locators).toBeGreaterThan(1000)
})

it("finds nothing on another host", () => {
  const property = fc.property(soup(URL_PARTS), (rest) => locatorOfUrl(`https://other.test/${rest}`, context) === null)
  fc.assert(property, { seed: 2, numRuns: 2000 })
})

it("finds a file under any name that Drupal would encode", () => {
  const names = fc.fullUnicodeString({ minLength: 1 }).filter((name) => !/[/\0]|^\.+$/.test(name))
  const property = fc.property(names, (name) => {
    expect(locatorOfUrl(`/sites/town/files/${encodeURIComponent(name)}`, context)).toEqual({
      kind: "file",
      uri: `public://${name}`,
    })
  })
  fc.assert(property, { seed: 3, numRuns: 1000 })
})

it("reads any markup, and keeps the link that came before it", async () => {
  const property = fc.asyncProperty(soup([...MARKUP_PARTS, ...MARKUP_PARTS, ...URL_PARTS]), async (html) => {
    const references = await referencesOf(withBody(`<a href="/node/77">${html}`))
    RESULTS.findReferences.parse(references)
    expect(references.map(({ target }) => brief(target))).toContain("number node 77")
  })
  await fc.assert(property, { seed: 4, numRuns: 5000 })
})

it("reads fields of any shape", async () => {
  const key = fc.constantFrom(
    "uri",
    "value",
    "summary",
    "format",
    "plugin_id",
    "settings",
    "bid",
    "pid",
    "pid__uuid",
    "toString",
    "component_id",
    "inputs",
  )
  const item = fc.dictionary(key, fc.oneof(fc.jsonValue(), fc.constant({ toString: 1 }), soup(URL_PARTS)))
  const property = fc.asyncProperty(item, async (value) => {
    RESULTS.findReferences.parse(await referencesOf(resourceOf({ one: value, many: [value, 1] } as JsonObject)))
  })
  await fc.assert(property, { seed: 5, numRuns: 2000 })
})

describe("finding and rewriting", async () => {
  const pipeline = await createPipeline({ processors: [], disabled: [], context })
  const site = { url: "https://city.test/cms", languages: { "": "", de: "de" }, publicFilesPath: "/cms/new/" }
  const destination = { ...CITY, url: site.url, publicFilesUrl: site.publicFilesPath }
  const there = await createPipeline({
    processors: [],
    disabled: [],
    context: { ...contextOf({ ...site, seenHosts: [] }), hosts: [], fileHosts: [] },
  })
  const targetsThere = async (resource: Resource) => {
    const result = await there.inspect(resource)
    return result.importable ? result.references.map(({ target }) => brief(target)) : null
  }

  const urls = fc
    .tuple(
      fc.constantFrom(
        "",
        "/",
        "../",
        "internal:/",
        "base:",
        "//town.test/",
        "https://cdn.town.test/",
        "https://cdn.town.test/a.pdf?",
        "/s3/files/styles/a/s3/",
        " /index.php/",
      ),
      fc.constantFrom(
        "node/5",
        "deutsch/node/5/edit",
        "team",
        "sites/town/files/",
        "system/files/",
        "entity:node/5",
        "",
      ),
      fc.oneof(fc.constant(""), soup(URL_PARTS)),
    )
    .map((parts) => parts.join(""))
  const escape = (text: string): string => text.replace(/[&"'<>\s]/g, (char) => `&#${char.charCodeAt(0)};`)
  const places = fc.constantFrom<(url: string) => Json>(
    (uri) => ({ uri }),
    (url) => ({ format: "x", value: `<a href="${escape(url)}">` }),
    (url) => `<a href="${escape(url)}">`,
    (uri) => ({ component_id: "x", inputs: JSON.stringify({ a: [{ uri }] }) }),
    (url) => ({ component_id: "x", inputs: { a: { format: "x", value: `<a href="${escape(url)}">` } } }),
    (url) => ({ format: "x", summary: `<iframe src=${escape(url)} a>` }),
    (url) => ({ format: "x", value: [[`<img data-caption='${escape(`<a href="${escape(url)}">`)}'>`]] }),
  )
  const resources = fc.tuple(urls, places).map(([url, place]) => resourceOf({ field: place(url) }))

  it("leads each link that is found to its target's place on the destination", async () => {
    let found = 0
    const property = fc.asyncProperty(resources, fc.boolean(), async (resource, isIndirect) => {
      const [reference] = await referencesOf(resource)
      if (!reference) return
      found++
      const { target } = reference
      const entityType = target.kind === "number" ? target.entityType : "node"
      const takenAliases = target.kind === "alias" ? [target.path] : []
      const place =
        target.kind === "file"
          ? placed("file", 1, { fileUri: "public://new name.png" })
          : placed(
              entityType,
              70,
              isIndirect ? { path: `/${entityType}/70`, isIndirect } : { path: "/node/70", takenAliases },
            )
      const find: Links["find"] = (asked) => (brief(asked) === brief(target) ? place : "absent")
      const { resource: result, warnings } = await pipeline.rewrite(resource, { destination, find })
      // A number that cannot be carried over, such as a revision's, sends the link to the source.
      const toSource = target.kind === "alias" && warnings.some((warning) => warning.includes("points at the source"))
      const want = target.kind === "file" ? "file public://new name.png" : `number ${entityType} 70`
      expect(await targetsThere(result)).toEqual(toSource ? [] : [want])
    })
    await fc.assert(property, { seed: 6, numRuns: 4000 })
    expect(found).toBeGreaterThan(1500)
  })

  it("leads each link whose target is absent to the same target on the source, with a warning", async () => {
    const property = fc.asyncProperty(resources, async (resource) => {
      const before = (await referencesOf(resource)).map(({ target }) => target)
      if (before.length === 0) return
      const { resource: result, warnings } = await pipeline.rewrite(resource, { destination, find: () => "absent" })
      expect((await referencesOf(result)).map(({ target }) => target)).toEqual(before)
      expect(await targetsThere(result)).toEqual([])
      expect(warnings).toHaveLength(1)
    })
    await fc.assert(property, { seed: 7, numRuns: 4000 })
  })

  it("changes no byte of any markup but the number", async () => {
    const parts = [
      ...MARKUP_PARTS,
      ...[' href="/node/5"', "<a href=/node/5 ", "<a href='/node/5#", "<p a=", "&lt;", ">"].flatMap((part) => [
        part,
        part,
      ]),
    ]
    const links: Links = {
      destination: CITY,
      find: (target) => (target.kind === "alias" ? "page" : placed("node", 7070707)),
    }
    const markup = fc.array(fc.constantFrom(...parts), { maxLength: 30, size: "max" }).map((list) => list.join(""))
    const property = fc.asyncProperty(markup, async (html) => {
      const { resource, warnings } = await pipeline.rewrite(withBody(html), links)
      expect(JSON.stringify(resource).replaceAll("7070707", "5")).toBe(JSON.stringify(withBody(html)))
      expect((await referencesOf(resource)).map(({ target }) => brief(target))).not.toContain("number node 5")
      expect(warnings).toEqual([])
    })
    await fc.assert(property, { seed: 8, numRuns: 3000 })
  })
})

// At this length a reader that took quadratic time would run for many minutes.
it.each([
  ["", "<div>", ""],
  ["", "<svg></b>", ""],
  ["", "<", ""],
  ["<!--", "-", ""],
  ["<a ", "a=b ", ">"],
  ['<a href="', "&a", '">'],
  ['<a title="&#', "1", '">'],
  ['<img srcset="a', ",", 'b">'],
  ['<img srcset="', "a ", '">'],
  ['<p style="', "url('", '">'],
  ['<p style="url(', " ", '">'],
  ['<p data-a="', " ", '">'],
])("gets through %j, a million times %j, %j", async (start, part, end) => {
  expect(await referencesOf(withBody(start + part.repeat(1_000_000) + end))).toEqual([])
})
