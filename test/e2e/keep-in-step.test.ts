import { expect, test } from "vitest"
import { faults, linkValue, ring, SimulatedSite } from "#simulator/index"
import { startServices } from "./harness.ts"
import { addDestination, pushWorldOf, type PushWorldOptions } from "./push-harness.ts"

/** A page with two paragraphs, a tag, a photo, an alias and a translation. */
function magazine() {
  const site = new SimulatedSite({ languages: ["en", "de"] })
  const [tag, file] = [site.add("taxonomy_term--tags", { label: "Boats" }), site.addFile("quay.png", { body: "old" })]
  const page = site.add("node--article", {
    label: "Ferries",
    body: "<p>All aboard</p>",
    alias: "/ferries",
    links: { field_tags: [tag], field_image: site.addMedia(file) },
  })
  const [one, two] = ["One", "Two"].map((word) =>
    site.addParagraph(page, "field_sections", "paragraph--text", { body: `<p>${word}</p>` }),
  )
  site.translate(page, "de", { label: "Fähren" })
  return { site, tag, file, page, one, two }
}

async function copied(options: PushWorldOptions = {}) {
  const content = magazine()
  const world = await pushWorldOf(content.site, { remote: { languages: ["de"] }, ...options })
  await world.push()
  const titleThere = (entity = content.page) => world.copy.resource(entity).attributes.title
  const sync = async (request = {}) => (
    await world.pull({ prune: true, forcePrune: true, types: ["node", "file", "media", "taxonomy_term"] }),
    world.push(request)
  )
  return { ...content, world, titleThere, sync }
}

type Copied = Awaited<ReturnType<typeof copied>>

test.each<[string, (content: Copied) => unknown]>([
  ["a changed paragraph", ({ site, two }) => site.update(two, { body: "<p>Changed</p>" })],
  ["reordered paragraphs", ({ site, page, one, two }) => site.link(page, "field_sections", [two, one])],
  ["a removed paragraph", ({ site, page, two }) => site.link(page, "field_sections", [two])],
  ["a new alias", ({ site, page }) => site.update(page, { alias: "/boats" })],
])("%s arrives in exactly one new revision", async (_, edit) => {
  const content = await copied()
  const { world, page, tag } = content
  edit(content)
  expect(await content.sync()).toMatchObject({ created: 0, conflicts: 0, failed: 0 })
  expect(world.differences({ revisions: 2 })).toEqual([])
  expect([page, tag].map((entity) => world.copy.revisions(entity).length)).toEqual([2, 1])
  await content.sync()
  expect(world.writes()).toEqual([])
})

test.each(["failed", "pending"])(
  "a page whose paragraph is %s in the store is not pushed without it",
  async (state) => {
    const { world, page, two } = await copied()
    await world.sql("update ferry_data.refs set state = $2, target_id = null where target_uuid = $1", two.uuid, state)
    await world.sql("update ferry_data.entities set uuid = 'not stored' where uuid = $1", two.uuid)
    expect(await world.push({ uuids: [page.uuid] })).toMatchObject({ updated: 0, failed: 1 })
    expect(world.differences()).toEqual([])
  },
)

test("a replaced file body arrives, and its page is not saved", async () => {
  const { site, file, page, world, sync } = await copied()
  site.replaceFile(file, "new and longer")
  expect(await sync()).toMatchObject({ updated: 1 })
  expect(String(world.copy.fileBody(file))).toBe("new and longer")
  expect(world.copy.revisions(page)).toHaveLength(1)
})

test("an edit on the destination is left alone, listed field by field, and can be overwritten alone", async () => {
  const { site, page, tag, world, titleThere } = await copied()
  world.copy.update(page, { label: "Theirs" })
  world.copy.update(tag, { label: "Their tag" })
  site.update(page, { label: "Ours" })
  await world.pull()

  const pushed = await world.ferry("push", "copy")
  expect(pushed.code).toBe(3)
  expect(pushed.stdout).toMatch(/2 conflicts[^]*title \(en\)\n +there: .*Theirs.*\n +store: .*Ours/)
  expect(titleThere()).toBe("Theirs")
  const { conflicts } = JSON.parse((await world.ferry("conflicts", "list", "--json")).stdout)
  expect(conflicts.find(({ uuid }) => uuid === page.uuid)).toMatchObject({
    destination: "copy",
    reason: "edited",
    differences: [
      {
        field: "title",
        langcode: "en",
        destination: expect.stringContaining("Theirs"),
        incoming: expect.stringContaining("Ours"),
      },
    ],
  })

  await world.ferry("conflicts", "overwrite", "copy", page.uuid)
  expect(titleThere()).toBe("Ours")
  expect(await world.column("select uuid from ferry.conflicts")).toEqual([tag.uuid])
  expect(await world.push({ overwrite: true })).toMatchObject({ updated: 1, conflicts: 0 })
  expect(await world.column("select uuid from ferry.conflicts")).toEqual([])
  expect(world.differences({ revisions: 3 })).toEqual([])
})

test("a version that was kept is no conflict until the source changes again", async () => {
  const { site, page, world, titleThere, sync } = await copied()
  world.copy.update(page, { label: "Theirs" })
  expect(await sync()).toMatchObject({ conflicts: 1 })
  expect((await world.ferry("conflicts", "keep", "copy", page.uuid)).code).toBe(0)
  expect(await sync()).toMatchObject({ conflicts: 0, updated: 0 })
  expect((await world.ferry("conflicts", "keep", "copy", page.uuid)).stderr).toContain("has no open conflict")
  site.update(page, { label: "Ours" })
  expect(await sync()).toMatchObject({ conflicts: 1 })
  expect(await world.column("select uuid from ferry.conflicts")).toEqual([page.uuid])
  expect(titleThere()).toBe("Theirs")
})

test("a pending draft, and a version that Ferry never wrote, are conflicts, and are linked to", async () => {
  const { site, page, world, sync } = await copied()
  world.copy.addPendingRevision(page)
  const twin = site.add("node--article", { label: "Ours" })
  world.copy.add("node--article", { label: "Theirs", uuid: twin.uuid })
  site.update(page, { label: "Changed" })
  const linking = site.add("node--article", {
    links: { field_tags: [], field_image: null },
    body: `<a href="/node/${twin.id}">x</a>`,
  })
  expect(await sync()).toMatchObject({ created: 1, updated: 0, conflicts: 2 })
  expect(await world.column("select reason from ferry.conflicts order by 1")).toEqual(["foreign", "pending"])
  expect(world.copy.resource(linking).attributes.body.value).toBe(`<a href="/node/${world.copy.copyOf(twin).id}">x</a>`)
})

test("policies hold for each destination and entity", async () => {
  const { site, page, tag, world, titleThere, sync } = await copied({ settings: { policy: "create-only" } })
  const other = await addDestination(world, site, "other")
  await other.push()
  site.update(page, { label: "Changed" })
  site.update(tag, { label: "Ships" })
  expect(await sync()).toMatchObject({ updated: 0 })
  await world.ferry("policy", "set", page.uuid, "update", "--to", "copy")
  await world.ferry("policy", "set", page.uuid, "skip", "--to", "other")
  expect(await world.push()).toMatchObject({ updated: 1 })
  expect(await other.push()).toMatchObject({ updated: 1, warnings: 0 })
  expect([titleThere(), other.copy.resource(page).attributes.title]).toEqual(["Changed", "Ferries"])
  expect([world, other].map(({ copy }) => copy.resource(tag).attributes.name)).toEqual(["Boats", "Ships"])
})

test("what was deleted on the destination is created again, and links get its new number", async () => {
  const site = new SimulatedSite()
  const target = site.add("node--page")
  site.add("node--article", { attributes: { field_link: linkValue(`entity:node/${target.id}`) } })
  const world = await pushWorldOf(site)
  await world.push()
  const before = world.copy.copyOf(target).id
  world.copy.remove(target)
  expect(await world.push()).toMatchObject({ created: 1, updated: 1, conflicts: 0 })
  expect(world.copy.copyOf(target).id).not.toBe(before)
  expect(world.differences({ revisions: 2 })).toEqual([])
})

test("a destination that is replaced by another database gets everything again, under its own numbers", async () => {
  const site = ring(4)
  const world = await pushWorldOf(site)
  await world.push()
  const restored = await addDestination(world, site, "restored", { destination: { own: 9 } })
  await world.sql("update ferry_data.remotes set url = $1 where name = 'copy'", restored.server.url)
  expect(await world.push()).toMatchObject({ created: 4, unchanged: 0 })
  expect(restored.differences()).toEqual([])
})

test("a target that vanishes during a push fails its dependent, which does not get the stale number", async () => {
  const { site, page, tag, world } = await copied()
  site.update(page, { label: "Changed" })
  await world.pull()
  const gate = faults.gate({ when: /entity-ferry\/save/ })
  world.server.intercept(gate)
  const pushing = world.push()
  await gate.reached
  world.copy.remove(tag)
  gate.open()
  expect(await pushing).toMatchObject({ updated: 0, failed: 1 })
  expect(await world.push()).toMatchObject({ created: 1, failed: 0 })
  expect(world.differences({ revisions: 2 })).toEqual([])
})

test("removals need --prune, unpublish by default, and come back", async () => {
  const { site, page, world, sync } = await copied()
  site.hide(page)
  expect(await sync()).toMatchObject({ deleted: 0 })
  expect(await world.push({ prune: true, dryRun: true })).toMatchObject({ deleted: 1 })
  expect(world.copy.stateOf(page)).toBe("visible")
  expect(await world.push({ prune: true })).toMatchObject({ deleted: 1 })
  expect(world.copy.stateOf(page)).toBe("forbidden")
  expect(await world.push({ prune: true })).toMatchObject({ deleted: 0 })
  expect(world.writes()).toEqual([])
  site.show(page)
  expect(await sync({ prune: true })).toMatchObject({ conflicts: 0 })
  expect(world.differences({ revisions: 3 })).toEqual([])
})

test("a prune deletes only what Ferry wrote and nobody has edited", async () => {
  const site = new SimulatedSite()
  const [plain, edited, foreign] = ["Plain", "Edited", "Foreign"].map((label) => site.add("node--page", { label }))
  const world = await pushWorldOf(site, { settings: { onPrune: "delete" } })
  world.copy.add("node--page", { label: "Theirs", uuid: foreign.uuid })
  await world.push()
  world.copy.update(edited, { label: "Theirs" })
  for (const page of [plain, edited, foreign]) site.remove(page)
  await world.pull({ prune: true })
  expect(await world.push({ prune: true })).toMatchObject({ deleted: 1, conflicts: 1 })
  expect([plain, edited, foreign].map((page) => world.copy.has(page))).toEqual([false, true, true])
  expect(await world.sql("select uuid, removal from ferry.conflicts")).toEqual([{ uuid: edited.uuid, removal: true }])
  expect((await world.ferry("conflicts", "overwrite", "copy", edited.uuid)).code).toBe(0)
  expect(world.copy.has(edited)).toBe(false)
})

test("a prune of over a quarter is refused until it is forced", async () => {
  const site = new SimulatedSite()
  const pages = Array.from({ length: 10 }, () => site.add("node--page"))
  const world = await pushWorldOf(site, { settings: { onPrune: "delete" } })
  await world.push()
  for (const page of pages.slice(0, 4)) site.remove(page)
  await world.pull({ prune: true, forcePrune: true })
  expect(await world.attemptPush({ prune: true })).toMatchObject({
    state: "failed",
    deleted: 0,
    error: expect.stringContaining("4 of 10 entities"),
  })
  expect(await world.push({ prune: true, forcePrune: true })).toMatchObject({ deleted: 4, unchanged: 6 })
})

test("a destination that hangs delays no other", async () => {
  const site = ring(3)
  const world = await pushWorldOf(site)
  const other = await addDestination(world, site, "other", { destination: { own: 7 } })
  const gate = faults.gate({ when: /entity-ferry/ })
  world.server.intercept(gate)
  await startServices(world)
  for (let count = 0; count < 20; count++) world.publish("ferry.push", JSON.stringify({ remote: "copy" }))
  await world.ferry("schedule", "set", "site", "--every", "1h", "--to", "copy", "--to", "other")
  expect(await world.eventsOn(/push\.ended/)).toMatchObject([{ remote: "other", state: "done", created: 3 }])
  expect(other.differences()).toEqual([])
  gate.open()
  expect((await world.eventsOn(/push\.ended/, 22)).map(({ state }) => state)).toEqual(Array(22).fill("done"))
  expect(world.differences()).toEqual([])
})

test("pulling from a destination takes its edits, and starts no exchange", async () => {
  const { site, page, world } = await copied({ settings: { languages: ["de"] } })
  const other = await addDestination(world, site, "other")
  const pullCopy = async () => JSON.parse((await world.ferry("pull", "copy", "--uuid", page.uuid, "--json")).stdout)
  expect(await pullCopy()).toMatchObject({ state: "done", updated: 0, unchanged: 1 })

  world.copy.clock.advance(10_000_000)
  world.copy.update(page, { label: "Theirs" })
  expect((await pullCopy()).updated).toBeGreaterThan(0)
  await other.push()
  expect(other.copy.resource(page).attributes.title).toBe("Theirs")
  for (const pull of [world.pull, pullCopy, world.pull]) {
    expect(await pull()).toMatchObject({ updated: 0 })
    for (const { push } of [world, other]) expect(await push()).toMatchObject({ created: 0, updated: 0, conflicts: 0 })
  }
})
