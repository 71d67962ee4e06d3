import { expect, test } from "vitest"
import { faults, linkValue, SimulatedSite, siteLike } from "#simulator/index"
import { setPolicy } from "#store/policies"
import { uuidsOf, worldOf } from "./harness.ts"

const QUIETLY = { touch: false, revision: false }
const isRecheck = ({ url }: { readonly url: string }): boolean => /filter.*=changed/.test(url)

test("an unchanged site costs no write, draft or download and a quarter of the bytes, unless forced", async () => {
  const site = siteLike(200, 7)
  const world = await worldOf(site)
  const first = await world.pull()
  const [rows, { apiBytes }] = [await world.rowVersions(), world.drupal.counts]
  expect(first.drafts).toBeGreaterThan(0)

  const same = { created: 0, updated: 0, unchanged: first.created, drafts: 0 }
  expect(await world.pull()).toMatchObject(same)
  expect(world.drupal.counts.files).toBe(0)
  expect(world.drupal.counts.bytes).toBeLessThan(apiBytes / 4)
  expect(await world.pull({ force: true })).toMatchObject(same)
  expect(world.drupal.counts.files).toBe(site.entities({ type: "file" }).length)
  expect(site.entities().filter((entity) => world.timesFetched(entity) === 0)).toEqual([])
  expect(await world.rowVersions()).toEqual(rows)
})

test("an unchanged entity with one large translation keeps both, beside a small one", async () => {
  const site = new SimulatedSite({ languages: ["en", "de"] })
  const large = site.add("node--page", { links: { field_next: site.add("node--page") } })
  site.translate(large, "de", { body: "Fähre ".repeat(20_000) })
  const world = await worldOf(site)
  await world.pull({ lang: ["de"] })
  const rows = await world.rowVersions()
  expect(await world.pull({ lang: ["de"] })).toMatchObject({ unchanged: 2, updated: 0, failed: 0 })
  expect(world.timesFetched(large)).toBe(0)
  expect(await world.rowVersions()).toEqual(rows)
})

test("changes deep below an unchanged page are noticed, whatever the clocks say", async () => {
  const site = new SimulatedSite()
  site.clock.skew(86_400 * 400)
  const [tag, file] = [site.add("taxonomy_term--tags"), site.addFile("a.png")]
  const [aliased, hasty] = [site.add("node--article"), site.add("node--article")]
  const page = site.add("node--page", { links: { field_related: [aliased, hasty] } })
  const links = { field_tags: [tag], field_media: site.addMedia(file) }
  const paragraph = site.addParagraph(aliased, "field_sections", "paragraph--text", { links })
  site.clock.freeze()
  site.update(hasty, { body: "First" }, { revision: false })
  const world = await worldOf(site)
  await world.pull({ uuids: [page.uuid] })
  const before = await world.exported()

  site.update(hasty, { body: "Second" }, { revision: false })
  site.clock.thaw()
  site.update(tag, { label: "Renamed" })
  site.replaceFile(file, "Other bytes")
  site.update(paragraph, { body: "Revised" })
  site.setAlias(aliased, "/new")
  expect(await world.pull({ uuids: [page.uuid] })).toMatchObject({ created: 0, updated: 5, drafts: 0 })
  const store = await world.exported()
  for (const one of [hasty, tag, file, paragraph, aliased])
    expect(store.of(one)).toMatchObject({
      id: before.of(one).id,
      revision: 2,
      attributes: site.resource(one).attributes,
    })
  expect(store.of(file).file?.sha256).toBe(site.fileSha256(file))
  expect(store.of(page)).toEqual(before.of(page))
})

test("earlier revisions and their references stay readable, as many as the remote keeps", async () => {
  const site = new SimulatedSite()
  const tags = [1, 2, 3].map(() => site.add("taxonomy_term--tags"))
  const page = site.add("node--page")
  const world = await worldOf(site, { remote: { keepRevisions: 2 } })
  for (const tag of tags) {
    site.update(page, { label: `With ${tag.id}`, links: { field_tags: [tag] } })
    await world.pull()
  }
  const history = await world.sql(
    `select v.revision, v.current, v.label, r.target_uuid from ferry.revisions v
     join ferry.revision_references r on (r.entity_id, r.revision) = (v.id, v.revision)
     where r.field = 'field_tags' order by 1`,
  )
  expect(history).toEqual([
    { revision: 2, current: false, label: "With 2", target_uuid: tags[1]!.uuid },
    { revision: 3, current: true, label: "With 3", target_uuid: tags[2]!.uuid },
  ])
})

test("deleted, hidden and unwritten targets say why, and are linked in the same revision when they arrive", async () => {
  const site = new SimulatedSite()
  const [deleted, hidden] = [site.add("node--article"), site.add("node--article", { access: "hidden" })]
  const content = {
    body: '<a href="/soon">Soon</a>',
    attributes: { field_link: linkValue("entity:node/99") },
    links: { field_related: [deleted, hidden] },
  }
  const [page, outsider] = [site.add("node--page", content), site.add("node--page", content)]
  site.remove(deleted)
  const world = await worldOf(site)
  const targets = async (of: typeof page) => {
    const store = await world.exported()
    expect(store.of(of).revision).toBe(1)
    return ["field_related", "body", "field_link"].flatMap((field) => store.targets(of, field))
  }
  expect(await world.pull()).toMatchObject({ created: 2, failed: 0 })
  expect(await targets(page)).toEqual(["missing", "forbidden", "pending", "pending"])

  site.restore(deleted)
  site.show(hidden, QUIETLY)
  const late = [site.add("node--article", { alias: "/soon" }), site.add("node--article", { id: 99 })]
  expect(await world.pull({ uuids: [page.uuid] })).toMatchObject({ created: 4, updated: 0, warnings: 0 })
  expect(await targets(page)).toEqual(uuidsOf(deleted, hidden, ...late))
  // The source never named its deleted target, so only a pull of this page can link that one.
  expect(await targets(outsider)).toEqual(["missing", ...uuidsOf(hidden, ...late)])
})

test("what is edited, added or published during a pull is right when it ends, in one revision", async () => {
  const site = new SimulatedSite({ languages: ["en", "de"] })
  const tag = site.add("taxonomy_term--tags", { label: "Boats" })
  site.translate(tag, "de", { label: "Boote" })
  const block = site.addBlock()
  const unpublished = site.add("node--page", { access: "hidden" })
  const links = { field_tags: [tag], field_block: block, field_next: unpublished }
  const page = site.add("node--page", { links })
  const paragraph = site.addParagraph(page, "field_sections", "paragraph--text", { body: "Old" })
  const world = await worldOf(site)
  const gate = faults.gate({ when: isRecheck })
  world.drupal.intercept(gate)
  const pull = world.pull({ lang: ["de"] })
  await gate.reached
  site.update(paragraph, { body: "New" })
  site.translate(tag, "de", { label: "Schiffe" })
  site.update(block, { body: "Edited", links: { field_tags: [site.add("taxonomy_term--places")] } })
  site.add("node--page")
  site.show(unpublished)
  gate.open()
  expect(await pull).toMatchObject({ updated: 0, failed: 0, warnings: 0 })
  const store = await world.exported()
  expect(store.content).toEqual(uuidsOf(...site.entities()).sort())
  for (const one of site.entities())
    for (const langcode of site.langcodes(one))
      expect(store.of(one, langcode)).toMatchObject({
        revision: 1,
        attributes: site.resource(one, { langcode }).attributes,
      })
})

test("a listing that was empty is checked for all that has appeared in it, however old", async () => {
  const site = new SimulatedSite()
  const old = site.add("node--article")
  site.remove(old)
  site.clock.advance(86_400)
  const page = site.add("node--page")
  const world = await worldOf(site)
  const gate = faults.gate({ when: isRecheck })
  world.drupal.intercept(gate)
  const pull = world.pull()
  await gate.reached
  site.restore(old)
  gate.open()
  await pull
  expect((await world.exported()).content).toEqual(uuidsOf(old, page).sort())
})

test("an entity that never stops changing does not keep a pull from ending", async () => {
  const site = new SimulatedSite()
  const page = site.add("node--page")
  const world = await worldOf(site)
  world.drupal.intercept((request) => void (isRecheck(request) && site.update(page, { body: request.url })))
  expect(await world.pull()).toMatchObject({ created: 1 })
  expect(world.timesFetched(page)).toBe(4)
  expect((await world.exported()).of(page).revision).toBe(1)
})

test("of two overlapping pulls, the one that read the older version does not overwrite the newer", async () => {
  const site = new SimulatedSite()
  const file = site.addFile("a.txt")
  const page = site.add("node--page", { label: "Older", links: { field_file: file } })
  const world = await worldOf(site)
  const gate = faults.gate({ when: "files", times: 1 })
  world.drupal.intercept(gate)
  const slow = world.pull()
  await gate.reached
  site.update(page, { label: "Newer" })
  await world.pull({ noFiles: true })
  // Or the slow pull would mend its own mistake.
  world.drupal.intercept(faults.status(400, { when: isRecheck, times: Infinity }))
  gate.open()
  await slow
  const store = await world.exported()
  expect(store.lines).toHaveLength(2)
  expect(store.of(page)).toMatchObject({ revision: 1, attributes: { title: "Newer" } })
  expect(store.of(file).file?.sha256).toBe(site.fileSha256(file))
})

test("policies of a remote and of single entities decide what is created, updated and pruned", async () => {
  const site = new SimulatedSite()
  const [kept, updated, skipped, gone] = [1, 2, 3, 4].map(() => site.add("node--page", { label: "Old" }))
  site.link(updated!, "field_related", [skipped!, kept!])
  const paragraphs = [kept!, updated!].map((host) => site.addParagraph(host, "field_sections"))
  const world = await worldOf(site, { remote: { policy: "create-only", noFollow: ["config"] } })
  await world.run(setPolicy(updated!.uuid, "update"))
  await world.run(setPolicy(skipped!.uuid, "skip"))
  expect(await world.pull()).toMatchObject({ created: 5, warnings: 0 })

  for (const one of [kept!, updated!, ...paragraphs]) site.update(one, { body: "New" })
  site.remove(gone!)
  const added = site.add("node--page")
  expect(await world.pull({ prune: true })).toMatchObject({ created: 1, updated: 2, deleted: 0 })
  const store = await world.exported()
  const revisions = [kept!, paragraphs[0]!, updated!, paragraphs[1]!, gone!, added].map((one) => store.of(one).revision)
  expect(revisions).toEqual([1, 1, 2, 2, 1, 1])
  expect(store.targets(updated!, "field_related")).toEqual(["not_followed", kept!.uuid])
})
