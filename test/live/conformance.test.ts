import { describe, expect, it } from "vitest"
import { type Context, unique, useSite } from "../conformance/context.ts"
import { entity, file, html, request, sha256, story, values } from "../conformance/saves.ts"
import { conformance } from "../conformance/suite.ts"
import { openLiveSite } from "./site.ts"
import { destinations } from "./variables.ts"

/** What only PHP can show. The titles ask hooks of entity_ferry_test to act. */
function hooks(site: Context) {
  it("rolls back an entity with its parts and alias when a hook throws", async () => {
    const part = values("paragraph--text", { en: { field_text: html("Part") } })
    const alias = unique("/thrown")
    const bad = story({ title: "hook-throws", path: { alias }, field_parts: { part: part.uuid } }, { parts: [part] })
    const results = await site.saveAll([story(), bad, story()])
    expect(results).toMatchObject([
      { status: "saved" },
      { code: "error", message: "A hook threw." },
      { status: "saved" },
    ])
    expect([await site.inspect(bad), await site.inspect(part), await site.visit(alias)]).toEqual([
      undefined,
      undefined,
      404,
    ])
  })

  it("keeps a file's old body when its save fails", async () => {
    const uri = unique("public://kept", ".txt")
    const first = file(uri, "old")
    await site.save(first)
    const { uuid, body } = file(uri, "new", { uuid: first.uuid })
    expect(await site.save(entity("file", { en: { uri, filename: "hook-throws" } }, { uuid, body }))).toMatchObject({
      code: "error",
    })
    expect((await site.inspect(first)).sha256).toBe(sha256("old"))
  })

  it("fails alone an entity on which PHP ends", async () => {
    const entities = [story(), story({ title: "hook-exits" }), story()]
    const results = await site.saveAll(entities)
    expect(results).toMatchObject([{ change: "created" }, { status: "failed" }, { change: "created" }])
    expect(await site.inspect(entities[1])).toBeUndefined()
  })

  it("takes what a hook does to another entity of Ferry's for no edit", async () => {
    const target = story()
    const { id } = await site.save(target)
    await site.save(story({ title: "hook-saves-related", field_related: { target_id: id } }))
    expect((await site.attributes(target)).title).toBe("Saved by a hook")
    expect((await site.find(target)).record.edited).toBe(false)
  })

  it("stops at its time budget", async () => {
    const entities = Array.from({ length: 4 }, () => story({ title: "hook-sleeps" }))
    const { results } = await site.raw("save", request(entities))
    expect(results.length).toBeLessThan(entities.length)
    expect(await site.inspect(entities[results.length])).toBeUndefined()
  })

  it("keeps Drupal's file usage, for a field and for an image in a text", async () => {
    const [attached, inline] = [file(unique("private://used", ".txt"), "a"), file(unique("public://used", ".png"), "b")]
    const [{ id }] = await site.saveAll([attached, inline])
    const image = html(`<img data-entity-type="file" data-entity-uuid="${inline.uuid}">`)
    const host = story({}, { draft: true })
    await site.save(host)
    const saved = await site.save(
      story({ field_private: { target_id: id, display: true }, body: image }, { uuid: host.uuid }),
    )
    expect((await site.inspect(attached)).usage).toEqual({ file: { node: { [saved.id]: "1" } } })
    expect((await site.inspect(inline)).usage).toEqual({ editor: { node: { [saved.id]: "1" } } })
  })
}

describe.each(destinations)("%s", (url) => {
  const site = useSite(() => openLiveSite(url))
  conformance(site)
  describe("hooks", () => hooks(site))
})
