import { expect, it } from "vitest"
import { type Context, unique } from "../context.ts"
import { entity, html, request, story } from "../saves.ts"

export function saving(site: Context) {
  it("creates an entity with its UUID, values, dates and translations, in one revision", async () => {
    const [tag, target] = [entity("taxonomy_term--tags", { en: { name: "Tag", parent: { target_id: 0 } } }), story()]
    const [{ id: tagId }, { id: targetId }] = await site.saveAll([tag, target])
    const text = '<p  class=x>Grüße 🚢 &amp; "more"</p>\r\n'
    const link = { uri: `entity:node/${targetId}`, title: "Go", options: { attributes: { class: ["cta"] } } }
    const en = {
      title: "English",
      status: true,
      sticky: true,
      created: 1_600_000_000,
      changed: 1_600_000_060,
      body: { ...html(text), summary: "In short" },
      field_links: link,
      field_when: "2026-03-29T01:30:00",
      field_day: "2026-12-31",
      field_price: "1234567890.12",
      field_tags: [{ target_id: tagId }, { target_id: tagId }],
    }
    const sent = entity("node--story", { en, de: { title: "Deutsch", status: false, changed: 1_600_000_120 } })
    const result = await site.save(sent, { push: "first-push" })

    expect(result).toEqual({
      status: "saved",
      uuid: sent.uuid,
      id: expect.any(Number),
      change: "created",
      fileUri: null,
      parts: [],
      warnings: [],
    })
    expect(await site.inspect(sent)).toMatchObject({
      id: result.id,
      revisions: 1,
      langcodes: ["en", "de"],
      log: expect.stringContaining("first-push"),
    })
    const { attributes, relationships } = await site.resource(sent)
    expect(attributes).toMatchObject({
      title: "English",
      status: true,
      sticky: true,
      created: "2020-09-13T12:26:40+00:00",
      changed: "2020-09-13T12:27:40+00:00",
      body: { value: text, format: "basic_html", summary: "In short" },
      field_links: [link],
      field_day: "2026-12-31",
      field_price: "1234567890.12",
    })
    expect(Date.parse(attributes.field_when)).toBe(Date.parse("2026-03-29T01:30:00Z"))
    expect(relationships.field_tags.data.map(({ id }) => id)).toEqual([tag.uuid, tag.uuid])
    expect(await site.attributes(sent, "de")).toMatchObject({
      title: "Deutsch",
      status: false,
      changed: "2020-09-13T12:28:40+00:00",
      body: null,
      field_day: "2026-12-31",
    })
  })

  it("gives a repeat in one push its first answer, and a later push `unchanged`", async () => {
    const first = story()
    const second = story({ title: "Second" }, { uuid: first.uuid })
    for (const [sent, change, revisions] of [
      [first, "created", 1],
      [second, "updated", 2],
    ] as const) {
      const push = unique("push")
      const result = await site.save(sent, { push })
      expect(result).toMatchObject({ change })
      expect(await site.save(sent, { push })).toEqual(result)
      expect(await site.save(sent)).toEqual({ ...result, change: "unchanged" })
      expect(await site.inspect(sent)).toMatchObject({ revisions, log: expect.stringContaining(push) })
    }
  })

  it("makes one entity, one revision and one alias of saves that race", async () => {
    const { uuid } = story()
    for (const revisions of [1, 2]) {
      const [push, alias] = [unique("push"), unique("/raced")]
      const sent = story({ title: `Round ${revisions}`, path: { alias } }, { uuid })
      const results = await Promise.all(Array.from({ length: 4 }, () => site.save(sent, { push })))
      expect(results).toEqual(Array(4).fill({ ...results[0], change: revisions === 1 ? "created" : "updated" }))
      expect(await site.inspect(sent)).toMatchObject({ revisions, aliases: [alias] })
    }
  })

  it("makes no revision for values that Drupal stores alike, or for `changed` alone", async () => {
    const first = story({ field_price: "5.10", sticky: true, changed: 1_600_000_000, body: html("Text") })
    const same = story(
      { field_price: 5.1, sticky: 1, changed: 1_700_000_000, body: { ...html("Text"), summary: null } },
      { uuid: first.uuid },
    )
    await site.save(first)
    expect(await site.save(same)).toMatchObject({ change: "unchanged" })
    expect((await site.inspect(first)).revisions).toBe(1)
    expect((await site.find(first)).record.digest).toBe(same.digest)
  })

  it("empties a field that is sent empty, and keeps one that is not sent", async () => {
    const first = story({ body: html("Text"), field_day: "2026-01-01" })
    await site.save(first)
    await site.save(story({ body: [] }, { uuid: first.uuid }))
    expect(await site.attributes(first)).toMatchObject({ body: null, field_day: "2026-01-01" })
  })

  it("removes a translation that Ferry wrote only where the push covers its language", async () => {
    const both = entity("node--story", { en: { title: "English" }, de: { title: "Deutsch" } })
    const english = (title: string, languages) =>
      entity("node--story", { en: { title } }, { uuid: both.uuid, languages })
    await site.save(both)
    await site.save(english("Second", ["en"]))
    expect((await site.inspect(both)).langcodes).toEqual(["en", "de"])
    expect(await site.save(english("Second", null))).toMatchObject({ change: "updated" })
    expect((await site.inspect(both)).langcodes).toEqual(["en"])
  })

  it("follows an entity into another language", async () => {
    const fields = { title: "Hallo", path: { alias: unique("/hallo") } }
    const first = entity("node--story", { en: fields })
    await site.save(first)
    expect(await site.save(entity("node--story", { de: fields }, { uuid: first.uuid }))).toMatchObject({
      change: "updated",
    })
    expect(await site.inspect(first)).toMatchObject({ langcodes: ["de"], aliases: [fields.path.alias] })
    expect(await site.visit(`/de${fields.path.alias}`)).toBe(200)
  })

  it("creates anew what the destination has deleted", async () => {
    const sent = story()
    const { id } = await site.save(sent, { push: "same" })
    await site.remove(sent)
    expect(await site.find(sent)).toMatchObject({ id: null, record: null })
    const again = await site.save(sent, { push: "same" })
    expect([again.change, again.id === id]).toEqual(["created", false])
  })

  it("fails as `stale` where a target's number is not its own any more", async () => {
    const [gone, other] = [story(), story()]
    const [{ id }, { id: otherId }] = await site.saveAll([gone, other])
    const linking = (id: number) =>
      story({ field_related: { target_id: id } }, { targets: [{ entityType: "node", id, uuid: gone.uuid }] })
    expect(await site.saveAll([linking(id), linking(otherId)])).toMatchObject([{ status: "saved" }, { code: "stale" }])
    await site.remove(gone)
    expect(await site.save(linking(id))).toMatchObject({ code: "stale" })
  })

  it.each([
    ["a required field that is empty", () => entity("node--pair", { en: { title: "Alone" } }), "field_partner"],
    ["too many items", () => story({ field_day: ["2026-01-01", "2026-01-02"] }), "field_day"],
    ["a target that does not exist", () => story({ field_related: { target_id: 999_999_999 } }), "field_related"],
  ])("warns of %s, and fails it when strict", async (_name, make, field) => {
    const [lenient, strict] = [make(), make()]
    const { change, warnings } = await site.save(lenient)
    // The module may warn of one field in more than one way.
    expect([change, new Set(warnings.map((warning) => /^\w+/.exec(warning)[0]))]).toEqual(["created", new Set([field])])
    expect(await site.save(strict, { strict: true })).toMatchObject({
      code: "invalid",
      message: expect.stringContaining(field),
    })
    expect(await site.inspect(strict)).toBeUndefined()
  })

  it("lets each bad entity fail alone", async () => {
    const bad = [
      story({ field_unknown: "x" }),
      story({ body: { value: "x", unknown: "y" } }),
      story({ title: { value: ["a list"] } }),
      story({ path: { alias: "no-slash" } }),
      entity("node--unknown", { en: { title: "x" } }),
      entity("unknown--unknown", { en: { title: "x" } }),
      entity("node--story", { xx: { title: "x" } }),
      entity("node--story", { en: { title: "x" }, de: { title: "y", field_day: "2026-01-01" } }),
      entity("node--notice", { en: { title: "x", moderation_state: "unknown" } }),
      { ...story(), translations: [] },
    ]
    const untitled = entity("node--story", { en: {} })
    const results = await site.saveAll([story(), ...bad, untitled, story()])
    expect(results.map((result) => result.change ?? result.code)).toEqual([
      "created",
      ...bad.map(() => "invalid"),
      "error",
      "created",
    ])
    expect(await site.inspect(untitled)).toBeUndefined()
  })

  it("answers a dry run as it would a save, and writes nothing", async () => {
    const [same, changed, edited, fresh] = [story(), story(), story(), story()]
    const [{ id }] = await site.saveAll([same, changed, edited])
    await site.edit(edited, { title: "Ours" })
    const linking = story(
      { field_related: { target_id: 0 } },
      { targets: [{ entityType: "node", id: 0, uuid: fresh.uuid }] },
    )
    const entities = [same, story({ title: "New" }, { uuid: changed.uuid }), edited, fresh, linking]
    expect(await site.saveAll(entities, { dryRun: true })).toMatchObject([
      { change: "unchanged", id },
      { change: "updated" },
      { status: "conflict" },
      { change: "created", id: 0 },
      { change: "created", warnings: [] },
    ])
    expect([(await site.inspect(changed)).revisions, await site.inspect(fresh)]).toEqual([1, undefined])
    expect((await site.find(changed)).record.digest).toBe(changed.digest)
  })

  it("answers a request for its first entities, in order", async () => {
    const entities = Array.from({ length: 5 }, () => story())
    const { results } = await site.raw("save", request(entities))
    expect(results.map(({ uuid }) => uuid)).toEqual(
      entities.slice(0, Math.max(1, results.length)).map(({ uuid }) => uuid),
    )
  })
}
