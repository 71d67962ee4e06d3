/** What a prune removes from a destination, what it leaves, and what it says. */
import { expect, test } from "vitest"
import { faults, SimulatedSite } from "#simulator/index"
import { pushWorldOf, type PushWorldOptions } from "./push-harness.ts"

const DELETES = { settings: { onPrune: "delete" } }

async function copyOf(site: SimulatedSite, options: PushWorldOptions = {}) {
  const world = await pushWorldOf(site, options)
  await world.push()
  /** Pulls and pushes in one command. */
  const copyAgain = async (...flags: Array<string>) => {
    const { code, stdout } = await world.ferry("pull", "site", "--to", "copy", "--json", ...flags)
    const { push } = JSON.parse(stdout)
    return { code, push, notes: await world.notes(push) }
  }
  const problems = ({ push }) =>
    world.sql("select label, message from ferry.push_problems where push = $1 order by 1", push)
  return { ...world, copyAgain, problems }
}

test("a prune of one type removes no other, and names a gone dependency that it leaves", async () => {
  const site = new SimulatedSite()
  const tag = site.add("taxonomy_term--tags", { label: "Boats" })
  const [story, notice] = [site.add("node--story"), site.add("node--notice")]
  site.add("node--notice", { links: { field_tags: [tag] } })
  const world = await copyOf(site)
  for (const page of [story, notice]) site.remove(page)
  await world.pull({ types: ["node"], prune: true })
  site.hide(tag)
  const { push } = await world.copyAgain("--type", "notice", "--prune", "--force")
  expect([story, notice, tag].map((each) => world.copy.stateOf(each))).toEqual(["visible", "forbidden", "visible"])
  expect(await world.problems(push)).toEqual([
    { label: "Boats", message: expect.stringContaining("did not select it") },
  ])
})

test("a file that was collected as garbage is removed only once the source has lost it", async () => {
  const site = new SimulatedSite()
  const file = site.addFile("report.txt", { body: "a report" })
  const page = site.add("node--page", { links: { field_file: file } })
  const world = await copyOf(site, { ...DELETES, remote: { keepRevisions: 1 } })
  site.link(page, "field_file", null)
  await world.copyAgain("--prune")
  await world.sql("update ferry_data.temporary_files set since = now() - interval '1 year'")
  expect(JSON.parse((await world.ferry("files", "gc", "--json")).stdout).files).toBe(1)
  expect(await world.push({ prune: true })).toMatchObject({ deleted: 0 })
  expect(world.copy.has(file)).toBe(true)
  site.remove(file)
  expect((await world.copyAgain("--type", "file", "--prune")).push).toMatchObject({ deleted: 1 })
})

function translated(count = 1) {
  const site = new SimulatedSite({ languages: ["en", "de"] })
  const pages = Array.from({ length: count }, () => site.add("node--page", { label: "Hours" }))
  for (const page of pages) site.translate(page, "de", { label: "Zeiten" })
  return { site, pages, page: pages[0] }
}
const GERMAN = { remote: { languages: ["de"] } }

test("a translation stays without --prune, is unpublished with it, and comes back", async () => {
  const { site, page } = translated()
  const world = await copyOf(site, GERMAN)
  const statuses = () => ["en", "de"].map((langcode) => world.copy.resource(page, { langcode }).attributes.status)
  site.removeTranslation(page, "de")
  site.update(page, { label: "New hours" })
  const plain = await world.copyAgain()
  expect([plain.push.updated, statuses()]).toEqual([1, [true, true]])
  expect(plain.notes).toEqual([expect.stringMatching(/translation de.*--prune/)])
  expect([(await world.copyAgain("--prune")).push.updated, statuses()]).toEqual([1, [true, false]])
  expect(await world.push({ prune: true })).toMatchObject({ updated: 0, warnings: 0 })
  expect(world.writes()).toEqual([])
  site.translate(page, "de", { label: "Neue Zeiten" })
  expect((await world.copyAgain()).push).toMatchObject({ updated: 1, conflicts: 0 })
  expect(world.differences({ revisions: 4 })).toEqual([])
})

test("a deleting prune removes a translation in one revision, unless it was edited", async () => {
  const { site, pages } = translated(2)
  const world = await copyOf(site, { ...GERMAN, ...DELETES })
  world.copy.translate(pages[1], "de", { label: "Unsere Zeiten" })
  for (const page of pages) site.removeTranslation(page, "de")
  expect((await world.copyAgain("--prune")).push).toMatchObject({ updated: 1, conflicts: 1 })
  expect(pages.map((page) => world.copy.langcodes(page))).toEqual([["en"], ["en", "de"]])
  expect(world.copy.revisions(pages[0])).toHaveLength(2)
  expect((await world.ferry("conflicts", "overwrite", "copy", pages[1].uuid)).code).toBe(0)
  expect(world.differences({ revisions: 3 })).toEqual([])
})

test("the guard covers translations", async () => {
  const { site, pages } = translated(4)
  const world = await copyOf(site, { ...GERMAN, ...DELETES })
  for (const page of pages) site.removeTranslation(page, "de")
  const { code, notes } = await world.copyAgain("--prune")
  expect([code, notes]).toEqual([1, Array(4).fill(expect.stringContaining("--force-prune"))])
  expect(pages.flatMap((page) => world.copy.langcodes(page))).toHaveLength(8)
  expect(await world.push({ prune: true, forcePrune: true })).toMatchObject({ updated: 4 })
})

test("a tripped guard holds up no new content, and the push's guard names what stays", async () => {
  const site = new SimulatedSite()
  const pages = Array.from({ length: 10 }, () => site.add("node--page"))
  const world = await copyOf(site)
  for (const page of pages.slice(0, 4)) site.remove(page)
  const news = site.add("node--page", { label: "Urgent news" })
  const { code, push, notes } = await world.copyAgain("--prune")
  expect([code, push.created, push.deleted, world.copy.has(news)]).toEqual([1, 1, 0, true])
  expect(notes).toEqual([expect.stringContaining("removes nothing")])
  await world.pull({ prune: true, forcePrune: true })
  expect(await world.problems(await world.attemptPush({ prune: true }))).toHaveLength(4)
})

test("each removal that is not made is named, with its reason", async () => {
  const site = new SimulatedSite()
  const file = site.addFile("a.txt", { body: "a" })
  const [adopted, ruled] = ["Adopted", "Ruled"].map((label) => site.add("node--page", { label }))
  site.add("node--article", { links: { field_file: file } })
  const world = await copyOf(site)
  const entity = world.copy.content.get(adopted)
  world.copy.state.records.set(entity, { ...world.copy.state.records.get(entity), written: false })
  await world.ferry("policy", "set", ruled.uuid, "create-only", "--to", "copy")
  for (const each of [file, adopted, ruled]) site.remove(each)
  const { push } = await world.copyAgain("--type", "node", "--type", "file", "--prune")
  expect(push.deleted).toBe(0)
  expect(Object.fromEntries((await world.problems(push)).map(({ label, message }) => [label, message]))).toMatchObject({
    "a.txt": expect.stringContaining("cannot be unpublished"),
    Adopted: expect.stringContaining("had it before Ferry came"),
    Ruled: expect.stringContaining("policy is create-only"),
  })
})

test("a page that the site's own redirect leads to is not deleted", async () => {
  const site = new SimulatedSite()
  const page = site.add("node--page")
  const world = await copyOf(site, DELETES)
  const to = { uri: `internal:/node/${world.copy.copyOf(page).id}` }
  world.copy.add("redirect--redirect", { attributes: { redirect_source: { path: "short" }, redirect_redirect: to } })
  site.remove(page)
  const { notes } = await world.copyAgain("--prune")
  expect([world.copy.has(page), notes]).toEqual([true, [expect.stringMatching(/not removed.*redirect/)]])
})

test("a retry finishes the removals that were planned, and plans no other", async () => {
  const site = new SimulatedSite()
  const [first, second] = ["First", "Second"].map((label) => site.add("node--page", { label }))
  const world = await copyOf(site, { settings: { retries: 0 } })
  site.remove(first)
  await world.pull({ prune: true })
  let isDown = true
  world.server.intercept(
    faults.status(502, { times: Infinity, when: ({ path }) => isDown && path.endsWith("/remove") }),
  )
  const failed = await world.attemptPush({ prune: true })
  isDown = false
  site.remove(second)
  await world.pull({ prune: true })
  const retry = JSON.parse((await world.ferry("retry", failed.push, "--json")).stdout)
  expect([failed.state, world.copy.stateOf(first), world.copy.stateOf(second)]).toEqual([
    "failed",
    "forbidden",
    "visible",
  ])
  expect(await world.problems(retry)).toEqual([{ label: "Second", message: expect.stringContaining("A retry") }])
})

test.each([{}, DELETES])("a picture stays while a page in conflict still shows it: %j", async (options) => {
  const site = new SimulatedSite()
  const [old, fresh] = ["old.png", "new.png"].map((name) => site.addMedia(site.addFile(name, { body: name })))
  const page = site.add("node--page", { links: { field_image: old } })
  const world = await copyOf(site, options)
  world.copy.update(page, { label: "Theirs" })
  site.link(page, "field_image", fresh)
  site.remove(old)
  const flags = ["--type", "node", "--type", "media", "--prune"]
  const held = await world.copyAgain(...flags)
  expect([held.push.deleted, held.push.conflicts, world.copy.stateOf(old)]).toEqual([0, 1, "visible"])
  expect(held.notes).toEqual([expect.stringMatching(/not removed.*node \d+ depends on it/)])
  expect((await world.copyAgain(...flags, "--overwrite")).push).toMatchObject({ updated: 1, deleted: 1 })
})
