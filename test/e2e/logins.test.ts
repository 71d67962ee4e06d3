import { expect, test } from "vitest"
import { gates, SimulatedSite } from "#simulator/index"
import { hasOpenssl } from "../support/certificate.ts"
import { runFerry, startFerry } from "../support/ferry.ts"
import { startProxy, startTlsFront } from "../support/fronts.ts"
import { ferry } from "./command.ts"
import { uuidsOf, worldOf } from "./harness.ts"
import { pushWorldOf } from "./push-harness.ts"

Object.assign(process.env, { TEST_RIGHT: "right", TEST_WRONG: "wrong", TEST_GATE: "curtain" })
const logins = { users: { ada: "right" }, bearer: "right", header: { name: "api-key", value: "right" } }
const [right, wrong] = [{ env: "TEST_RIGHT" }, { env: "TEST_WRONG" }]
const BASIC = { kind: "basic", user: "ada", password: right }
const COOKIE = { ...BASIC, kind: "cookie" }
const KEY = { kind: "header", header: "api-key", token: right }
const GATE_FLAGS = ["--gate-user", "stage", "--gate-password-env", "TEST_GATE"]

/** A story with a link to an alias and a private file, all of which a visitor may see. */
function storySite() {
  const site = new SimulatedSite({ logins })
  const [team, file] = [site.add("node--page", { alias: "/team" }), site.addFile("minutes.txt", { private: true })]
  const story = site.add("node--article", { body: '<a href="/team">Team</a>', links: { field_file: file } })
  return { site, team, file, story }
}

test.each([BASIC, KEY])("a $kind login finds all that a visitor finds", async (auth) => {
  const { site, team, file, story } = storySite()
  const world = await worldOf(site, { remote: { auth } })
  // With no cookie login to fall back on.
  world.drupal.intercept(({ method }) => (method === "POST" ? { status: 404 } : undefined))
  expect(await world.pull({ types: ["node--article"] })).toMatchObject({ warnings: 0 })
  const store = await world.exported()
  expect(store.content).toEqual(uuidsOf(team, file, story).sort())
  expect(store.of(file).file).toBeDefined()
})

test.each([
  ["Basic", BASIC, {}],
  ["Basic at a renamed API", BASIC, { apiPrefix: "/api" }],
  ["a cookie", COOKIE, {}],
])("a wrong password costs one attempt, with %s", async (_, auth, settings) => {
  const site = new SimulatedSite({ logins, ...settings })
  site.addMedia(site.addFile("quay.png"))
  const world = await worldOf(site)
  let attempts = 0
  world.drupal.intercept(
    ({ headers, method }) => void (attempts += Number(!!headers.authorization || method === "POST")),
  )
  // Once for a site that Ferry does not know, and once for one that it has described.
  for (let round = 0; round < 2; round++) {
    await world.configure({ auth: { ...auth, password: wrong } })
    attempts = 0
    expect(await world.attempt()).toMatchObject({ state: "failed", error: expect.stringMatching(/login/) })
    expect(attempts).toBe(1)
    await world.configure({ auth })
    await world.pull({ types: ["media"] })
  }
})

test("workers that all have a wrong password spend one attempt between them", async ({ onTestFinished }) => {
  const site = new SimulatedSite({ logins })
  for (let i = 0; i < 40; i++) site.add("node--page", { links: { field_file: site.addFile(`${i}.txt`) } })
  const world = await worldOf(site, { remote: { auth: BASIC } })
  const start = (service: string, password: string) => {
    const running = startFerry(["run", service], { ...world.env, FERRY_OPS_PORT: "0", TEST_RIGHT: password })
    onTestFinished(async () => void (running.child.kill(), await running.done))
    return running.waitForStderr(/Ready/)
  }
  const others = ["coordinator", "finalizer", "indexer"].map((service) => start(service, "right"))
  await Promise.all([...others, start("worker", "wrong"), start("worker", "wrong")])
  const workersWithShards = "select distinct holder from ferry_data.shards where held_until > now()"
  await expect.poll(() => world.sql(workersWithShards), { timeout: 100_000 }).toHaveLength(2)
  let attempts = 0
  world.drupal.intercept(
    ({ headers }) => void (attempts += Number(headers.authorization === `Basic ${btoa("ada:wrong")}`)),
  )
  const { code, stdout } = await ferry(world.env, "pull", "site", "--json")
  expect([code, JSON.parse(stdout).error, attempts]).toEqual([1, expect.stringMatching(/login/), 1])
}, 240_000)

test.each([
  ["the listing", /node\/page$/],
  ["a dependency", /taxonomy_term/],
  ["a private file", /system\/files/],
])("a login that ends at %s fails the pull, and hides and replaces nothing", async (_, path) => {
  const site = new SimulatedSite({ logins })
  const term = site.add("taxonomy_term--tags", { access: "members" })
  const file = site.addFile("plan.txt", { private: true, access: "members" })
  const page = site.add("node--page", { links: { field_tags: [term], field_file: file } })
  const world = await worldOf(site, { remote: { auth: { kind: "bearer", token: right } } })
  await world.pull()
  const before = (await world.exported()).reachedFrom([page.uuid])
  world.drupal.intercept((request) => void (path.test(request.path) && site.configure({ logins: {} })))
  const pull = await world.attempt({ force: true })
  expect(pull).toMatchObject({ state: "failed", error: expect.stringMatching(/login/), warnings: 0 })
  expect(await world.sql("select from ferry_data.actors where state = 'forbidden'")).toEqual([])
  expect((await world.exported()).reachedFrom([page.uuid])).toEqual(before)
})

test("content that lost a field when the login ended, with no denial, is not stored", async () => {
  const site = new SimulatedSite({ logins })
  const term = site.add("taxonomy_term--tags", { attributes: { field_note: "For members" } })
  site.add("node--page", { links: { field_tags: [term] } })
  const world = await worldOf(site, { remote: { auth: KEY } })
  await world.pull()
  const anonymousView = { logins: {}, renameFields: { taxonomy_term: { field_note: null } } }
  world.drupal.intercept(({ path }) => void (path.includes("taxonomy_term") && site.configure(anonymousView)))
  expect(await world.attempt({ force: true })).toMatchObject({ state: "failed" })
  expect((await world.exported()).of(term).attributes.field_note).toBe("For members")
})

test("a source and a destination are reached through their gates, with a Basic login beside a Basic gate", async () => {
  const world = await pushWorldOf(storySite().site)
  world.drupal.intercept(gates.challenge("X-Pass", "curtain"))
  world.server.intercept(gates.password("stage", "curtain"))
  expect((await world.attempt()).error).toMatch(/browser challenge/)
  expect((await world.attemptPush()).error).toMatch(/gate in front of Drupal.*--gate-user/)
  await world.ferry("remote", "set", "site", "--gate-header", "X-Pass=env:TEST_GATE")
  await world.ferry("remote", "set", "copy", ...GATE_FLAGS)
  expect(await world.pull({ force: true })).toMatchObject({ warnings: 0 })
  await world.push()
  expect(world.differences()).toEqual([])
  expect((await world.ferry("remote", "show", "copy")).stdout).not.toContain("curtain")
})

test("gate flags that cannot work are refused, with no secret repeated", async () => {
  const world = await worldOf(new SimulatedSite())
  for (const [flags, message] of [
    [[...GATE_FLAGS, "--auth", "bearer", "--token-env", "TOKEN"], /both need the Authorization header/],
    [["--gate-user", "stage"], /--gate-password-env .* is needed/],
    [["--gate-password-env", "TEST_GATE"], /--gate-user: is needed/],
    [["--gate-header", "X-Pass=curtain"], /must be NAME=env:VARIABLE/],
    [["--gate-header", "Host=env:TEST_GATE"], /sets host itself/],
  ] as const) {
    const { code, stderr } = await ferry(world.env, "remote", "set", "site", ...flags)
    expect([code, stderr]).toEqual([2, expect.stringMatching(message)])
    expect(stderr).not.toContain("curtain")
  }
})

test.runIf(hasOpenssl())(
  "a pull goes through HTTPS_PROXY to a gate over TLS, in a few tunnels",
  async () => {
    const { site, file } = storySite()
    const world = await worldOf(site)
    const front = await startTlsFront(world.drupal.url)
    front.gate.authorization = `Basic ${btoa("stage:curtain")}`
    const proxy = await startProxy(front.url)
    await ferry(world.env, "remote", "set", "site", "--url", front.url, ...GATE_FLAGS)
    const env = { ...world.env, HTTPS_PROXY: proxy.url }
    expect((await runFerry(["pull", "site"], env)).stderr).toMatch(/TLS certificate .* was refused/)
    expect((await runFerry(["pull", "site"], { ...env, NODE_EXTRA_CA_CERTS: front.cert })).code).toBe(0)
    expect((await world.exported()).of(file).file).toBeDefined()
    expect(new Set(proxy.seen)).toEqual(new Set([`CONNECT ${new URL(front.url).host}`]))
    expect(proxy.seen.length).toBeLessThan(world.drupal.requests.length)
  },
  120_000,
)
