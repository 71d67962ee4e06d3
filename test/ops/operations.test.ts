import { mkdtempSync, rmSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { expect, onTestFinished, test } from "vitest"
import { faults, SimulatedSite } from "#simulator/index"
import { worldOf } from "../e2e/harness.ts"
import { runFerry } from "../support/ferry.ts"
import { startNats, startPostgres } from "../support/servers.ts"
import { jsonLines, PATIENTLY, publishPull, startService } from "./processes.ts"

test("metrics follow a pull, and the log names its pull and entities", async () => {
  const site = new SimulatedSite()
  const [slow, hidden] = [site.addFile("slow.txt"), site.add("node--article", { access: "hidden" })]
  site.add("node--page", { links: { field_file: [slow], field_related: [hidden] } })
  const world = await worldOf(site)
  const gate = faults.gate({ when: "files" })
  world.drupal.intercept(gate)
  world.drupal.intercept(faults.status(503, { when: /node\/page/ }))
  const up = await startService(["up"], world.env)

  await publishPull(world.env.FERRY_NATS_URL, { remote: "site", id: "watched", types: ["node--page"] })
  await gate.reached
  await expect.poll(up.metrics, PATIENTLY).toMatchObject({
    'ferry_actors{state="paused"}': 1,
    'ferry_actors{state="forbidden"}': 1,
    'ferry_pulls_running{held="true"}': 1,
    'ferry_queue_messages{queue="actors"}': 1,
    ferry_resident_actors: 2,
  })
  expect((await up.metrics())['ferry_queue_lag_seconds{queue="actors"}']).toBeGreaterThan(0)

  gate.open()
  await world.eventsOn(/ended\.watched/)
  await expect.poll(up.metrics, PATIENTLY).toMatchObject({
    'ferry_actors{state="paused"}': 0,
    'ferry_actors_finished_total{state="saved"}': 2,
    'ferry_actors_finished_total{state="forbidden"}': 1,
    'ferry_pulls_ended_total{state="done"}': 1,
    'ferry_source_retries_total{remote="site"}': 1,
    'ferry_source_requests_total{remote="site",status="503"}': 1,
    'ferry_source_request_duration_seconds_count{remote="site",kind="file"}': 1,
    'ferry_queue_lag_seconds{queue="actors"}': 0,
    ferry_resident_actors: 0,
  })

  const { code, stdout, stderr } = await up.stop()
  expect([code, stdout]).toEqual([0, ""])
  const lines = jsonLines(stderr)
  for (const line of lines) expect(line).toMatchObject({ time: expect.any(String), level: "info", process: up.id })
  expect(lines.filter(({ pull }) => pull === "watched")).toMatchObject([
    { message: "A pull started", remote: "site" },
    { message: "An entity has a warning", entity: hidden.uuid, type: "node--article" },
    { message: "A pull ended", state: "done", created: 2, warnings: 1 },
  ])
})

test("a service stays healthy while a server is away, and is ready only while both answer", async () => {
  const [postgresql, nats] = await Promise.all([startPostgres(), startNats()])
  const folder = mkdtempSync(join(tmpdir(), "ferry-ops-"))
  onTestFinished(async () => {
    await Promise.all([postgresql.stop(), nats.stop()])
    rmSync(folder, { recursive: true, force: true })
  })
  const env = { FERRY_DATABASE_URL: postgresql.url, FERRY_NATS_URL: nats.url, FERRY_DATA_DIR: folder }
  const worker = await startService(["run", "worker"], env)
  const ready = { ready: true, serving: true, postgresql: true, nats: true }
  expect(worker.ops).toMatch(/^http:\/\/127\.0\.0\.1:/)
  expect(await worker.get("/readyz")).toEqual({ status: 200, body: ready })
  expect(await worker.get("/")).toMatchObject({ status: 404, body: { error: expect.stringContaining("/metrics") } })
  expect(await worker.get("/readyz", { method: "POST" })).toMatchObject({ status: 405 })
  for (const path of ["/healthz/", "/Healthz"]) expect(await worker.get(path)).toMatchObject({ status: 404 })

  // No coordinator runs, so a request waits.
  await publishPull(nats.url, { remote: "site" })
  await expect.poll(worker.metrics, PATIENTLY).toMatchObject({ 'ferry_queue_messages{queue="pulls"}': 1 })

  const clash = await runFerry(["run", "indexer"], { ...env, FERRY_OPS_PORT: new URL(worker.ops).port })
  expect(clash).toMatchObject({ code: 1, stderr: expect.stringMatching(/^Cannot serve .*FERRY_OPS_PORT\.\n$/) })

  for (const [name, server, gauge] of [
    ["postgresql", postgresql, 'ferry_actors{state="paused"}'],
    ["nats", nats, 'ferry_queue_messages{queue="pulls"}'],
  ] as const) {
    await server.halt()
    expect(await worker.get("/readyz")).toEqual({ status: 503, body: { ...ready, ready: false, [name]: false } })
    expect(await worker.get("/healthz")).toEqual({ status: 200, body: { healthy: true, services: ["worker"] } })
    const metrics = await worker.metrics()
    expect([metrics[`ferry_server_up{server="${name}"}`], metrics[gauge]]).toEqual([0, undefined])
    await worker.waitForStderr(new RegExp(`"warn".*${name} does not answer`, "i"))
    await server.restart()
    await expect.poll(() => worker.get("/readyz"), PATIENTLY).toEqual({ status: 200, body: ready })
  }

  await worker.waitForStderr(/PostgreSQL answers again/)
  const { code, stderr } = await worker.stop()
  expect(code).toBe(0)
  for (const line of jsonLines(stderr)) expect(line).toMatchObject({ service: "worker", process: worker.id })
  for (const { url } of [postgresql, nats]) expect(stderr).not.toContain(new URL(url).password)
})
