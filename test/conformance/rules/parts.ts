import { randomUUID } from "node:crypto"
import { expect, it } from "vitest"
import { type Context, unique } from "../context.ts"
import { entity, html, request, story, values } from "../saves.ts"

const text = (value: string, uuid?: string) => values("paragraph--text", { en: { field_text: html(value) } }, uuid)
const holding = (...held) => held.map(({ uuid }) => ({ part: uuid }))

/** A story that holds a section with one text, and then a second text. Each call of the result makes a version of it. */
function page() {
  const [uuid, sectionUuid, innerUuid, outerUuid] = Array.from({ length: 4 }, () => randomUUID())
  return (innerText = "Inner", more = {}) => {
    const [inner, outer] = [text(innerText, innerUuid), text("Outer", outerUuid)]
    const section = values("paragraph--section", { en: { field_children: holding(inner) } }, sectionUuid)
    return story({ field_parts: holding(section, outer) }, { uuid, parts: [inner, section, outer], ...more })
  }
}

export function parts(site: Context) {
  const revisionsOf = async (sent) =>
    Promise.all([sent, ...sent.parts].map(async (each) => (await site.inspect(each)).revisions))

  /** Checks that the first item of a field is this part, in its newest revision, and that the part knows its holder. */
  async function expectHeld(holder, field: string, part) {
    const [{ id, meta }] = (await site.resource(holder)).relationships[field].data
    expect(id).toBe(part.uuid)
    expect(await site.attributes(part)).toMatchObject({
      drupal_internal__revision_id: meta.target_revision_id,
      parent_id: String((await site.inspect(holder)).id),
      parent_type: holder.entityType,
      parent_field_name: field,
    })
  }

  it.each([false, true])(
    "saves nested paragraphs with their parents and revisions (after a draft: %s)",
    async (afterDraft) => {
      const sent = page()()
      const [inner, section] = sent.parts
      if (afterDraft) await site.save(story({}, { uuid: sent.uuid, draft: true }))
      const push = unique("push")
      const result = await site.save(sent, { push })
      expect(result).toMatchObject({
        change: "created",
        parts: sent.parts.map(({ uuid }) => ({ uuid, change: "created" })),
      })
      expect(result.parts[0].id).toBe((await site.inspect(inner)).id)
      expect(await site.save(sent, { push })).toEqual(result)
      expect(await revisionsOf(sent)).toEqual([1, 1, 1, 1])
      await expectHeld(sent, "field_parts", section)
      await expectHeld(section, "field_children", inner)
    },
  )

  it("gives a changed paragraph and its holders one revision each, and the others none", async () => {
    const version = page()
    await site.save(version())
    const sent = version("Changed")
    const result = await site.save(sent)
    expect([result, ...result.parts].map(({ change }) => change)).toEqual([
      "updated",
      "updated",
      "updated",
      "unchanged",
    ])
    expect(await revisionsOf(sent)).toEqual([2, 2, 2, 1])
    await expectHeld(sent, "field_parts", sent.parts[1])
    await expectHeld(sent.parts[1], "field_children", sent.parts[0])
    expect((await site.attributes(sent.parts[0])).field_text.value).toBe("Changed")
  })

  it("moves and drops paragraphs", async () => {
    const first = page()()
    const [inner] = first.parts
    await site.save(first)
    expect(await site.save(story({ field_parts: holding(inner) }, { uuid: first.uuid, parts: [inner] }))).toMatchObject(
      { change: "updated" },
    )
    expect((await site.resource(first)).relationships.field_parts.data).toHaveLength(1)
    await expectHeld(first, "field_parts", inner)
  })

  it("takes an edit of a paragraph for an edit of its host", async () => {
    const version = page()
    const [inner] = version().parts
    await site.save(version())
    await site.edit(inner, { field_text: html("Ours") })
    expect((await site.find(version())).record.edited).toBe(true)
    expect(await site.save(version("Theirs"))).toMatchObject({
      reason: "edited",
      differences: [{ uuid: inner.uuid, field: "field_text" }],
    })
    await site.save(version("Theirs", { overwrite: true }))
    expect((await site.attributes(inner)).field_text.value).toBe("Theirs")
  })

  it("saves a paragraph's translations and behavior settings", async () => {
    const settings = { layout: { columns: 2 } }
    const part = values("paragraph--text", {
      en: { field_text: html("English"), behavior_settings: { value: settings } },
      de: { field_text: html("Deutsch") },
    })
    const sent = entity(
      "node--story",
      { en: { title: "English", field_parts: holding(part) }, de: { title: "Deutsch" } },
      { parts: [part] },
    )
    await site.save(sent)
    expect((await site.attributes(part)).behavior_settings).toEqual(settings)
    expect((await site.attributes(part, "de")).field_text.value).toBe("Deutsch")
    expect(await site.save({ ...sent, digest: "another" })).toMatchObject({ change: "unchanged" })
  })

  it("leaves no paragraph behind when its host fails", async () => {
    const part = text("Part")
    const untitled = entity("node--story", { en: { field_parts: holding(part) } }, { parts: [part] })
    expect(await site.save(untitled)).toMatchObject({ status: "failed" })
    expect(await site.inspect(part)).toBeUndefined()
  })

  it("refuses parts that would be orphaned, stolen or out of order", async () => {
    const first = page()()
    const [{ id }] = (await site.save(first)).parts
    const [unheld, other, node] = [text("Unheld"), page()(), values("node--story", { en: { title: "No part" } })]
    const many = Array.from({ length: site.model.limits.parts + 1 }, () => text("x"))
    expect(
      await site.saveAll([
        story({}, { parts: [unheld] }),
        story({ field_parts: holding(unheld) }),
        story({ field_parts: { target_id: id } }),
        { ...other, parts: other.parts.toReversed() },
        story({ field_related: holding(node) }, { parts: [node] }),
      ]),
    ).toMatchObject(["invalid", "invalid", "invalid", "invalid", "refused"].map((code) => ({ code })))
    const { results } = await site.raw("save", request([story({ field_parts: holding(...many) }, { parts: many })]))
    expect(results).toMatchObject([{ code: "refused" }])
  })
}
