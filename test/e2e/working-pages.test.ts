/** A push makes no working page worse, and takes nothing that the destination owns. */
import { expect, test } from "vitest"
import { faults, SimulatedSite } from "#simulator/index"
import { pushWorldOf, type PushWorldOptions } from "./push-harness.ts"

async function pageWithPicture(options: PushWorldOptions = {}) {
  const site = new SimulatedSite()
  const picture = (name: string) => {
    const file = site.addFile(name, { body: name })
    return { file, media: site.addMedia(file) }
  }
  const old = picture("old.png")
  const page = site.add("node--page", { label: "Quay", alias: "/quay", links: { field_image: old.media } })
  const world = await pushWorldOf(site, { remote: { retries: 0 }, ...options })
  await world.push()
  const sync = async () => (await world.attempt(), world.push())
  const shown = (entity = page) => world.copy.resource(entity).relationships.field_image.data?.id
  return { site, world, page, old, picture, sync, shown }
}

type Scene = Awaited<ReturnType<typeof pageWithPicture>>

test.each<[string, string, (scene: Scene, file: Scene["old"]["file"]) => unknown]>([
  ["the destination refuses its file", ".hidden/new.png", () => {}],
  [
    "its download fails",
    "new.png",
    ({ world }) => world.drupal.intercept(faults.status(500, { when: /new\.png/, times: Infinity })),
  ],
  ["the source has lost its body", "new.png", ({ site }, file) => site.loseFile(file)],
])("a live page keeps its old picture when %s", async (_, name, spoil) => {
  const scene = await pageWithPicture()
  const { site, world, page, old, picture, sync, shown } = scene
  const fresh = picture(name)
  spoil(scene, fresh.file)
  site.update(page, { label: "Changed", links: { field_image: fresh.media } })
  for (const push of [await sync(), await sync()]) {
    expect(push.failed).toBeGreaterThan(0)
    expect(await world.notes(push)).toContainEqual(expect.stringContaining("keeps its old version"))
    expect([shown(), world.copy.resource(page).attributes.title]).toEqual([old.media.uuid, "Quay"])
  }
})

test("a new page arrives without its failed picture, and so do its later edits", async () => {
  const { site, world, picture, sync, shown } = await pageWithPicture()
  const fresh = picture(".hidden/new.png")
  const news = site.add("node--page", { links: { field_image: fresh.media } })
  expect(await sync()).toMatchObject({ created: 1, failed: 2 })
  site.update(news, { label: "Corrected" })
  expect(await sync()).toMatchObject({ updated: 1, failed: 2 })
  expect([shown(news), world.copy.has(fresh.media)]).toEqual([undefined, false])
})

test.each([false, true])("a live page links to a new cycle only once that is complete; it fails: %s", async (fails) => {
  const { site, world, page } = await pageWithPicture()
  // Only a completed page is validated, so with --strict this title fails after the draft was saved.
  const [one, two] = [0, 1].map(() => site.add("node--page", { label: fails ? "x".repeat(300) : "New" }))
  site.link(one, "field_related", [two])
  site.link(two, "field_related", [one])
  site.link(page, "field_related", [one, two])
  world.copy.defineField("node--page", "field_related", {
    type: "entity_reference",
    targetType: "node",
    cardinality: -1,
  })
  await world.pull()
  const expected = fails ? { updated: 0, failed: 3 } : { created: 2, updated: 1, failed: 0, warnings: 0 }
  expect(await world.push({ strict: true })).toMatchObject({ drafts: 1, ...expected })
  expect(world.copy.resource(page).relationships.field_related.data).toHaveLength(fails ? 0 : 2)
})

test.each([
  ["every write", () => true, 12],
  ["every write that carries an entity", ({ body }) => body.includes("entities"), 250],
])("a 502 on %s stops the push, and not after every entity's retries", async (_, isHit, mostRequests) => {
  const site = new SimulatedSite()
  for (let count = 0; count < 400; count++) site.add("node--page")
  const world = await pushWorldOf(site, { settings: { retries: 1, concurrency: 4 } })
  world.server.intercept(
    faults.status(502, {
      times: Infinity,
      when: (request) => /entity-ferry\/save/.test(request.url) && isHit(request),
    }),
  )
  expect(await world.attemptPush()).toMatchObject({ state: "failed", error: expect.stringContaining("502") })
  expect(world.writes().length).toBeLessThan(mostRequests * 2)
})

test("an alias yields to the site's redirect, in a push and in a rollback", async () => {
  const { site, world, page, sync } = await pageWithPicture()
  const redirectFrom = (path: string) =>
    world.copy.add("redirect--redirect", {
      attributes: { redirect_source: { path }, redirect_redirect: { uri: "https://example.org/jobs" } },
    })
  redirectFrom("apply")
  const news = site.add("node--page", { alias: "/apply" })
  site.setAlias(page, "/harbour")
  const push = await sync()
  expect(await world.notes(push)).toEqual([expect.stringContaining("/apply")])
  expect(world.copy.resource(news).attributes.path.alias).toBeNull()
  redirectFrom("quay")
  expect((await world.ferry("rollback", push.push)).stdout).toContain("redirects from its old alias /quay")
  expect(world.copy.resource(page).attributes.path.alias).toBe("/harbour")
})

test("an arriving redirect does not hide a page of the site's own", async () => {
  const site = new SimulatedSite()
  site.add("node--page")
  const redirects = ["ours", "free"].map((path) =>
    site.add("redirect--redirect", {
      attributes: { redirect_source: { path }, redirect_redirect: { uri: "https://example.org" } },
    }),
  )
  const world = await pushWorldOf(site)
  world.copy.add("node--page", { alias: "/ours" })
  await world.pull({ types: ["redirect"] })
  expect(await world.notes(await world.push())).toEqual([expect.stringContaining("a page of its own at /ours")])
  expect(redirects.map((redirect) => world.copy.has(redirect))).toEqual([false, true])
})

test("unpublished changes in Canvas stop a push, a prune and a rollback", async () => {
  const { site, world, sync } = await pageWithPicture({ settings: { onPrune: "delete" } })
  const landing = site.add("node--page", { label: "Landing" })
  const { push } = await sync()
  world.copy.addAutoSave(landing)
  expect((await world.ferry("rollback", push)).code).toBe(3)
  site.update(landing, { label: "Changed" })
  expect(await sync()).toMatchObject({ conflicts: 1 })
  site.remove(landing)
  await world.pull({ prune: true })
  expect(await world.push({ prune: true })).toMatchObject({ conflicts: 1, deleted: 0 })
  expect(world.copy.resource(landing).attributes.title).toBe("Landing")
})

test("a page in the trash comes back under its number, unless it was edited, and a rollback returns it", async () => {
  const { world, page } = await pageWithPicture()
  const { id } = world.copy.copyOf(page)
  world.copy.trash(page)
  const revived = await world.push()
  expect([revived.created, revived.failed, world.copy.copyOf(page).id]).toEqual([1, 0, id])
  expect((await world.ferry("rollback", revived.push)).code).toBe(0)
  expect(world.copy.has(page)).toBe(false)
  await world.push()
  world.copy.update(page, { label: "Theirs" })
  world.copy.trash(page)
  expect([(await world.push()).conflicts, world.copy.has(page)]).toEqual([1, false])
  expect((await world.ferry("conflicts", "overwrite", "copy", page.uuid)).code).toBe(0)
  expect(world.copy.resource(page).attributes.title).toBe("Quay")
})
