import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import { expect, test } from "vitest"
import { faults, jsonReply, SimulatedSite, type SiteOptions } from "#simulator/index"
import { AS_MEMBER, drain, failureOf, foundIn, listAll, many, open, pages, rewriting, run, uuidsOf } from "./reading.ts"

const BOTH_WAYS = [
  ["key", {}],
  ["offset", AS_MEMBER],
] as const

test("a long collection is read in ranges, each entity once, for one extra request", async () => {
  const { site, nodes } = pages(1000)
  const { source, drupal } = await open(site)
  const [start] = await run(source.plan({ channels: [], types: [], languages: [""] }))
  const first = await run(source.list(start!, "full"))
  expect(first.rest).toHaveLength(4)
  const all = [...first.entities, ...(await run(drain(source, first.rest)))]
  expect(all).toHaveLength(1000)
  expect(uuidsOf(all)).toEqual(uuidsOf(nodes))
  expect(drupal.counts.api).toBe(21)
})

test("a site whose first page is very slow is read in half pages", async () => {
  const { site, nodes } = pages(300)
  const { source, drupal } = await open(site)
  const elevenSecondsEach = Effect.sync(() => drupal.counts.api * 11_000)
  const clock = Object.assign(Clock.make(), { currentTimeMillis: elevenSecondsEach })
  expect(uuidsOf(await run(Effect.withClock(listAll(source, "node"), clock)))).toEqual(uuidsOf(nodes))
  expect(drupal.requests.slice(2).map(({ entities }) => entities.length)).toEqual(many(10, () => 25))
})

test("IDs in clusters are all listed", async () => {
  const site = new SimulatedSite()
  const nodes = many(900, (i) => site.add("node--page", { id: i < 60 ? 1 + i * 1000 : 5_000_000 + i }))
  const { source, drupal } = await open(site)
  expect(uuidsOf(await run(listAll(source, "node")))).toEqual(uuidsOf(nodes))
  expect(drupal.counts.api).toBeLessThan(35)
})

test.each(BOTH_WAYS)("paging by %s loses nothing when listed entities are deleted meanwhile", async (_, options) => {
  const { site, nodes } = pages(600)
  const { source } = await open(site, options)
  const doomed = nodes.slice(0, 45)
  const listed = await run(listAll(source, "node", "full", () => doomed.splice(0, 9).forEach((n) => site.remove(n))))
  expect(uuidsOf(listed)).toEqual(uuidsOf(nodes))
})

test.each(BOTH_WAYS)("paging by %s goes on past pages of hidden entities, of any size", async (_, options) => {
  const { site, nodes } = pages(130, { pageSize: 20 })
  for (const node of nodes.slice(0, 125)) site.hide(node)
  const listed = await run(listAll((await open(site, options)).source, "node"))
  expect(uuidsOf(foundIn(listed))).toEqual(uuidsOf(nodes.slice(125)))
  expect(listed).toContainEqual(expect.objectContaining({ outcome: "forbidden", uuid: nodes[0]?.uuid }))
})

test.each<[string, SiteOptions]>([
  ["filters find nothing", { unfilterable: ["node"] }],
  ["the ID is hidden", { renameFields: { node: { drupal_internal__nid: null } } }],
  ["the ID lost its prefix", { renameFields: { node: { drupal_internal__nid: "nid" } }, entityShare: false }],
])("all is listed where %s", async (_, options) => {
  const { site, nodes } = pages(120, options)
  expect(uuidsOf(await run(listAll((await open(site)).source, "node")))).toEqual(uuidsOf(nodes))
})

test("private files are listed", async () => {
  const site = new SimulatedSite()
  const files = many(120, (i) => site.addFile(`${i}.txt`, { private: i % 2 === 0 }))
  expect(uuidsOf(foundIn(await run(listAll((await open(site)).source, "file"))))).toEqual(uuidsOf(files))
})

test.each(BOTH_WAYS)("paging by %s stops a listing that repeats or stays blank", async (_, options) => {
  const { source, drupal } = await open(pages(120, { samePageForever: true }).site, options)
  expect((await failureOf(listAll(source, "node"))).message).toContain("repeats itself")
  expect(drupal.counts.api).toBeLessThan(8)
  drupal.intercept(() => jsonReply(200, { data: [], links: { next: "http://elsewhere.invalid/more" } }))
  expect((await failureOf(listAll(source, "node"))).message).toContain("never advances")
})

test("a listing whose pages never meet still ends", async () => {
  const { source, drupal } = await open(pages(1).site, AS_MEMBER)
  drupal.intercept(({ query }) => {
    const page = Math.ceil(Number(query.get("page[offset]")) / 50)
    const data = many(50, (i) => ({ type: "node--page", id: `n${page * 50 + i}` }))
    return jsonReply(200, { data, links: page < 3 ? { next: "?more" } : {} })
  })
  expect(uuidsOf(await run(listAll(source, "node")))).toHaveLength(200)
})

test("a channel keeps its filter and loses its sort; an unknown one names the others", async () => {
  const site = new SimulatedSite()
  const nodes = many(240, (i) => site.add("node--page", { attributes: { promote: i % 2 === 0 } }))
  site.addChannel("promoted", "node--page", { query: { "filter[promote]": "1", sort: "-changed" } })
  const { source } = await open(site)
  const listings = await run(source.plan({ channels: ["promoted"], types: [], languages: [""] }))
  expect(uuidsOf(await run(drain(source, listings)))).toEqual(uuidsOf(nodes.filter((_, i) => i % 2 === 0)))
  for (const [channel, hint] of [
    ["events", "It has promoted."],
    ["promted", "Did you mean promoted?"],
  ]) {
    const error = await failureOf(source.plan({ channels: [channel], types: [], languages: [""] }))
    expect(error).toMatchObject({ field: "channels", message: expect.stringContaining(hint) })
  }
})

test("changedSince lists the edits after a source time", async () => {
  const { site, nodes } = pages(120)
  const { source } = await open(site)
  const [listing] = await run(source.plan({ channels: [], types: [], languages: [""] }))
  const page = await run(source.list(listing!, "stamps"))
  site.update(nodes[3]!, { label: "Edited" })
  const narrowed = source.changedSince(page.rest[0]!, foundIn(page.entities)[0]!.seenAt!)
  expect(await run(drain(source, [narrowed!]))).toMatchObject([{ label: "Edited" }])
})

test.each([0, 17, 49, 50, 119])("entity %i, which breaks every answer that holds it, fails alone", async (index) => {
  const { site, nodes } = pages(120)
  const { source, drupal } = await open(site)
  drupal.intercept(faults.failFor(nodes[index]!))
  const listed = await run(listAll(source, "node"))
  expect(uuidsOf(foundIn(listed))).toEqual(uuidsOf(nodes.toSpliced(index, 1)))
  expect(uuidsOf(listed.filter(({ outcome }) => outcome === "failed"))).toHaveLength(1)
})

test("a broken collection fails its listing after few requests", async () => {
  const { source, drupal } = await open(pages(120, { brokenCollections: { "node--page": 500 } }).site)
  expect(await failureOf(listAll(source, "node"))).toMatchObject({ status: 500 })
  expect(drupal.counts.api).toBeLessThan(25)
})

test.each([
  ["nested too deep", `${"[".repeat(50_000)}1${"]".repeat(50_000)}`],
  ["nested too deep around a long number", `${"[".repeat(50_000)}12345678901234567890${"]".repeat(50_000)}`],
  ["too large", JSON.stringify("x".repeat(17 * 2 ** 20))],
])("a document that is %s fails alone", async (_, value) => {
  const site = new SimulatedSite()
  const nodes = many(3, (i) => site.add("node--page", { attributes: { extra: i === 1 ? "HERE" : null } }))
  const { source, drupal } = await open(site)
  drupal.intercept(rewriting((body) => body.replace('"HERE"', value)))
  const listed = await run(listAll(source, "node"))
  expect(foundIn(listed)).toHaveLength(2)
  expect(listed).toContainEqual(expect.objectContaining({ outcome: "failed", uuid: nodes[1]?.uuid }))
})
