import { randomUUID } from "node:crypto"
import { expect, it } from "vitest"
import { type Context, named, unique } from "../context.ts"
import { entity, file, menuLink, sha256, story, storyOf, term } from "../saves.ts"

export function removing(site: Context) {
  const statusOf = async (...args: Parameters<Context["prune"]>) =>
    (await site.prune(...args)).map(({ status }) => status)

  it.each([
    ["node--story", { en: { title: "Here", status: true }, de: { title: "Hier", status: true } }, "status"],
    ["node--notice", { en: { title: "Here", status: true, moderation_state: "published" } }, "status"],
    [
      "menu_link_content",
      { en: { title: "Here", menu_name: "main", enabled: true, link: { uri: "route:<nolink>" } } },
      "enabled",
    ],
  ])("unpublishes a %s in one revision, which is no edit, and publishes it again", async (type, translations, flag) => {
    const sent = entity(type, translations)
    const flags = () =>
      Promise.all(Object.keys(translations).map(async (code) => (await site.attributes(sent, code))[flag]))
    await site.save(sent)
    expect((await site.find(sent)).record).toMatchObject({ draft: false, written: true, published: true })
    expect(await statusOf("unpublish", [sent], { dryRun: true })).toEqual(["removed"])
    expect(await flags()).not.toContain(false)

    const push = unique("push")
    expect(await statusOf("unpublish", [sent, sent], { push })).toEqual(["removed", "removed"])
    expect(await statusOf("unpublish", [sent])).toEqual(["unchanged"])
    expect(await flags()).not.toContain(true)
    expect(await site.inspect(sent)).toMatchObject({ revisions: 2, log: `Entity Ferry, push ${push}` })
    expect((await site.find(sent)).record).toMatchObject({ digest: null, edited: false, published: false })

    expect(await site.save(sent)).toMatchObject({ change: "updated" })
    expect(await flags()).not.toContain(false)
    await site.remove(sent)
  })

  it("leaves a translation of the site's published, and takes it for a conflict when deleting", async () => {
    const sent = story()
    await site.save(sent)
    await site.edit(sent, { title: "Unsere" }, "de")
    expect(await site.prune("delete", [sent])).toMatchObject([{ status: "conflict", reason: "edited" }])
    expect(await statusOf("unpublish", [sent])).toEqual(["removed"])
    expect([(await site.attributes(sent)).status, (await site.attributes(sent, "de")).status]).toEqual([false, true])
  })

  it("deletes an entity with its alias and the paragraphs of all its revisions", async () => {
    const alias = unique("/gone")
    const first = storyOf({ [randomUUID()]: "Old" }, { path: { alias } })
    const second = storyOf({ [randomUUID()]: "New" }, { path: { alias } }, { uuid: first.uuid })
    await site.save(first)
    await site.save(second)
    const push = unique("push")
    expect(await statusOf("delete", [first, first], { push })).toEqual(["removed", "removed"])
    expect(await statusOf("delete", [first])).toEqual(["unchanged"])
    for (const each of [first, ...first.parts, ...second.parts]) expect(await site.inspect(each)).toBeUndefined()
    expect(await site.save(story({ path: { alias } }))).toMatchObject({ warnings: [] })
  })

  it.each(["unpublish", "delete"] as const)("does not %s what is the site's", async (mode) => {
    const [own, edited, filled] = [named("node--story"), story(), story()]
    const pending = entity("node--notice", { en: { title: "Notice", moderation_state: "published" } })
    await site.edit(own, { title: "A story" })
    expect(await site.save(story({}, { uuid: own.uuid }))).toMatchObject({ change: "unchanged" })
    await site.saveAll([edited, filled, pending])
    await site.edit(edited, { title: "Ours" })
    await site.edit(filled, { field_day: "2020-01-02" })
    await site.addPendingRevision(pending)
    expect(await site.prune(mode, [own, edited, pending, filled, named("node--story"), named("user")])).toMatchObject([
      { status: "unchanged" },
      { status: "conflict", reason: "edited" },
      { status: "conflict", reason: "pending" },
      { status: mode === "delete" ? "conflict" : "removed" },
      { status: "unchanged" },
      { status: "failed", code: "refused" },
    ])
    expect(await statusOf(mode, [own, edited], { overwrite: true })).toEqual(["unchanged", "removed"])
  })

  it("deletes no term with a child, page with a menu link, or file in use", async () => {
    const [parent, page, attached] = [term("Parent"), story(), file(unique("private://used", ".txt"), "used")]
    const ids = (await site.saveAll([parent, page, attached])).map(({ id }) => id)
    const users = [
      term("Child", ids[0]),
      menuLink(`entity:node/${ids[1]}`),
      story({ field_private: { target_id: ids[2], display: true } }),
    ]
    await site.saveAll(users)
    for (const dryRun of [true, false])
      expect(await site.prune("delete", [parent, page, attached], { dryRun, overwrite: true })).toMatchObject(
        Array(3).fill({ status: "failed", code: "in_use" }),
      )
    for (const each of users) expect(await site.inspect(each)).toBeDefined()
    await site.save(story({ field_private: [] }, { uuid: users[2].uuid }))
    expect(await statusOf("delete", [users[0], users[1], parent, page, attached])).toEqual(Array(5).fill("removed"))
  })

  it("deletes a body only with the last file that has it", async () => {
    const uri = unique("public://shared", ".txt")
    const [one, two] = [file(uri, "same"), file(uri, "same")]
    await site.saveAll([one, two])
    expect(await statusOf("unpublish", [one])).toEqual(["unchanged"])
    await site.prune("delete", [one])
    expect((await site.inspect(two)).sha256).toBe(sha256("same"))
    await site.prune("delete", [two])
    expect(await site.save(file(uri, "other"))).toMatchObject({ fileUri: uri })
  })
}
