import { fileURLToPath } from "node:url"
import { describe, expect, it } from "vitest"
import type { JsonObject } from "#protocol/json"
import { MAX_WARNINGS } from "../src/limits.ts"
import { createPipeline, describeProcessors } from "../src/pipeline.ts"
import type { Processor, Stages } from "../src/types.ts"
import { GONE, linksTo, MEDIA, rewrite } from "./destination.ts"
import { A, B, contextOf, referencesOf, resourceOf, withBody } from "./fixtures.ts"

const OLD = "/sites/town/files"
const NEW = "/sites/city/files"
const API = "https://town.test/jsonapi"
const body = (value: string) => ({ body: { value, format: "full_html" } })
const names = (type: string, uuid: string): string => `data-entity-type="${type}" data-entity-uuid="${uuid}"`

describe("formatted text", () => {
  it.each<[string, string, string, number?]>([
    [
      "each occurrence, and no other byte",
      `<A  class=x HREF = '/node/5#a'>/node/5</A>&amp;\r\n<a href=/node/5?a&amp;b&c><!-- <a href="/node/5"> -->`,
      `<A  class=x HREF = '/node/70#a'>/node/5</A>&amp;\r\n<a href=/node/70?a&amp;b&c><!-- <a href="/node/5"> -->`,
    ],
    [
      "around character references",
      `<img src="&#32;${OLD}&#47;caf&eacute;.png?a=&NotEqualTilde;&amp;itok=1&#38;b">`,
      `<img src="&#32;${NEW}&#47;caf&eacute;.png?a=&NotEqualTilde;&#38;b">`,
    ],
    [
      "a caption",
      `<img data-caption="&lt;a href=&quot;/node/5?a&amp;amp;b&quot;&gt;&eacute;<a href='/node/5'>">`,
      `<img data-caption="&lt;a href=&quot;/node/70?a&amp;amp;b&quot;&gt;&eacute;<a href='/node/70'>">`,
    ],
    [
      "a srcset and a style",
      `<img srcset="${OLD}/a%20b.png 1x,${OLD}/café.png, /x.png" style="a:url( &quot;${OLD}/a b.png&quot;),URL(${OLD}/café.png )">`,
      `<img srcset="${NEW}/a%20b.png 1x,${NEW}/café.png, /x.png" style="a:url( &quot;${NEW}/a b.png&quot;),URL(${NEW}/café.png )">`,
    ],
    [
      "a number where it is no reference",
      '<form action="/node/5" data-next="/node/5" data-path="/deutsch/a">',
      '<form action="/node/70" data-next="/node/70" data-path="/deutsch/a">',
    ],
    [
      "a stale URL beside a UUID",
      `<a href="/node/6#a" ${names("node", A)}><a href="/media/4" ${names("node", A)}><a href="/taken" ${names("node", A)}>`,
      `<a href="/node/70#a" ${names("node", A)}><a href="/node/70" ${names("node", A)}><a href="/node/70" ${names("node", A)}>`,
    ],
    [
      "a stale image beside a UUID",
      `<img src="/sites/old/files/x.png" ${names("file", B)}><img src="${OLD}/x.png" srcset="${OLD}/x.png 2x" ${names("file", B)}>`,
      `<img src="${NEW}/a%20b.png" ${names("file", B)}><img src="${NEW}/a%20b.png" srcset="${NEW}/a%20b.png 2x" ${names("file", B)}>`,
    ],
    [
      "a file's URL beside its media item",
      `<a href="${OLD}/café.png" ${names("media", MEDIA)}>`,
      `<a href="${NEW}/café.png" ${names("media", MEDIA)}>`,
    ],
    [
      "an embed by number",
      "<drupal-entity data-entity-type=node data-entity-id=5><drupal-entity data-entity-type=node data-entity-id=6 a>",
      '<drupal-entity data-entity-type=node data-entity-id=70><drupal-entity data-entity-type=node data-entity-id="" a>',
      1,
    ],
    [
      "what Entity Share added",
      `<drupal-media ${names("media", MEDIA)}  data-entity-jsonapi-url="${API}/media/image/${MEDIA}"/>`,
      `<drupal-media ${names("media", MEDIA)} />`,
    ],
    ["no embed that is absent", `<drupal-media ${names("media", GONE)}>`, `<drupal-media ${names("media", GONE)}>`, 1],
    [
      "a link whose UUID is absent, whatever its number",
      `<a href="/node/5" ${names("node", GONE)}>`,
      `<a href="https://town.test/node/5" ${names("node", GONE)}>`,
      1,
    ],
  ])("rewrites %s", async (_, before, after, count = 0) => {
    const { attributes, warnings } = await rewrite(body(before))
    expect(attributes).toEqual(body(after))
    expect(warnings).toHaveLength(count)
  })

  it("gives a static file the destination's base path, and no language prefix", async () => {
    const { attributes } = await rewrite(body('<img src="/images/a.png"><a href="/news">'), {
      site: { languages: { "": "", en: "" } },
      destination: { url: "https://city.test/cms", languages: { en: "en" } },
    })
    expect(attributes).toEqual(body('<img src="/cms/images/a.png"><a href="/cms/en/news">'))
  })

  it("gets through 100,000 links in a caption, and counts the warnings past the limit", async () => {
    const html = (start: string) =>
      `<img data-caption="${Array.from({ length: 100_000 }, (_, i) => `&lt;a href='${start}/node/${i + 6}'&gt;`).join("")}">`
    const { attributes, warnings } = await rewrite(body(html("")))
    expect(attributes).toEqual(body(html("https://town.test")))
    expect(warnings.slice(MAX_WARNINGS)).toEqual([`and ${100_000 - MAX_WARNINGS} more`])
  })
})

describe("fields", () => {
  const link = (number: number): string => `<a href="/node/${number}">`
  it.each<[string, JsonObject, JsonObject, number?]>([
    [
      "a summary and a table",
      { value: { 0: ["a", link(5)], weight: 1 }, summary: link(5), format: null },
      { value: { 0: ["a", link(70)], weight: 1 }, summary: link(70), format: null },
    ],
    ["no plain text", { value: link(5), format: "plain_text" }, { value: link(5), format: "plain_text" }],
    [
      "an enhanced link",
      { uri: `entity:node/article/${A}`, content_entity_href: `${API}/articles/${A}` },
      { uri: "entity:node/70" },
    ],
    ["an enhanced link that is absent", { uri: `entity:node/article/${GONE}` }, { uri: `${API}/articles/${GONE}` }, 1],
    [
      "Linkit's options",
      { uri: "entity:node/5", options: { href: "/node/5", a: 5 } },
      { uri: "entity:node/70", options: { href: "/node/70", a: 5 } },
    ],
    [
      "a block that is absent",
      { plugin_id: `block_content:${GONE}`, block_content_href: API },
      { plugin_id: `block_content:${GONE}` },
      1,
    ],
    [
      "a book outline",
      { nid: "8", bid: 5, pid: "9", pid__uuid: A, pid__url: API, p1: "5", p2: "6", p3: "8", p4: "0", depth: "5" },
      { nid: "0", bid: 70, pid: "70", pid__uuid: A, p1: "70", p2: "0", p3: "0", p4: "0", depth: "5" },
      1,
    ],
    ["no path", { alias: "/node/5", pid: 5, path: "node/5" }, { alias: "/node/5", pid: 5, path: "node/5" }],
  ])("rewrites %s", async (_, before, after, count = 0) => {
    const { attributes, warnings } = await rewrite({ one: before, many: [null, before] })
    expect(attributes).toEqual({ one: after, many: [null, after] })
    expect(warnings).toHaveLength(2 * count)
  })

  it("warns of a menu link's absent parent", async () => {
    const served = { parent: `menu_link_content:${GONE}` }
    expect(await rewrite(served, { type: "menu_link_content--main" })).toEqual({
      attributes: served,
      warnings: [`parent: the parent ${GONE} is not on city`],
    })
  })

  it("finds and renumbers where a redirect starts, and fails where it cannot", async () => {
    const from = (path: string) => ({ redirect_source: { path, query: [] } })
    const type = "redirect--redirect"
    expect(await referencesOf(resourceOf(from("node/5"), { type }))).toMatchObject([{ target: { number: "5" } }])
    expect((await rewrite(from("node/5"), { type })).attributes).toEqual(from("node/70"))
    expect(await rewrite(from("old-page"), { type })).toEqual({ attributes: from("old-page"), warnings: [] })
    await expect(rewrite(from("node/6"), { type })).rejects.toThrow('redirects from "node/6", which is not on city')
  })

  it("copies nothing of an entity with no links", async () => {
    const served = { ...body("<p class=a>"), links: [{ uri: "https://other.test" }] }
    expect((await rewrite(served)).attributes).toBe(served)
  })
})

describe("the rewrite stage", () => {
  const run = async (processors: Array<Processor>, html: string, disabled: Array<string> = []) => {
    const pipeline = await createPipeline({ processors, disabled, context: contextOf(), hookTimeoutMs: 20 })
    return pipeline.rewrite(withBody(html), linksTo())
  }

  it("holds where the finders are switched off, and is no hook of theirs", async () => {
    const builtIn = describeProcessors({ processors: [], disabled: [], context: contextOf() })
    expect(new Set(builtIn.flatMap(({ activeHooks }) => activeHooks))).toEqual(new Set(["findReferences"]))
    const { resource } = await run(
      [],
      '<a href="/node/6">',
      builtIn.map(({ name }) => name),
    )
    expect(resource).toEqual(withBody('<a href="https://town.test/node/6">'))
  })

  it("runs a user's hook after the built-in rewriting, on a copy of what was served", async () => {
    const own: Processor = {
      name: "own",
      order: -100,
      hooks: {
        prepare: (entity) => ({ ...entity, attributes: {} }),
        rewrite({ attributes, links, warn }) {
          Object.assign(links.find({ kind: "uuid", uuid: A, type: null }), { id: 1 })
          warn("two\nlines")
          return { ...attributes, site: links.destination.remote }
        },
      },
    }
    expect(await run([own], '<a href="/node/5">')).toEqual({
      resource: resourceOf({ ...body('<a href="/node/70">'), site: "city" }),
      warnings: ["own: two lines"],
    })
    expect(linksTo().find({ kind: "uuid", uuid: A, type: null })).toMatchObject({ id: 70 })
  })

  it.each<[Stages<unknown>["rewrite"], string]>([
    [(entity) => entity as never, "must be an object of plain JSON"],
    [() => new Promise(() => {}), "did not finish"],
    [({ links }) => links.find({ kind: "number", entityType: "node", number: 5 as never }) as never, "target.number"],
  ])("fails the entity for a faulty hook (%#)", async (rewrite, message) => {
    const failure = run([{ name: "bad", hooks: { rewrite } }], "")
    await expect(failure).rejects.toThrow("Processor bad failed in rewrite: ")
    await expect(failure).rejects.toThrow(message)
  })

  it("runs the example", async () => {
    const example = await import(fileURLToPath(new URL("../../../examples/ferry.config.js", import.meta.url)))
    expect(await run(example.default.processors, "[node:5] [node:6]")).toEqual({
      resource: withBody("[node:70] https://town.test/node/6"),
      warnings: ["node-tokens: [node:6] is not on city"],
    })
  })
})
