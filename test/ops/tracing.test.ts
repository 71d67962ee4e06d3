import { expect, test } from "vitest"
import { ACTORS_PER_TRACE } from "#telemetry/run-trace"
import { fanIn, faults, ring, SimulatedSite } from "#simulator/index"
import { worldOf } from "../e2e/harness.ts"
import { runFerry } from "../support/ferry.ts"
import { type Span, startCollector } from "./collector.ts"
import { PATIENTLY, publishPull, startForTest, startService, traceparentsOn } from "./processes.ts"

const PUBLISHER = { traceId: "4bf92f3577b34da6a3ce929d0e0e4736", spanId: "00f067aa0ba902b7" }
const processOf = (span: Span | undefined) => span?.resource["service.instance.id"]
const uuidOf = (span: Span | undefined) => span?.attributes["ferry.entity.uuid"]

test("the spans of a cycle are linked across processes, from the pull message to the finalizer", async () => {
  // One actor in each shard, so that both workers have some.
  const site = ring(16)
  const [world, collector] = await Promise.all([worldOf(site), startCollector()])
  const run = (name: string) => startService(["run", name], { ...world.env, ...collector.env })
  const [coordinator, finalizer, , ...workers] = await Promise.all(
    ["coordinator", "finalizer", "indexer", "worker", "worker"].map(run),
  )
  await expect
    .poll(() => world.column("select count(*) from ferry_data.shards group by holder"), PATIENTLY)
    .toEqual([8, 8])
  const messages = await traceparentsOn(world.env.FERRY_NATS_URL, "ferry.actor.>")

  const traceparent = (flags: string) => `00-${PUBLISHER.traceId}-${PUBLISHER.spanId}-${flags}`
  await publishPull(world.env.FERRY_NATS_URL, { remote: "site", id: "cycle", channels: ["pages"] }, traceparent("01"))
  const [[pull], imports, [finalize]] = await Promise.all([
    collector.named(/^pull site$/),
    collector.named(/^import node--page$/, 16),
    collector.named(/^finalize node--page$/),
  ])

  expect(new Set(collector.spans.map(({ traceId }) => traceId))).toEqual(new Set([PUBLISHER.traceId]))
  expect(pull).toMatchObject({
    parentSpanId: PUBLISHER.spanId,
    attributes: { "ferry.pull": "cycle", "ferry.state": "done", "ferry.created": 16, "ferry.drafts": 1 },
  })
  expect(new Set(collector.spans.map(({ parentSpanId }) => parentSpanId))).toEqual(
    new Set([PUBLISHER.spanId, pull?.spanId]),
  )
  expect([pull, finalize].map(processOf)).toEqual([coordinator?.id, finalizer?.id])
  expect(new Set(imports.map(processOf))).toEqual(new Set(workers.map(({ id }) => id)))

  const [draft] = collector.linked(finalize, "draft")
  expect(draft).toMatchObject({ attributes: { "ferry.state": "draft", "ferry.entity.uuid": uuidOf(finalize) } })
  expect(draft?.events).toEqual(expect.arrayContaining(["paused", "forced"]))
  expect(collector.linked(draft, "forced_by")).toMatchObject([{ name: "phase breaking" }])
  expect(new Set([draft, ...collector.linked(draft, "cycle")])).toEqual(new Set(imports))

  // From the finalizer, each link leads to the next page on the ring, until it is back at the draft.
  const first = site.nodes.findIndex(({ uuid }) => uuid === uuidOf(draft))
  let span = finalize
  for (let step = 1; step <= 16; step++) {
    const wakers = collector.linked(span, "woken_by").filter((waker) => !waker?.name.includes("node_type"))
    expect(wakers.map(uuidOf)).toEqual([site.node((first + step) % 16).uuid])
    span = wakers[0]
  }
  expect(span).toBe(draft)

  const senders = collector.spans.map(({ traceId, spanId }) => `00-${traceId}-${spanId}-01`)
  expect(messages.length).toBeGreaterThan(16)
  expect(senders).toEqual(expect.arrayContaining(messages))

  // The publisher decides what is sampled. A service that stops sends all that it still has.
  const before = collector.spans.length
  await publishPull(world.env.FERRY_NATS_URL, { remote: "site", id: "unsampled", force: true }, traceparent("00"))
  await world.eventsOn(/ended\.unsampled/)
  for (const service of [coordinator, finalizer, ...workers]) expect((await service?.stop())?.code).toBe(0)
  expect(collector.spans.slice(before)).toEqual([])
})

test("a large pull is many traces, which link to each other", async () => {
  const count = 2 * ACTORS_PER_TRACE + 50
  const [world, collector] = await Promise.all([worldOf(fanIn(count)), startCollector()])
  expect(await runFerry(["pull", "site"], { ...world.env, ...collector.env })).toMatchObject({ code: 0 })

  const imports = collector.spans.filter(({ name }) => name === "import node--page")
  expect(new Set(imports.map(uuidOf)).size).toBe(count)
  const pull = collector.spans.find(({ name }) => name === "pull site")
  const tops = [pull, ...collector.linked(pull, "more_actors")]
  expect(new Set(tops.map((top) => top?.traceId)).size).toBeGreaterThanOrEqual(3)
  const sizes = tops.map(
    (top) =>
      imports.filter(({ traceId, parentSpanId }) => traceId === top?.traceId && parentSpanId === top.spanId).length,
  )
  expect(Math.max(...sizes)).toBeLessThanOrEqual(ACTORS_PER_TRACE)
  expect(sizes.reduce((sum, size) => sum + size)).toBe(count)
  for (const top of tops.slice(1)) expect(collector.linked(top, "pull")).toEqual([pull])
})

test("failures and retries are exported and logged, with no secret and no query string", async () => {
  const token = "token-8d1c0b7a"
  const site = new SimulatedSite({ logins: { header: { name: "X-Key", value: token } } })
  const [broken, flaky] = [site.add("taxonomy_term--tags"), site.add("taxonomy_term--topics", { access: "members" })]
  site.add("node--page", {
    label: "See https://ada:hunter2@example.org/a?signature=hunter2",
    links: { field_tags: [broken], field_topics: [flaky] },
  })
  const auth = { kind: "header", header: "X-Key", token: { env: "SITE_TOKEN" } }
  const [world, collector] = await Promise.all([worldOf(site, { remote: { auth, retries: 1 } }), startCollector()])
  world.drupal.intercept(faults.failFor(broken))
  world.drupal.intercept(faults.failFor(flaky, { status: 503, times: 1 }))
  const { code, stderr } = await runFerry(["pull", "site"], {
    ...{ ...world.env, ...collector.env },
    SITE_TOKEN: token,
    FERRY_LOG_LEVEL: "debug",
    OTEL_SERVICE_NAME: "importer",
    OTEL_EXPORTER_OTLP_HEADERS: "x-collector-key=key-5e2f",
  })

  expect(code).toBe(3)
  const spanOf = ({ uuid }: { uuid: string }) => collector.spans.find((span) => uuidOf(span) === uuid)
  expect(spanOf(broken)?.status).toMatchObject({ code: 2, message: expect.stringContaining("500") })
  expect(spanOf(flaky)).toMatchObject({
    attributes: { "ferry.state": "saved" },
    resource: { "service.name": "importer" },
    events: expect.arrayContaining(["retry", "fetched"]),
  })
  expect(collector.linked(spanOf(flaky), "asked_by")).toMatchObject([{ name: "import node--page" }])
  expect(collector.requests.at(-1)).toMatchObject({ path: "/v1/traces", headers: { "x-collector-key": "key-5e2f" } })

  expect(world.drupal.requests.some(({ url, headers }) => url.includes("?") && headers["x-key"] === token)).toBe(true)
  const passwords = [world.env.FERRY_DATABASE_URL, world.env.FERRY_NATS_URL].map((url) => new URL(url).password)
  for (const text of [collector.requests.map(({ body }) => body).join(), stderr]) {
    expect(text).toContain(broken.uuid)
    for (const secret of [token, "hunter2", "key-5e2f", ...passwords]) expect(text).not.toContain(secret)
    expect(text).not.toMatch(/\?[\w%[\]]+=/)
  }
})

test("a command ends without waiting for a collector that never answers", async () => {
  const [world, collector] = await Promise.all([worldOf(ring(3)), startCollector()])
  collector.behaviour.answer = "never"
  // Far longer than the test may take, so that any wait for the collector fails it.
  const env = { ...world.env, ...collector.env, OTEL_EXPORTER_OTLP_TIMEOUT: "3600000" }
  const { code, stdout } = await startForTest(["pull", "site", "--json"], env).done
  expect([code, JSON.parse(stdout)]).toMatchObject([0, { state: "done", created: 3 }])
  expect(collector.requests).toHaveLength(1)
})

test("spans go out as protobuf where that is asked for", async () => {
  const [world, collector] = await Promise.all([worldOf(ring(2)), startCollector()])
  const env = { ...world.env, ...collector.env, OTEL_EXPORTER_OTLP_PROTOCOL: "http/protobuf" }
  expect(await runFerry(["pull", "site"], env)).toMatchObject({ code: 0 })
  expect(new Set(collector.requests.map(({ headers }) => headers["content-type"]))).toEqual(
    new Set(["application/x-protobuf"]),
  )
  expect(collector.requests.map(({ body }) => body).join()).toMatch(/finalize node--page[^]*pull site/)
})
