/** `--overwrite` and `--prune` cover what was named or shown, once. */
import { expect, test } from "vitest"
import { faults, SimulatedSite } from "#simulator/index"
import { pushWorldOf, type PushWorldOptions } from "./push-harness.ts"

/** An offer that links to a legal page, both copied, and then edited on both sites. */
async function editedOnBothSites(options: PushWorldOptions = {}) {
  const site = new SimulatedSite()
  const legal = site.add("node--page", { label: "Legal" })
  const offer = site.add("node--article", { label: "Offer", body: "<p>Terms</p>", links: { field_related: [legal] } })
  const world = await pushWorldOf(site, options)
  await world.push()
  for (const page of [offer, legal]) {
    world.copy.update(page, { label: "There" })
    site.update(page, { label: "Here" })
  }
  await world.pull()
  const titles = () => [offer, legal].map((page) => world.copy.resource(page).attributes.title)
  const lastPush = async () => (await world.column("select push from ferry.pushes order by started_at desc limit 1"))[0]
  return { site, world, offer, legal, titles, lastPush }
}

test.each([
  ["pull", "site", "--to", "copy", "--uuid", "OFFER"],
  ["pull", "site", "--to", "copy", "--type", "article"],
  ["push", "copy", "--uuid", "OFFER"],
  ["push", "copy", "--type", "article"],
])("overwriting leaves a dependency's edit alone: %s %s %s %s", async (...args) => {
  const { world, offer, titles } = await editedOnBothSites()
  const { code } = await world.ferry(...args.map((arg) => arg.replace("OFFER", offer.uuid)), "--overwrite")
  expect([code, titles()]).toEqual([3, ["Here", "There"]])
})

test("no retry overwrites, and only naming an entity overrules the choice to keep it", async () => {
  const { world, offer, legal, titles, lastPush } = await editedOnBothSites()
  await world.push()
  await world.ferry("conflicts", "overwrite", "copy", offer.uuid)
  const overwriting = await lastPush()
  expect((await world.ferry("retry", overwriting)).code).toBe(3)
  await world.ferry("conflicts", "keep", "copy", legal.uuid)
  await world.ferry("retry", overwriting)
  const all = await world.push({ overwrite: true })
  expect(await world.notes(all)).toEqual([expect.stringMatching(/not overwritten.*chose to keep/)])
  expect(titles()).toEqual(["Here", "There"])
  await world.push({ overwrite: true, uuids: [legal.uuid] })
  expect(titles()).toEqual(["Here", "Here"])
})

test("the retry of a pull overwrites nothing", async () => {
  const { site, world, offer, titles } = await editedOnBothSites()
  site.update(offer, { body: '<a href="/node/9999">gone</a>' })
  const first = JSON.parse((await world.ferry("pull", "site", "--to", "copy", "--overwrite", "--json")).stdout)
  expect([first.warnings > 0, titles()]).toEqual([true, ["Here", "Here"]])
  world.copy.update(offer, { label: "A later hotfix" })
  const retried = JSON.parse((await world.ferry("retry", first.pull, "--json")).stdout)
  expect([retried.push.conflicts, titles()]).toEqual([1, ["A later hotfix", "Here"]])
})

test.each([false, true])("an edit made after the listing stays, with a push in between: %s", async (pushes) => {
  const { world, legal, titles } = await editedOnBothSites()
  await world.push()
  await world.ferry("conflicts", "list")
  world.copy.update(legal, { label: "A later hotfix" })
  if (pushes) await world.push()
  const refused = await world.ferry("conflicts", "overwrite", "copy", legal.uuid)
  expect([refused.code, titles()[1]]).toEqual([3, "A later hotfix"])
  expect(refused.stdout).toMatch(/changed since its conflict was listed[^]*A later hotfix/)
  expect((await world.ferry("conflicts", "overwrite", "copy", legal.uuid)).code).toBe(0)
  expect(titles()[1]).toBe("Here")
})

test("a draft saved after the listing stays, though the listed values are the same", async () => {
  const { world, legal, titles } = await editedOnBothSites()
  world.copy.addPendingRevision(legal)
  await world.push()
  world.copy.addPendingRevision(legal)
  expect((await world.ferry("conflicts", "overwrite", "copy", legal.uuid)).code).toBe(3)
  expect(titles()[1]).toBe("There")
})

test("an edit made while an overwriting push runs stays", async () => {
  const { world, legal, titles } = await editedOnBothSites()
  const gate = faults.gate({ when: /entity-ferry\/save/ })
  world.server.intercept(gate)
  const pushing = world.push({ overwrite: true })
  await gate.reached
  world.copy.update(legal, { label: "A later hotfix" })
  gate.open()
  expect(await pushing).toMatchObject({ updated: 1, conflicts: 1, warnings: 1 })
  expect(titles()).toEqual(["Here", "A later hotfix"])
})

test("consent to overwrite an edit is no consent to remove the page, and the reverse", async () => {
  const { site, world, offer, titles } = await editedOnBothSites({ settings: { onPrune: "delete" } })
  await world.push()
  await world.ferry("conflicts", "list")
  site.remove(offer)
  await world.pull({ prune: true })
  expect(await world.push({ prune: true })).toMatchObject({ deleted: 0 })
  expect((await world.ferry("conflicts", "overwrite", "copy", offer.uuid)).code).toBe(3)
  site.restore(offer)
  await world.pull()
  expect((await world.ferry("conflicts", "overwrite", "copy", offer.uuid)).code).toBe(3)
  expect(titles()[0]).toBe("There")
})
