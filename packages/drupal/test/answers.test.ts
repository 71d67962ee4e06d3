import { describe, expect, test } from "vitest"
import { withoutStrayOutput } from "#drupal/http/stray-output"
import { htmlReply, jsonReply, meddlers, Random, SimulatedSite } from "#simulator/index"
import {
  AS_MEMBER,
  drain,
  failureOf,
  foundIn,
  listAll,
  LOGINS,
  many,
  open,
  pages,
  rewriting,
  run,
  uuidsOf,
} from "./reading.ts"

const editing = (edit: (json: ReturnType<typeof JSON.parse>) => void) =>
  rewriting((body) => {
    const json = JSON.parse(body)
    if ([json.data ?? []].flat().length > 0) edit(json)
    return JSON.stringify(json)
  })

describe("order and paging", () => {
  const SPREADS = [
    ["the oldest", (i: number) => i >= 30],
    ["one in the middle", (i: number) => i !== 100],
    ["all but the newest 50", (i: number) => i >= 180],
    ["every third", (i: number) => i % 3 > 0],
  ] as const
  describe.each([false, true])("with a default sort (kept out of the links: %s)", (quietly) => {
    test.each(SPREADS)("all is listed where it puts %s last", async (_, promote) => {
      const { site, nodes } = pages(230, {}, promote)
      const { source, drupal } = await open(site)
      drupal.intercept(meddlers.defaultSort("-promote", { quietly }))
      expect(uuidsOf(await run(listAll(source, "node")))).toEqual(uuidsOf(nodes))
      expect(drupal.counts.api).toBeLessThan(quietly ? 30 : 7)
    })
  })

  test("gaps in the IDs of a plain site cost one small request for each range", async () => {
    const site = new SimulatedSite()
    const nodes = many(300, (i) => site.add("node--page", { id: 1 + 3 * i }))
    const { source, drupal } = await open(site)
    expect(await run(listAll(source, "node"))).toHaveLength(nodes.length)
    expect(drupal.requests.map(({ entities }) => entities.length).sort()).toEqual([0, 0, 1, ...many(6, () => 50)])
  })

  test("an order that changes with each page is read by ranges, or fails where filters would drop rows", async () => {
    const random = new Random(1)
    const site = new SimulatedSite(LOGINS)
    const draws = () => Object.fromEntries(many(20, (i) => [`draw${i}`, random.pick(many(1000, (n) => n))]))
    const nodes = many(160, () => site.add("node--page", { attributes: draws() }))
    const [visitor, member] = [await open(site), await open(site, AS_MEMBER)]
    let requests = 0
    for (const { drupal } of [visitor, member])
      drupal.intercept(meddlers.changeQuery((query) => query.set("sort", `draw${requests++ % 20}`)))
    expect(uuidsOf(await run(listAll(visitor.source, "node")))).toEqual(uuidsOf(nodes))
    expect((await failureOf(listAll(member.source, "node"))).message).toContain("order that changes")
  })

  describe.each([
    ["key", {}],
    ["offset", AS_MEMBER],
  ] as const)("paging by %s", (_, options) => {
    test.each([
      ["caps the page size", meddlers.changeQuery((query) => query.set("page[limit]", "7"))],
      ["ignores the page size", meddlers.dropParameters(/limit/)],
      ["ignores the sort", meddlers.dropParameters(/^sort/)],
      ["ignores filters", meddlers.dropParameters(/^filter/)],
      ["quietly ignores filters", meddlers.dropParameters(/^filter/, { quietly: true })],
      ["removes all links", editing((json) => delete json.links)],
      ["removes the next link", editing((json) => delete json.links.next)],
      ["blocks filters", meddlers.firewall((query) => query.includes("filter"))],
      ["blocks sorts", meddlers.firewall((query) => query.includes("sort="), 406)],
      ["blocks bare brackets", meddlers.firewall((query) => query.includes("["), 400)],
    ])("lists all where the site %s", async (_, meddler) => {
      const { site, nodes } = pages(120)
      const { source, drupal } = await open(site, options)
      drupal.intercept(meddler)
      expect(uuidsOf(foundIn(await run(listAll(source, "node"))))).toEqual(uuidsOf(nodes))
    })
  })
})

describe("an answer to another question", () => {
  test.each([
    ["drops the query string", () => meddlers.dropParameters(/./)],
    ["leaves it out of its key", meddlers.cacheByPath],
  ])("a cache that %s fails a long listing by name", async (_, meddler) => {
    const { source, drupal } = await open(pages(120).site)
    drupal.intercept(meddler())
    expect((await failureOf(listAll(source, "node"))).message).toMatch(/ignores paging.*cache/)
  })

  test("a channel whose filter is ignored fails", async () => {
    const { site } = pages(10, {}, (i) => i < 5)
    site.addChannel("promoted", "node--page", { query: { "filter[promote]": "1" } })
    const { source, drupal } = await open(site)
    drupal.intercept(meddlers.dropParameters(/./))
    const listings = await run(source.plan({ channels: ["promoted"], types: [], languages: [""] }))
    expect((await failureOf(drain(source, listings))).message).toContain("ignores the filter")
  })

  test("a cached sparse answer is not taken for the whole entity", async () => {
    const { site, nodes } = pages(1)
    const { source, drupal } = await open(site)
    drupal.intercept(meddlers.cacheByPath())
    await run(source.fetch(nodes, "", "stamps"))
    expect(await run(source.fetch(nodes, "", "full"))).toMatchObject([
      { outcome: "failed", reason: expect.stringContaining("fields of another request") },
    ])
  })

  test.each([false, true])("a number is found by a scan where filters are ignored (quietly: %s)", async (quietly) => {
    const { site, nodes } = pages(120)
    const { source, drupal } = await open(site)
    drupal.intercept(meddlers.dropParameters(/^filter/, { quietly }))
    const { id, uuid, type } = nodes[110]!
    expect(await run(source.locate([{ kind: "number", entityType: "node", number: String(id) }]))).toEqual([
      { uuid, type },
    ])
  })

  test("an answer that Drupal's own cache shares between languages is accepted", async () => {
    const { site, nodes } = pages(2)
    site.translate(site.add("node--page"), "de", { label: "Seite" })
    const { source, drupal } = await open(site, { languages: ["de"] })
    drupal.intercept(meddlers.ignoreLanguage("de", "de"))
    expect(await run(source.fetch(nodes, "de", "full"))).toMatchObject([{ langcode: "en" }, { langcode: "en" }])
  })

  test.each([undefined, "en"])(
    "the default language (header: %s) does not pass for a missing translation",
    async (header) => {
      const { site, nodes } = pages(2)
      site.translate(nodes[0]!, "de", { label: "Seite" })
      const { source, drupal } = await open(site, { languages: ["de"] })
      expect(await run(source.fetch(nodes, "de", "full"))).toMatchObject([{ langcode: "de" }, { langcode: "en" }])
      drupal.intercept(meddlers.ignoreLanguage("de", header))
      const failure = { outcome: "failed", reason: expect.stringContaining("another language") }
      expect(await run(source.fetch(nodes, "de", "full"))).toMatchObject([failure, failure])
    },
  )

  test.each([
    ["jsonapi_include", meddlers.flatten],
    ["no list of that type", editing((json) => (json.data = null))],
    ["no list of that type", editing((json) => (json.data[0].type = "node--other"))],
  ])("a listing in another shape fails with: %s", async (cause, meddler) => {
    const { source, drupal } = await open(pages(3).site)
    drupal.intercept(meddler)
    expect((await failureOf(listAll(source, "node"))).message).toContain(cause)
  })

  test("an entity that comes with no fields fails alone", async () => {
    const { site, nodes } = pages(3)
    const { source, drupal } = await open(site)
    const isOdd = (row: { id: string }) => row.id === nodes[1]!.uuid
    drupal.intercept(editing((json) => delete [json.data].flat().find(isOdd)?.attributes))
    expect(await run(listAll(source, "node"))).toMatchObject([
      { outcome: "found" },
      { outcome: "failed", reason: expect.stringContaining("no fields") },
      { outcome: "found" },
    ])
  })
})

describe("a refused form of request", () => {
  function linked() {
    const site = new SimulatedSite()
    const nodes = many(45, () => site.add("node--page"))
    const files = many(45, (i) => site.addFile(`minutes/meeting-${i}.pdf`))
    for (const node of nodes)
      site.addParagraph(site.addParagraph(node, "field_sections", "paragraph--group"), "field_items")
    const locators = files.map((_, i) => ({ kind: "file", uri: `public://minutes/meeting-${i}.pdf` }) as const)
    return { site, nodes, files, locators }
  }

  test.each([
    ...[400, 403, 404, 414, 431, 200].map(
      (status) => [`length, by ${status}`, (q: string) => q.length > 1024, status, 50] as const,
    ),
    ["the count of parameters", (q: string) => q.split("&").length > 20, 403, 40],
    ["filters", (q: string) => q.includes("filter"), 406, 200],
    ["addresses in values", (q: string) => q.includes("%3A%2F%2F"), 403, 20],
    ["includes", (q: string) => q.includes("include="), 403, 120],
    ["sparse fields", (q: string) => q.includes("fields"), 403, 20],
  ] as const)("all is read past a firewall that refuses %s", async (_, blocks, status, most) => {
    const { site, nodes, files, locators } = linked()
    const { source, drupal } = await open(site)
    drupal.intercept(meddlers.firewall(blocks, status))
    const found = foundIn(await run(source.fetch(nodes, "", "full")))
    expect(found.map(({ uuid, parts }) => [uuid, foundIn(parts).length])).toEqual(nodes.map(({ uuid }) => [uuid, 2]))
    expect(await run(source.locate(locators))).toEqual(files.map(({ uuid, type }) => ({ uuid, type })))
    expect(drupal.counts.api).toBeLessThan(most)
    expect(JSON.stringify(source.learnedIncludes())).not.toContain('"filterable":false')
  })

  test.each([
    ["a firewall's page", htmlReply(403, "Request rejected")],
    ["a gateway's JSON", jsonReply(404, { errors: [{ message: "Not found" }] })],
  ])("%s says nothing of an entity or a link", async (_, reply) => {
    const { site, nodes } = pages(1)
    const { source, drupal } = await open(site)
    drupal.intercept(({ path }) => (path.includes("/node/") ? reply : undefined))
    expect(await run(source.fetch(nodes, "", "full"))).toMatchObject([
      { outcome: "failed", reason: expect.stringContaining("firewall") },
    ])
    const located = await run(source.locate([{ kind: "number", entityType: "node", number: "1" }]))
    expect(located).toEqual([{ failure: expect.stringContaining("firewall") }])
  })
})

describe("stray output", () => {
  const NOTICE = "<br />\n<b>Warning</b>:  Undefined key {$a} in <b>/srv/demo.module</b> on line <b>9</b><br />\n"
  const cleaned = (text: string) => {
    const { json, stray } = withoutStrayOutput(Buffer.from(text))
    return [json.toString(), stray]
  }

  test.each([
    ["\n ", "\n", null],
    ["\uFEFF\uFEFF", "", "a byte order mark before the JSON"],
    [NOTICE, "", `PHP's "Warning" from /srv/demo.module, line 9 before the JSON`],
    ['é {"a":"secret"}', "<!-- {cached} -->", "text before the JSON, and text after the JSON"],
    ["", "#1 {main}", "text after the JSON"],
  ])("%j and %j are taken away", (before, after, stray) => {
    for (const json of ['{"jsonapi":{},"data":["}é\\""],"links":{}}', '{"protocol":1,"results":[{"a":1}]}'])
      expect(cleaned(before + json + after)).toEqual([json, stray])
  })

  test.each(['<!DOCTYPE html><script>{"data":[]}</script>', '{"data":[{"data":[]},', '[{"a":1}]', "1"])(
    "%j stays as it is",
    (text) => expect(cleaned(text)).toEqual([text, null]),
  )

  test("an error keeps its meaning where the output came before PHP could set the status", async () => {
    const { site, nodes } = pages(3)
    site.hide(nodes[1]!)
    site.remove(nodes[2]!)
    const { source, drupal } = await open(site)
    drupal.intercept((_, answer) => ({ status: 200, body: NOTICE + (answer().body as string) }))
    const outcomes = await run(source.fetch(nodes, "", "full"))
    expect(outcomes.map(({ outcome }) => outcome)).toEqual(["found", "forbidden", "missing"])
  })

  test("an answer that lost its end to it names it", async () => {
    const { source, drupal } = await open(pages(1).site)
    drupal.intercept(rewriting((body) => (NOTICE + body).slice(0, body.length)))
    expect((await failureOf(listAll(source, "node"))).message).toMatch(/stray output.*demo\.module/)
  })
})
