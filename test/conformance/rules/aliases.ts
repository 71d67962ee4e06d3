import { expect, it } from "vitest"
import { type Context, named, unique } from "../context.ts"
import { entity, story } from "../saves.ts"

export function aliases(site: Context) {
  const takenOf = async ({ uuid }, alias: string, langcode = "en") =>
    (await site.lookup({ kind: "entity", uuid, entityType: "node", aliases: [{ alias, langcode }] })).takenAliases

  it("sets, moves and removes the alias of each translation", async () => {
    const [english, german, moved] = [unique("/english"), unique("/deutsch"), unique("/moved")]
    const { uuid } = story()
    const version = (en: object, de: object) =>
      entity("node--story", { en: { title: "English", path: en }, de: { title: "Deutsch", path: de } }, { uuid })
    const first = version({ alias: english }, { alias: german })
    await site.save(first)
    expect([await site.visit(english), await site.visit(`/de${german}`), await site.visit(german)]).toEqual([
      200, 200, 404,
    ])
    expect(await site.save(version({ alias: moved }, []))).toMatchObject({ change: "updated" })
    expect((await site.inspect(first)).aliases).toEqual([moved])
  })

  it("leaves an alias to the destination's own page, with a warning, until that lets it go", async () => {
    const [own, alias] = [named("node--story"), unique("/taken")]
    await site.edit(own, { title: "Our own", path: alias })
    const sent = story({ path: { alias } })
    expect([await takenOf(sent, alias), await takenOf(sent, alias, "de"), await takenOf(own, alias)]).toEqual([
      [alias],
      [],
      [],
    ])

    const warnings = [expect.stringContaining(alias)]
    const push = unique("push")
    for (let sends = 0; sends < 2; sends++)
      expect(await site.save(sent, { push })).toMatchObject({ change: "created", warnings })
    expect(await site.save(sent)).toMatchObject({ change: "unchanged", warnings })
    expect([(await site.inspect(own)).aliases, (await site.inspect(sent)).aliases]).toEqual([[alias], []])
    expect((await site.find(sent)).record.digest).toBeNull()

    await site.remove(own)
    expect(await site.save(sent)).toMatchObject({ change: "updated", warnings: [] })
    expect((await site.inspect(sent)).aliases).toEqual([alias])
  })

  it("lets two pushed pages swap their aliases", async () => {
    const [one, two] = [unique("/one"), unique("/two")]
    const [left, right] = [story({ path: { alias: one } }), story({ path: { alias: two } })]
    await site.saveAll([left, right])
    expect(await takenOf(left, two)).toEqual([])
    const swapped = [
      story({ path: { alias: two } }, { uuid: left.uuid }),
      story({ path: { alias: one } }, { uuid: right.uuid }),
    ]
    expect(await site.saveAll(swapped)).toMatchObject(Array(2).fill({ change: "updated", warnings: [] }))
    expect([(await site.inspect(left)).aliases, (await site.inspect(right)).aliases]).toEqual([[two], [one]])
  })

  it("takes an alias that an editor gave a pushed page for the destination's own", async () => {
    const [sent, alias] = [story({ path: { alias: unique("/first") } }), unique("/ours")]
    await site.save(sent)
    await site.edit(sent, { path: alias })
    expect(await site.save(sent)).toMatchObject({ reason: "edited", differences: [{ field: "path" }] })
    expect(await takenOf(story(), alias)).toEqual([alias])
  })
}
