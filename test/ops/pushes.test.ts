import { expect, onTestFinished, test } from "vitest"
import { SimulatedSite } from "#simulator/index"
import { openConsole } from "../../services/console/test/client.ts"
import { worldOf } from "../e2e/harness.ts"
import { addDestination, pushWorldOf } from "../e2e/push-harness.ts"
import { startCollector } from "./collector.ts"
import { ask, jsonLines, PATIENTLY, publishPull, startService } from "./processes.ts"

function smallSite() {
  const site = new SimulatedSite()
  const file = site.addFile("tide table #2 ü.txt")
  const page = site.add("node--page", { label: "Tides", links: { field_file: [file] } })
  return { site, file, page }
}

async function pushed() {
  const { site, file, page } = smallSite()
  const world = await pushWorldOf(site)
  await world.push({ id: "dry", dryRun: true })
  await world.push({ id: "out" })
  const [pull = ""] = (await world.column("select pull from ferry.pulls")) as Array<string>
  const id = world.copy.copyOf(page).id
  const urls = { sourceUrl: `${world.drupal.url}/node/${page.id}`, destinationUrl: `${world.server.url}/node/${id}` }
  return { world, file, page, pull, id, urls }
}

test("the views tell pushes from pulls, and their URLs lead to the entity on both sites", async () => {
  const { world, file, page, pull, id, urls } = await pushed()
  expect(await world.column("select pull from ferry.pulls union select pull from ferry.pull_entities")).toEqual([pull])
  expect(await world.sql("select push, remote, state, missing from ferry.pushes order by push")).toEqual([
    { push: "dry", remote: "copy", state: "done", missing: [] },
    { push: "out", remote: "copy", state: "done", missing: [] },
  ])
  const row = async (push: string, uuid: string) =>
    (
      await world.sql(
        "select destination_id, destination_url, source_url from ferry.push_entities where push = $1 and uuid = $2",
        push,
        uuid,
      )
    )[0] as Record<string, string>
  const source_url = urls.sourceUrl
  expect(await row("out", page.uuid)).toEqual({ destination_id: id, destination_url: urls.destinationUrl, source_url })
  expect(await row("dry", page.uuid)).toEqual({ destination_id: null, destination_url: null, source_url })

  const ofFile = await row("out", file.uuid)
  expect(ofFile.destination_url).toBe(`${world.server.url}/files/tide%20table%20%232%20%C3%BC.txt`)
  const [there, here] = await Promise.all([ofFile.destination_url, ofFile.source_url].map((url) => fetch(url ?? "")))
  expect([there?.status, here?.status]).toEqual([200, 200])
  expect(await there?.text()).toBe(await here?.text())
  expect(await world.column("select ferry_data.web_url('https://a.example', 'javascript:alert(1)')")).toEqual([null])
})

test("status, trace and watch keep to pulls, and take a push by its ID", async () => {
  const { world, page, pull, id, urls } = await pushed()
  const text = async (...args: Array<string>) => (await world.ferry(...args)).stdout
  const json = async (...args: Array<string>) => jsonLines(await text(...args, "--json")).at(-1)

  expect(Object.keys((await json("status")) ?? {})).toEqual(["pulls", "services", "usageIndex"])
  expect(await json("status", "--all")).toMatchObject({ pulls: [{ pull }], pushes: [{ push: "out" }, { push: "dry" }] })
  expect(await text("status", "--all")).toMatch(/^PUSH .* CONFLICTS .*\nout +copy +done/m)
  expect(await json("status", "out")).toMatchObject({ push: "out", created: 2, missing: [], problems: [] })
  for (const args of [["trace"], ["watch"], ["trace", page.uuid]]) expect(await json(...args)).toMatchObject({ pull })
  const watched = jsonLines(await text("watch", "out", "--json"))
  expect(watched.map((line) => [line.push, line.pull])).toEqual([
    ["out", undefined],
    ["out", undefined],
  ])

  expect(await json("trace", page.uuid, "--push", "out")).toMatchObject({
    ...{ push: "out", otherPushes: ["dry"], ...urls },
    actor: { localId: null, destinationId: id },
  })
  const [story, path] = [await text("trace", page.uuid, "--pull", "out"), await text("trace", "out")]
  expect(story).toContain(`Source:      ${urls.sourceUrl}\nDestination: ${urls.destinationUrl}\n`)
  expect(story).toContain(`with destination ID ${id} (created)`)
  expect(path).toMatch(/^Push out to copy: done/)
  expect(story + path).not.toMatch(/local ID|import|▒/i)
})

test("the console's routes for pulls know no push, and those for pushes no pull", async () => {
  const { world, page, pull, id, urls } = await pushed()
  const client = await openConsole(world)
  onTestFinished(client.close)
  expect(await client.read("/pulls")).toMatchObject({ items: [{ pull }] })
  expect(await client.read("/pushes")).toMatchObject({ items: [{ push: "out" }, { push: "dry" }] })
  for (const path of ["/pulls/out", "/pulls/out/actors", `/pushes/${pull}`])
    expect((await client.get(`/api${path}`)).status).toBe(404)
  expect(await client.read(`/entities/${page.uuid}`)).toMatchObject({
    actors: [{ pull }],
    pushes: [
      { run: "out", remote: "copy", destinationId: id, ...urls },
      { run: "dry", destinationUrl: null },
    ],
  })

  expect((await client.post("/api/pushes", { remote: "nowhere" })).status).toBe(400)
  expect((await client.post("/api/pushes", { remote: "copy", id: "next" })).body).toMatchObject({ push: "next" })
  expect((await client.post("/api/pushes/next/cancel")).body).toMatchObject({ stopping: true })
  await world.ferry("resume", "next")
  expect((await client.post("/api/pushes/next/retry")).body).toMatchObject({ kind: "push", state: "running" })
})

test("a push has spans, metrics and log lines of its own", async () => {
  const { site, page } = smallSite()
  const [world, collector] = await Promise.all([worldOf(site), startCollector()])
  const { copy, server } = await addDestination(world, site, "copy")
  const up = await startService(["up"], { ...world.env, ...collector.env })
  await publishPull(world.env.FERRY_NATS_URL, { remote: "site", id: "in", to: "copy" })

  const [[root], [save]] = await Promise.all([collector.named(/^push copy$/), collector.named(/^save node--page$/)])
  const [push] = await world.column("select push from ferry.pushes")
  const id = copy.copyOf(page).id
  expect(root?.attributes).toMatchObject({ "ferry.push": push, "ferry.created": 2, "ferry.conflicts": 0 })
  expect(save).toMatchObject({
    parentSpanId: root?.spanId,
    attributes: { "ferry.entity.destination_id": id, "ferry.entity.destination_url": `${server.url}/node/${id}` },
  })
  for (const name of ["ferry.pull", "ferry.entity.local_id"])
    expect(Object.keys(save?.attributes ?? {})).not.toContain(name)

  await expect.poll(up.metrics, PATIENTLY).toMatchObject({
    'ferry_pulls_ended_total{state="done"}': 1,
    'ferry_pushes_ended_total{state="done"}': 1,
    'ferry_actors_finished_total{state="saved"}': 2,
    'ferry_push_actors_finished_total{state="saved"}': 2,
    'ferry_pushes_running{held="true"}': 0,
    'ferry_queue_messages{queue="pushes"}': 0,
    'ferry_destination_requests_total{remote="copy",status="200"}': server.requests.length,
  })
  expect(Object.keys(await up.metrics()).filter((name) => /^ferry_source.*"copy"/.test(name))).toEqual([])
  expect(await ask(world.env.FERRY_NATS_URL, "ferry.api.status", { push })).toMatchObject({ push, state: "done" })

  const ends = jsonLines((await up.stop()).stderr).filter(({ message }) => / ended$/.test(String(message)))
  expect(ends).toMatchObject([
    { message: "A pull ended", pull: "in" },
    { message: "A push ended", push },
  ])
})
