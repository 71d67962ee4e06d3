import { expect, it } from "vitest"
import { type Context, named } from "../context.ts"
import { entity, html, story } from "../saves.ts"

export function conflicts(site: Context) {
  it("keeps an edit made on the destination, unless told to overwrite", async () => {
    const first = story()
    const { uuid } = first
    const { id } = await site.save(first)
    await site.edit(first, { title: "Ours" })
    expect((await site.find(first)).record.edited).toBe(true)
    expect(await site.save(first)).toMatchObject({ status: "conflict" })

    const theirs = story({ title: "Theirs" }, { uuid })
    const conflict = await site.save(theirs)
    const difference = {
      uuid,
      langcode: "en",
      field: "title",
      destination: '[{"value":"Ours"}]',
      incoming: '[{"value":"Theirs"}]',
    }
    expect(conflict).toMatchObject({ status: "conflict", id, reason: "edited", differences: [difference] })
    expect(await site.save(theirs)).toEqual(conflict)
    await site.edit(first, { title: "Ours again" })
    expect((await site.save(theirs)).fingerprint).not.toBe(conflict.fingerprint)
    expect((await site.attributes(first)).title).toBe("Ours again")

    expect(await site.save({ ...theirs, overwrite: true })).toMatchObject({ id, change: "updated" })
    expect([(await site.attributes(first)).title, (await site.inspect(first)).revisions]).toEqual(["Theirs", 4])
    expect((await site.find(first)).record.edited).toBe(false)
  })

  it("leaves an entity that Ferry never wrote, and adopts it once it is equal", async () => {
    const own = named("node--story")
    const { uuid } = own
    await site.edit(own, { title: "A story" })
    expect(await site.save(story({ title: "Other" }, { uuid }))).toMatchObject({
      status: "conflict",
      reason: "foreign",
    })
    expect(await site.save(story({}, { uuid }))).toMatchObject({ change: "unchanged" })
    expect((await site.inspect(own)).revisions).toBe(1)
    expect(await site.save(story({ title: "Other" }, { uuid }))).toMatchObject({ change: "updated" })
  })

  it("finds no conflict where both sides made the same edit", async () => {
    const first = story()
    await site.save(first)
    await site.edit(first, { title: "Agreed" })
    expect(await site.save(story({ title: "Agreed" }, { uuid: first.uuid }))).toMatchObject({ change: "unchanged" })
    expect([(await site.find(first)).record.edited, (await site.inspect(first)).revisions]).toEqual([false, 2])
  })

  it("keeps a pending revision, unless told to overwrite", async () => {
    const notice = (title: string, more = {}) =>
      entity("node--notice", { en: { title, moderation_state: "published" } }, more)
    const first = notice("First")
    const { uuid } = first
    await site.save(first)
    await site.addPendingRevision(first)
    expect((await site.find(first)).record.edited).toBe(true)
    expect(await site.save(first)).toMatchObject({ change: "unchanged" })
    expect(await site.save(notice("Second", { uuid }))).toMatchObject({ reason: "pending" })
    expect(await site.save(notice("Second", { uuid, overwrite: true }))).toMatchObject({ change: "updated" })
    expect([(await site.attributes(first)).title, (await site.find(first)).record.edited]).toEqual(["Second", false])
  })

  it("updates around a field and a translation that Ferry never wrote, and does not replace them", async () => {
    const first = story()
    const { uuid } = first
    await site.save(first)
    await site.edit(first, { body: html("Our note") })
    await site.edit(first, { title: "Unser" }, "de")
    expect((await site.find(first)).record.edited).toBe(false)

    const en = { title: "Second", status: true }
    expect(await site.save(story(en, { uuid }))).toMatchObject({ change: "updated" })
    expect(await site.attributes(first)).toMatchObject({ title: "Second", body: { value: "Our note" } })
    expect((await site.attributes(first, "de")).title).toBe("Unser")
    const replacing = [
      story({ ...en, body: html("Theirs") }, { uuid }),
      entity("node--story", { en, de: { title: "Ihrer" } }, { uuid }),
    ]
    expect(await site.saveAll(replacing)).toMatchObject([
      { reason: "edited", differences: [{ field: "body" }] },
      { reason: "edited", differences: [{ langcode: "de", field: "title" }] },
    ])
  })

  it("refuses a UUID that the destination has as another bundle", async () => {
    const first = story()
    await site.save(first)
    expect(
      await site.save(entity("node--pair", { en: { title: "x" } }, { uuid: first.uuid, overwrite: true })),
    ).toMatchObject({ code: "refused" })
  })
}
