/** The rules that keep a save, a removal and a rollback from taking what is the site's. */
import { randomUUID } from "node:crypto"
import * as Effect from "effect/Effect"
import { expect, it } from "vitest"
import { type Context, named, unique } from "../context.ts"
import { entity, html, story, storyOf, term } from "../saves.ts"
import type { Named } from "../site.ts"

export function safety(site: Context) {
  const undo = async (push: string, { entityType, uuid }: Named) =>
    (await Effect.runPromise(site.client.undo({ push, undoLog: push, entities: [{ entityType, uuid }] })))[0]
  const remove = async (mode, { entityType, uuid }: Named, more = {}, overwrite = false) =>
    (await site.prune(mode, [], { overwrite, entities: [{ entityType, uuid, ...more }] }))[0]
  const changedOf = async (page: Named, langcode?: string) =>
    Date.parse((await site.attributes(page, langcode)).changed) / 1000
  const bilingual = (en = {}, de = {}, more = {}) =>
    entity(
      "node--story",
      { en: { title: "Hours", status: true, ...en }, de: { title: "Zeiten", status: true, ...de } },
      more,
    )

  it("overwrites and removes only the state that was seen, which a look-up gives too", async () => {
    const first = story()
    const next = story({ title: "Theirs" }, { uuid: first.uuid })
    await site.save(first)
    await site.edit(first, { title: "Ours" })
    const { fingerprint: seen } = await site.save(next)
    const question = { kind: "entity", uuid: first.uuid, entityType: "node", withFingerprint: true } as const
    expect([(await site.lookup(question)).fingerprint, (await remove("delete", first)).fingerprint]).toEqual([
      seen,
      seen,
    ])

    await site.edit(first, { field_day: "2020-01-02" })
    const again = await site.save({ ...next, overwrite: true, seen })
    expect([again.status, (await remove("delete", first, { seen }, true)).status]).toEqual(["conflict", "conflict"])
    expect(await site.save({ ...next, overwrite: true, seen: again.fingerprint })).toMatchObject({ change: "updated" })
  })

  it("takes an edit for no conflict where the save agrees with it, as after each site's own schedule", async () => {
    const first = story({ status: false })
    await site.save(first)
    await site.edit(first, { status: true })
    expect(await site.save(story({ title: "Corrected", status: false }, { uuid: first.uuid }))).toMatchObject({
      reason: "edited",
    })
    expect(await site.save(story({ title: "Corrected" }, { uuid: first.uuid }))).toMatchObject({ change: "updated" })
    expect((await site.find(first)).record.edited).toBe(false)
  })

  it("keeps an edit an edit while saves go around it", async () => {
    const first = bilingual({ body: html("One") })
    const { uuid } = first
    await site.save(first)
    await site.edit(first, { title: "Unsere" }, "de")
    await site.edit(first, { body: html("Ours") })
    expect(await site.save(story({ title: "Second" }, { uuid, languages: ["en"] }))).toMatchObject({
      change: "updated",
    })
    expect(await site.save(bilingual({ title: "Second" }, {}, { uuid }))).toMatchObject({ reason: "edited" })
    expect(await site.save(story({ title: "Second" }, { uuid }))).toMatchObject({ reason: "edited" })
    expect([(await site.attributes(first, "de")).title, (await site.find(first)).record.edited]).toEqual([
      "Unsere",
      true,
    ])
  })

  it("does not drop a paragraph that was edited or translated there", async () => {
    for (const langcode of ["en", "de"]) {
      const first = storyOf({ [randomUUID()]: "Part" })
      await site.save(first)
      await site.edit(first.parts[0], { field_text: html("Ours") }, langcode)
      expect(await site.save(storyOf({}, {}, { uuid: first.uuid }))).toMatchObject({ reason: "edited" })
    }
  })

  it("unpublishes one translation, which is no edit, and says which languages it has", async () => {
    const first = bilingual({}, {}, { lacks: [randomUUID()] })
    const { uuid, lacks } = first
    await site.save(first)
    expect((await site.find(first)).record).toMatchObject({ langcodes: ["en", "de"], lacks })
    const without = story({ title: "Hours" }, { uuid, languages: ["en"], unpublish: ["de"] })
    expect(await site.saveAll([without, without])).toMatchObject([{ change: "updated" }, { change: "updated" }])
    expect(await site.find(first)).toMatchObject({
      published: true,
      record: { edited: false, langcodes: ["en", "de"], publishedLangcodes: ["en"] },
    })
    expect([await site.attributes(first, "de"), await site.inspect(first)]).toMatchObject([
      { title: "Zeiten", status: false },
      { revisions: 2 },
    ])
    await site.edit(first, { title: "Unsere" }, "de")
    expect(await site.save(first)).toMatchObject({ reason: "edited" })
  })

  it("moves `changed` forward with each write, in the translations that show it", async () => {
    const at = (changed: number, en = {}) => bilingual({ changed, ...en }, { changed }, { uuid })
    const uuid = randomUUID()
    const times = async () => [await changedOf(at(0)), await changedOf(at(0), "de")].map((time) => time - 1_700_000_000)
    await site.save(at(1_700_000_000))
    await site.save(at(1_600_000_000, { title: "Second" }))
    expect(await times()).toEqual([1, 0])
    const push = unique("push")
    await site.save(at(1_700_000_500, { title: "Second", field_day: "2020-01-02" }), { push })
    expect(await times()).toEqual([500, 500])
    await undo(push, at(0))
    expect(await times()).toEqual([501, 501])
  })

  it.each(["a rollback", "a prune"])("keeps a paragraph that another page holds through %s", async (how) => {
    const texts = { [randomUUID()]: "Precious" }
    const [original, clone, push] = [storyOf(texts), storyOf(texts), unique("push")]
    await site.save(original)
    await site.save(clone, { push })
    expect(await (how === "a prune" ? remove("delete", clone) : undo(push, clone))).toMatchObject({
      status: how === "a prune" ? "removed" : "undone",
    })
    expect((await site.attributes(original.parts[0])).field_text.value).toBe("Precious")
    expect((await site.find(original)).record.edited).toBe(false)
    await remove("delete", original)
    expect(await site.inspect(original.parts[0])).toBeUndefined()
  })

  it("deletes nothing that edited content refers to, and with `unlessUsed` nothing that any does", async () => {
    const tag = term(unique("Tag"))
    const page = story({ field_tags: { target_id: (await site.save(tag)).id } })
    await site.save(page)
    expect(await site.prune("delete", [tag], { dryRun: true })).toMatchObject([{ status: "removed" }])
    for (const mode of ["unpublish", "delete"])
      expect(await remove(mode, tag, { unlessUsed: true })).toMatchObject({ code: "in_use" })
    await site.edit(page, { title: "Ours" })
    expect(await remove("delete", tag)).toMatchObject({ code: "in_use" })
    expect(await remove("unpublish", tag)).toMatchObject({ status: "removed" })
  })

  it("restores no reference to something that has been deleted since", async () => {
    const [old, fresh, push] = [term(unique("Old")), term(unique("New")), unique("push")]
    const tagged = async (tag) => story({ field_tags: { target_id: (await site.save(tag)).id } }, { uuid })
    const { uuid } = named("node--story")
    await site.save(await tagged(old))
    await site.save(await tagged(fresh), { push })
    await site.remove(old)
    expect(await undo(push, story({}, { uuid }))).toMatchObject({ status: "left", code: "lost" })
  })
}
