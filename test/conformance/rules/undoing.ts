import { randomUUID } from "node:crypto"
import * as Effect from "effect/Effect"
import { expect, it } from "vitest"
import { type Context, named, unique } from "../context.ts"
import { entity, file, html, sha256, story, storyOf, term } from "../saves.ts"
import type { Named } from "../site.ts"

export function undoing(site: Context) {
  const changes = (undoLog: string) => Effect.runPromise(site.client.changes({ undoLog, after: 0 }))
  const undo = (push: string, ...all: Array<Named>) =>
    Effect.runPromise(
      site.client.undo({ push, undoLog: push, entities: all.map(({ entityType, uuid }) => ({ entityType, uuid })) }),
    )
  const undone = async (push: string, ...all: Array<Named>) =>
    expect(await undo(push, ...all)).toMatchObject(all.map(() => ({ status: "undone" })))

  /** Saves entities in a new push, and gives its ID. */
  async function pushOf(...entities) {
    const push = unique("push")
    expect(await site.saveAll(entities, { push })).toMatchObject(entities.map(() => ({ status: "saved" })))
    return push
  }

  async function textsOf(host: Named) {
    const { data } = (await site.resource(host)).relationships.field_parts
    const parts = data.map(({ id }) => site.attributes({ ...named("paragraph--text"), uuid: id }))
    return (await Promise.all(parts)).map(({ field_text }) => field_text.value)
  }

  it("logs a draft and its completion as one creation, and deletes it, once", async () => {
    const alias = unique("/new")
    const sent = storyOf({ [randomUUID()]: "Part" }, { path: { alias } })
    const push = await pushOf(story({}, { uuid: sent.uuid, draft: true }), sent)
    expect((await changes(push)).changes).toMatchObject([
      { uuid: sent.uuid, action: "created", label: "A story", undone: false, obstacle: null, aliases: [alias] },
    ])
    await undone(push, sent, sent)
    expect([await site.inspect(sent), await site.inspect(sent.parts[0]), await site.visit(alias)]).toEqual([
      undefined,
      undefined,
      404,
    ])
    expect((await changes(push)).changes).toMatchObject([{ undone: true }])
  })

  it("logs nothing for a dry run or an unchanged entity", async () => {
    const [sent, push] = [story(), unique("push")]
    await site.save(sent, { push, dryRun: true })
    await site.save(sent)
    await site.save(sent, { push })
    expect(await changes(push)).toEqual({ keepDays: 30, expired: false, changes: [] })
  })

  it("restores values, paragraphs, the alias and the record in one revision", async () => {
    const [one, two, three, alias] = [randomUUID(), randomUUID(), randomUUID(), unique("/old")]
    const first = storyOf({ [one]: "One", [two]: "Two" }, { title: "Old", path: { alias } })
    const second = storyOf(
      { [three]: "Three", [one]: "Changed" },
      { title: "New", path: { alias: unique("/new") }, field_day: "2020-01-02" },
      { uuid: first.uuid },
    )
    const [creation, push] = [await pushOf(first), await pushOf(second)]
    expect(await undo(creation, first)).toMatchObject([
      { status: "left", code: "pushed", message: expect.stringContaining(push) },
    ])
    await undone(push, first, first)
    expect(await site.attributes(first)).toMatchObject({ title: "Old", field_day: null })
    expect(await textsOf(first)).toEqual(["One", "Two"])
    expect(await site.inspect(first)).toMatchObject({
      revisions: 3,
      aliases: [alias],
      log: `Entity Ferry, rollback of push ${push}`,
    })
    expect((await site.find(first)).record).toMatchObject({ digest: first.digest, edited: false })
    await undone(creation, first)
    expect(await site.inspect(second.parts[0])).toBeUndefined()
  })

  it("brings back a removed translation with its alias, and takes away an added one", async () => {
    const [en, alias] = [{ title: "One" }, unique("/eins")]
    const single = entity("node--story", { en })
    await pushOf(single)
    const adding = await pushOf(
      entity("node--story", { en, de: { title: "Eins", path: { alias } } }, { uuid: single.uuid }),
    )
    await undone(await pushOf(single), single)
    expect(await site.inspect(single)).toMatchObject({ langcodes: ["en", "de"], aliases: [alias] })
    expect((await site.attributes(single, "de")).title).toBe("Eins")
    await undone(adding, single)
    expect(await site.inspect(single)).toMatchObject({ langcodes: ["en"], aliases: [] })
  })

  it("gives the site its own version back after an overwrite", async () => {
    const own = named("node--story")
    await site.edit(own, { title: "Ours" })
    await undone(await pushOf(story({}, { uuid: own.uuid, overwrite: true })), own)
    expect((await site.attributes(own)).title).toBe("Ours")
    expect((await site.find(own)).record).toBeNull()
  })

  it.each(["unpublish", "delete"] as const)("brings back under its ID what a push did %s", async (mode) => {
    const [alias, push] = [unique("/back"), unique("push")]
    const sent = [
      storyOf({ [randomUUID()]: "Part" }, { path: { alias } }),
      entity("node--notice", { en: { title: "Notice", moderation_state: "published" } }),
    ]
    const ids = (await site.saveAll(sent)).map(({ id }) => id)
    await site.prune(mode, sent, { push })
    await undone(push, ...sent)
    for (const path of [alias, ...ids.map((id) => `/node/${id}`)]) expect(await site.visit(path)).toBe(200)
    expect(await textsOf(sent[0])).toEqual(["Part"])
    expect(await site.saveAll(sent)).toMatchObject(ids.map((id) => ({ id, change: "unchanged" })))
  })

  it("brings back a body that was replaced, moved or deleted", async () => {
    const [uri, moved, push] = [unique("public://body", ".txt"), unique("public://moved", ".txt"), unique("push")]
    const first = file(uri, "old")
    await pushOf(first)
    const isAsBefore = async () => {
      expect((await site.inspect(first)).sha256).toBe(sha256("old"))
      expect(await site.find(first)).toMatchObject({ file: { uri, sha256: sha256("old") }, record: { edited: false } })
    }
    for (const place of [uri, moved]) {
      await undone(await pushOf(file(place, "new", { uuid: first.uuid })), first)
      await isAsBefore()
    }
    await site.prune("delete", [first], { push })
    await undone(push, first)
    await isAsBefore()
    expect(await site.save(file(moved, "other"))).toMatchObject({ fileUri: moved })
  })

  it("leaves what was edited since, in any field, and stops there", async () => {
    const [edited, filled, translated, plain] = [story(), story(), story(), story()]
    const pending = entity("node--notice", { en: { title: "Notice", moderation_state: "published" } })
    const push = await pushOf(edited, filled, translated, pending, plain)
    await site.edit(edited, { title: "Ours" })
    await site.edit(filled, { sticky: true })
    await site.edit(translated, { title: "Unsere" }, "de")
    await site.addPendingRevision(pending)
    expect((await changes(push)).changes.map(({ obstacle }) => obstacle?.code)).toEqual([
      "edited",
      "edited",
      "edited",
      "pending",
      undefined,
    ])
    expect(await undo(push, edited, plain)).toMatchObject([{ status: "left", code: "edited" }])
    expect(await site.inspect(plain)).toBeDefined()
  })

  it("leaves an entity whose old alias or URI the site has given away", async () => {
    const [alias, uri, push] = [unique("/wanted"), unique("public://wanted", ".txt"), unique("push")]
    const sent = [story({ path: { alias } }), file(uri, "old")]
    await site.saveAll(sent)
    await site.prune("delete", sent, { push })
    await site.edit(named("node--story"), { title: "Ours", path: alias })
    await site.edit(named("file"), { uri, bytes: "ours" })
    for (const each of sent) expect(await undo(push, each)).toMatchObject([{ status: "left", code: "taken" }])
  })

  it("lets a term wait for a child from the same push, and leaves it for another's", async () => {
    const [parent, push] = [term("Parent"), unique("push")]
    const { id } = await site.save(parent, { push })
    const child = term("Child", id)
    await site.save(child, { push })
    expect(await undo(push, parent, child)).toMatchObject([{ status: "waits" }, { status: "undone" }])
    await site.save(term("Later", id))
    expect(await undo(push, parent)).toMatchObject([{ status: "left", code: "in_use" }])
  })

  it("lists what others saved since, with what it and its paragraphs point at", async () => {
    const [earlier, target] = [story(), story()]
    await site.save(earlier)
    const push = await pushOf(target, story())
    const { id } = await site.find(target)
    const text = `<a href='/a?b&amp;c'>a</a><drupal-media data-entity-uuid="${target.uuid}"></drupal-media>`
    const fields = {
      field_related: { target_id: id },
      field_links: { uri: `entity:node/${id}` },
      body: html("<img src=/b.png>"),
    }
    const later = await site.save(storyOf({ [randomUUID()]: text }, fields))
    const page = await Effect.runPromise(site.client.referrers({ undoLog: push, after: 0 }))
    expect(page).toMatchObject({ more: false, referrers: [{ entityType: "node", id: later.id, label: "A story" }] })
    const { entities, uuids, urls } = page.referrers[0].references
    expect([entities.includes(`node/${id}`), uuids, urls.sort()]).toEqual([
      true,
      [target.uuid],
      ["/a?b&c", "/b.png", `entity:node/${id}`],
    ])

    await site.edit(earlier, { title: "Edited" })
    const next = await Effect.runPromise(site.client.referrers({ undoLog: push, after: page.next }))
    expect(next.referrers).toMatchObject([{ label: "Edited" }])
  })

  it("undoes nothing of a log that is past its time, and clears that log alone", async () => {
    const sent = story()
    const [push, other] = [await pushOf(sent), await pushOf(story())]
    await site.ageUndoLog(push, false)
    expect(await changes(push)).toMatchObject({ expired: true, changes: [] })
    expect(await undo(push, sent)).toMatchObject([{ status: "failed", code: "refused" }])
    await site.ageUndoLog(push, true)
    expect(await changes(push)).toMatchObject({ expired: false, changes: [] })
    expect((await changes(other)).changes).toHaveLength(1)
  })
}
