import { describe, expect, it } from "vitest"
import type { Json, JsonObject } from "#protocol/json"
import { rewrite } from "./destination.ts"
import { brief, referencesOf, resourceOf } from "./fixtures.ts"

const targetsIn = async (attributes: JsonObject) =>
  (await referencesOf(resourceOf(attributes))).map(({ target }) => brief(target))
const LINK = '<a href="/node/5">x</a>'

describe("bare strings", () => {
  it("are read and rewritten as the text or link that they stand for", async () => {
    const attributes = { intro: [null, LINK], more: "entity:node/5" }
    expect(await referencesOf(resourceOf(attributes))).toMatchObject([
      { field: "more", delta: 0, via: "link" },
      { field: "intro", delta: 1, via: "text_link" },
    ])
    expect((await rewrite(attributes)).attributes).toEqual({
      intro: [null, LINK.replace("5", "70")],
      more: "entity:node/70",
    })
  })

  it.each([
    { title: LINK },
    { revision_log: LINK },
    { data: JSON.stringify({ text: LINK.replaceAll('"', "'") }) },
    { data: `a:1:{i:0;s:23:"${LINK}";}` },
    { path: "/node/5" },
  ])("hold nothing in %j", async (attributes) => {
    expect(await targetsIn(attributes)).toEqual([])
    expect((await rewrite(attributes)).attributes).toEqual(attributes)
  })
})

describe("Canvas inputs", () => {
  const tree = (inputs: Json) => ({ components: [{ component_id: "sdc.a.b", inputs: JSON.stringify(inputs) }] })
  const long = (type: string, value: Json, target_type?: string) => ({
    sourceType: `static:field_item:${type}`,
    value,
    ...(target_type && { sourceTypeSettings: { storage: { target_type } } }),
  })

  it.each<[Json, string, Json]>([
    [{ a: { target_id: "4" } }, "number media 4", { a: { target_id: "40" } }],
    [{ a: [{ target_id: 4 }], b: null }, "number media 4", { a: [{ target_id: 40 }], b: null }],
    [{ a: long("entity_reference", 5, "node") }, "number node 5", { a: long("entity_reference", 70, "node") }],
    [{ a: long("link", { uri: "/node/5" }) }, "number node 5", { a: long("link", { uri: "/node/70" }) }],
    [{ ctaHref: "/node/5", unit: "/month" }, "number node 5", { ctaHref: "/node/70", unit: "/month" }],
  ])("%j names %s", async (before, target, after) => {
    expect(await targetsIn(tree(before))).toEqual([target])
    expect(await rewrite(tree(before))).toEqual({ attributes: tree(after), warnings: [] })
  })

  it("sends no number of the source for a target that the destination lacks", async () => {
    const before = tree({ image: { target_id: 8, alt: "" }, list: [{ target_id: 9 }, { target_id: 4 }] })
    expect(await targetsIn(before)).toEqual(["number file 8", "number media 9", "number media 4"])
    expect(await rewrite(before)).toEqual({
      attributes: tree({ list: [{ target_id: 40 }] }),
      warnings: [
        "components: file 8 is not on city, so the input image omits it",
        "components: media 9 is not on city, so the input list omits it",
      ],
    })
  })

  it.each(['{ "a": "\\u00e9\\/" }', "{broken", "[]"])("leaves %s as it is", async (inputs) => {
    const attributes = { components: [{ component_id: "sdc.a.b", inputs }] }
    expect((await rewrite(attributes)).attributes).toEqual(attributes)
  })

  it("fails an entity whose input is nested too deeply", async () => {
    const deep = JSON.parse("[".repeat(40) + "]".repeat(40)) as Json
    await expect(targetsIn(tree({ a: deep }))).rejects.toThrow("the input a is nested over 32 levels deep")
  })
})
