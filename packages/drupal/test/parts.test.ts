import { expect, test } from "vitest"
import { faults, type Handle, SimulatedSite, type SiteOptions } from "#simulator/index"
import { foundIn, listAll, many, open, run, uuidsOf } from "./reading.ts"

test("paths are learned on the first page, and later pages need one request", async () => {
  const site = new SimulatedSite()
  const parts = new Map<string, Array<Handle>>()
  for (const host of many(150, () => site.add("node--page"))) {
    const group = site.addParagraph(host, "field_sections", "paragraph--group")
    parts.set(host.uuid, [group, ...many(2, () => site.addParagraph(group, "field_items"))])
  }
  const { source, drupal } = await open(site)
  const hosts = foundIn(await run(listAll(source, "node")))
  expect(hosts).toHaveLength(150)
  for (const host of hosts) expect(uuidsOf(foundIn(host.parts))).toEqual(uuidsOf(parts.get(host.uuid)!))
  // A short page and three more, the highest ID, and one request for each level that was new.
  expect(drupal.counts.api).toBe(7)
  // Only the short page and the highest are served again.
  const served = drupal.requests.flatMap(({ entities }) => entities)
  expect(hosts.filter(({ uuid }) => served.indexOf(uuid) !== served.lastIndexOf(uuid))).toHaveLength(10 + 1)
})

test("a few paragraphs on a new path come by route, so that their many neighbours are served once", async () => {
  const site = new SimulatedSite()
  const hosts = many(8, () => site.add("node--page"))
  const parts = hosts.flatMap((host) => {
    const group = site.addParagraph(host, "field_sections", "paragraph--group")
    const texts = many(4, () => site.addParagraph(host, "field_sections"))
    return [group, ...texts, site.addParagraph(group, "field_items")]
  })
  const { source, drupal } = await open(site)
  const found = foundIn(await run(source.fetch(hosts, "", "full")))
  expect(uuidsOf(found.flatMap((host) => foundIn(host.parts)))).toEqual(uuidsOf(parts))
  const served = drupal.requests.flatMap(({ entities }) => entities)
  expect(parts.filter(({ uuid }) => served.indexOf(uuid) !== served.lastIndexOf(uuid))).toEqual([])
})

test("nesting goes deeper than include does", async () => {
  const site = new SimulatedSite()
  const host = site.add("node--page")
  let holder = host
  const nested = many(40, () => (holder = site.addParagraph(holder, "field_items", "paragraph--group")))
  const [found] = foundIn(await run((await open(site)).source.fetch([host], "", "full")))
  expect(foundIn(found!.parts).map(({ uuid }) => uuid)).toEqual(nested.map(({ uuid }) => uuid))
})

async function pinning(options: SiteOptions) {
  const site = new SimulatedSite(options)
  const host = site.add("node--page")
  const group = site.addParagraph(host, "field_sections", "paragraph--group")
  const old = site.addParagraph(group, "field_items")
  const pinned = site.revisionId(group)
  const young = site.add("paragraph--text")
  site.link(group, "field_items", [young], { touchHost: false })
  const [found] = foundIn(await run((await open(site)).source.fetch([host], "", "full")))
  return { found: found!, pinned, old, young }
}

test("the pinned revision comes, with its own children", async () => {
  const { found, pinned, old } = await pinning({})
  expect(found.parts).toMatchObject([{ sourceRevision: pinned }, { uuid: old.uuid }])
})

test("where the pinned revision is refused, the newest comes with a warning and no stamp", async () => {
  const { found, pinned, young } = await pinning({ oldRevisions: "refused" })
  expect(found.parts).toMatchObject([{ warning: expect.stringContaining(`revision ${pinned}`) }, { uuid: young.uuid }])
  expect(found.stamp).toBeNull()
})

test("a hidden or broken paragraph leaves its host and siblings alone", async () => {
  const site = new SimulatedSite()
  const host = site.add("node--page")
  const [, hidden, broken] = many(3, () => site.addParagraph(host, "field_sections"))
  site.hide(hidden!)
  const { source, drupal } = await open(site)
  drupal.intercept(faults.failFor(broken!))
  for (const when of ["before the path is known", "and after"]) {
    const [found] = foundIn(await run(listAll(source, "node")))
    expect(
      found?.parts.map(({ outcome }) => outcome),
      when,
    ).toEqual(["found", "forbidden", "failed"])
  }
})

test("a path that the site no longer accepts is unlearned", async () => {
  const site = new SimulatedSite()
  const part = site.addParagraph(site.add("node--page"), "field_sections")
  const { source } = await open(site, { learnedIncludes: { "node--page": { includes: ["field_removed"] }, other: 7 } })
  expect(await run(listAll(source, "node"))).toMatchObject([{ parts: [{ uuid: part.uuid }] }])
  expect(source.learnedIncludes()["node--page"]).toMatchObject({ includes: ["field_sections"] })
})

test.each([
  ["spares requests where the site takes it", "field_sections.field_items", 1],
  ["is tried once where it does not", "field_sections.field_removed", 3],
])("another type's longer path %s", async (_, path, requests) => {
  const site = new SimulatedSite()
  const group = site.addParagraph(site.add("node--page"), "field_sections", "paragraph--group")
  const parts = [group, site.addParagraph(group, "field_items")]
  site.add("node--article")
  const learnedIncludes = { "node--page": { includes: ["field_sections"] }, "node--article": { includes: [path] } }
  const { source, drupal } = await open(site, { learnedIncludes })
  for (const expected of [requests, 1]) {
    drupal.clearLog()
    const [host] = foundIn(await run(listAll(source, "node--page")))
    expect(uuidsOf(foundIn(host!.parts))).toEqual(uuidsOf(parts))
    expect(drupal.counts.api).toBe(expected)
  }
})
