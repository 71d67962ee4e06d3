import { expect, it } from "vitest"
import { type Context, unique } from "../context.ts"
import { entity, story } from "../saves.ts"

export function drafts(site: Context) {
  it.each([
    ["node--story", { status: true }],
    ["node--notice", { status: true, moderation_state: "published" }],
  ])("hides a draft of %s, and completes it in the same revision, whichever push left it", async (type, fields) => {
    const alias = unique("/draft")
    const whole = entity(type, { en: { title: "On a cycle", path: { alias }, ...fields } })
    const { id } = await site.save({ ...whole, draft: true })
    expect([await site.visit(`/node/${id}`), await site.visit(alias)]).toEqual([403, 404])
    expect((await site.find(whole)).record).toMatchObject({ digest: null, edited: false })

    expect(await site.save(whole)).toMatchObject({ id, change: "created" })
    expect([await site.visit(`/node/${id}`), await site.visit(alias)]).toEqual([200, 200])
    expect(await site.inspect(whole)).toMatchObject({ revisions: 1, aliases: [alias] })
    expect(await site.attributes(whole)).toMatchObject(fields)
  })

  it("keeps a moderated entity hidden that is sent as its workflow's draft", async () => {
    const { id } = await site.save(entity("node--notice", { en: { title: "Unreviewed", moderation_state: "draft" } }))
    expect(await site.visit(`/node/${id}`)).toBe(403)
  })

  it("gives a moderated entity that comes without a state the one that fits its status", async () => {
    const notice = (status: boolean, uuid?: string) =>
      entity("node--notice", { en: { title: "Plain", status } }, uuid ? { uuid } : {})
    const first = notice(true)
    await site.save({ ...first, draft: true })
    for (const status of [true, false, true]) {
      const { id } = await site.save(notice(status, first.uuid))
      expect(await site.visit(`/node/${id}`)).toBe(status ? 200 : 403)
      expect(await site.attributes(first)).toMatchObject({ status, moderation_state: status ? "published" : "draft" })
    }
    expect(await site.visit(`/node/${(await site.save(notice(true))).id}`)).toBe(200)
  })

  it("disables a menu link until it is complete", async () => {
    const link = entity("menu_link_content", {
      en: { title: "Link", menu_name: "main", enabled: true, link: { uri: "route:<nolink>" } },
    })
    await site.save({ ...link, draft: true })
    expect((await site.attributes(link)).enabled).toBe(false)
    await site.save(link)
    expect(await site.attributes(link)).toMatchObject({ enabled: true })
    await site.remove(link)
  })

  it("closes a cycle of required references, even when strict", async () => {
    const pair = (fields: object, more = {}) =>
      entity("node--pair", { en: { title: "Half", status: true, ...fields } }, more)
    const left = pair({ field_partner: [] }, { draft: true })
    const draft = await site.save(left, { strict: true })
    const right = await site.save(pair({ field_partner: { target_id: draft.id } }), { strict: true })
    const whole = await site.save(pair({ field_partner: { target_id: right.id } }, { uuid: left.uuid }), {
      strict: true,
    })
    expect([draft, right, whole]).toMatchObject(Array(3).fill({ change: "created", warnings: [] }))
    expect((await site.resource(left)).relationships.field_partner.data.id).toBe(right.uuid)
    expect((await site.inspect(left)).revisions).toBe(1)
  })

  it("writes nothing for a draft of an entity that is there", async () => {
    const whole = story()
    const { id } = await site.save(whole)
    expect(await site.save(story({ title: "Late" }, { uuid: whole.uuid, draft: true }))).toMatchObject({
      id,
      change: "unchanged",
    })
    expect(await site.attributes(whole)).toMatchObject({ title: "A story", status: true })
    expect((await site.find(whole)).record.digest).toBe(whole.digest)
  })

  it.each([{ title: "Ours" }, { status: true }])(
    "takes a draft that an editor gave %j for a conflict",
    async (edit) => {
      const draft = story({}, { draft: true })
      await site.save(draft)
      await site.edit(draft, edit)
      expect(await site.save(story({ title: "Whole" }, { uuid: draft.uuid }))).toMatchObject({ reason: "edited" })
    },
  )
}
