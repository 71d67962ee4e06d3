import { once } from "node:events"
import { existsSync, readdirSync, writeFileSync } from "node:fs"
import { createServer } from "node:http"
import type { AddressInfo } from "node:net"
import { join } from "node:path"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import * as TestClock from "effect/TestClock"
import * as TestContext from "effect/TestContext"
import { describe, expect, onTestFinished, test } from "vitest"
import type { Check } from "#cli/doctor/check"
import { checkNode, verdictOnRoom } from "#cli/doctor/machine"
import { checkRemotes } from "#cli/doctor/remotes"
import { RemoteSettings } from "#protocol/remote"
import { addRemote } from "#remotes/registry"
import { destinationFor, SimulatedSite, startSimulator } from "#simulator/index"
import type { Environment } from "../support/ferry.ts"
import { createDatabase, query } from "../support/servers.ts"
import { ferry } from "./command.ts"
import { worldOf } from "./harness.ts"
import { pushWorldOf } from "./push-harness.ts"

Object.assign(process.env, { TEST_RIGHT: "ferry", TEST_WRONG: "mistaken-secret" })
const logins = { users: { ferry: "ferry" } }
const login = (kind: string, env: string) => ({ kind, user: "ferry", password: { env } })

const statuses = (checks: ReadonlyArray<Check>) => checks.map(({ check, status }) => `${check} ${status}`).join(", ")
const faults = (checks: ReadonlyArray<Check>) =>
  checks.filter(({ status }) => status === "failed").map(({ message }) => message)

async function doctor(env: Environment, ...args: Array<string>) {
  const { code, stdout, stderr } = await ferry(env, "doctor", "--json", ...args)
  expect(stdout, stderr).not.toBe("")
  const { ok, checks } = JSON.parse(stdout) as { ok: boolean; checks: Array<Check> }
  expect(code).toBe(ok ? 0 : 1)
  // The free space is the machine's.
  const of = (name: string | null) =>
    statuses(
      checks.filter(({ remote, check, status }) => remote === name && (check !== "files" || status === "failed")),
    )
  return { ok, checks, of, text: stdout + stderr }
}

async function serve(site: SimulatedSite) {
  const server = await startSimulator(site)
  onTestFinished(() => server.close())
  return server
}

/** An address at which a server of this test was. */
async function deadAddress() {
  const server = await startSimulator(new SimulatedSite())
  await server.close()
  return new URL(server.url)
}

describe("the command", () => {
  test("passes a source and a destination with a few reads, and fails the destination once its module is gone", async () => {
    const site = new SimulatedSite({ languages: ["en", "de"] })
    site.add("node--page")
    const world = await pushWorldOf(site, { remote: { languages: ["de"] } })
    await world.push()
    await world.run(
      addRemote({ name: "ferry-demo", url: (await deadAddress()).origin, settings: RemoteSettings.parse({}) }),
    )
    for (const server of [world.drupal, world.server]) server.clearLog()

    const healthy = await doctor(world.env)
    expect(healthy.of(null)).toBe("node ok, settings ok, config ok, postgresql ok, store ok, nats ok")
    expect(healthy.of("site")).toBe("address ok, login ok, languages ok, module note")
    expect(healthy.of("copy")).toBe("address ok, login ok, languages ok, module ok")
    expect(healthy.of("ferry-demo")).toBe("address note")
    expect(healthy.ok).toBe(true)
    for (const { requests } of [world.drupal, world.server]) {
      expect(new Set(requests.map(({ method }) => method))).toEqual(new Set(["GET"]))
      expect(requests.length).toBeLessThanOrEqual(7)
    }
    for (const url of [world.env.FERRY_DATABASE_URL, world.env.FERRY_NATS_URL])
      expect(healthy.text).not.toContain(new URL(url).password)

    world.copy.configureModule({ installed: false })
    const { code, stdout } = await world.ferry("doctor", "copy")
    expect(code).toBe(1)
    expect(stdout).toMatch(/^FAILED +copy module +Ferry has pushed to it.*ferry module DIR.*\n\n1 fault\.\n$/m)
    expect(stdout).not.toContain("site address")
    expect(await world.ferry("doctor", "cpoy")).toMatchObject({ code: 2, stderr: expect.stringContaining("copy?") })
  })

  test("reports each fault of the machine, and checks all that does not depend on it", async () => {
    const world = await worldOf(new SimulatedSite())
    const config = join(world.folder, "broken.mjs")
    writeFileSync(config, "export default { usage: { top: 5 } }")
    const { host } = await deadAddress()
    const broken = await doctor({
      ...world.env,
      ...{ FERRY_OPS_PORT: "high", FERRY_RESIDENT_LIMIT: "-1", FERRY_CONFIG: config },
      ...{ FERRY_FILES_DIR: config, FERRY_NATS_URL: `nats://ada:mistaken-secret@${host}` },
    })
    expect(broken.of(null)).toBe(
      "node ok, settings failed, settings failed, config failed, files failed, postgresql ok, store ok, nats failed",
    )
    expect(broken.of("site")).toBe("address ok, login ok, languages ok, module note")
    expect(faults(broken.checks).join()).toMatch(/RESIDENT_LIMIT.*OPS_PORT.*usage.*FERRY_FILES_DIR.*FERRY_NATS_URL/)

    const away = await doctor({ ...world.env, FERRY_DATABASE_URL: `postgres://ada:mistaken-secret@${host}/ferry` })
    expect(away.of(null)).toBe(
      "node ok, settings ok, config ok, postgresql failed, store unchecked, nats ok, remotes unchecked",
    )
    expect(broken.text + away.text).not.toContain("mistaken-secret")
    expect(readdirSync(world.folder)).toEqual(["broken.mjs"])
  })

  test("sets up no store and upgrades none, and refuses a newer one", async () => {
    const [world, empty] = [await worldOf(new SimulatedSite()), await createDatabase()]
    onTestFinished(empty.drop)
    expect((await doctor({ ...world.env, FERRY_DATABASE_URL: empty.url })).of(null)).toContain("store note")
    expect(await query(empty.url, "select from pg_namespace where nspname like 'ferry%'")).toEqual([])
    expect(existsSync(join(world.folder, "files"))).toBe(false)

    await world.sql("delete from ferry_data.migrations where version > 7")
    await world.sql("alter table ferry_data.remotes drop column pushed_to")
    const older = await doctor(world.env)
    expect([older.ok, older.of("site")]).toEqual([true, "address ok, login ok, languages ok, module note"])
    expect(await world.column("select max(version) from ferry_data.migrations")).toEqual([7])

    await world.sql("insert into ferry_data.migrations (version) values (999)")
    expect((await doctor(world.env)).of(null)).toContain("postgresql ok, store failed, nats ok, remotes unchecked")
  })
})

describe("a remote", () => {
  const remoteAt = (url: string, settings = {}, use = {}) => ({
    ...{ name: "site", url, settings: RemoteSettings.parse(settings) },
    ...{ isPulledFrom: false, isPushedTo: false, ...use },
  })
  const check = (...remotes: Array<ReturnType<typeof remoteAt>>) => Effect.runPromise(checkRemotes(remotes))
  const destination = (options = {}) => destinationFor(new SimulatedSite({ languages: ["en", "de"] }), options)

  test.each([
    ["basic", {}, "address ok, login failed, languages ok, module unchecked"],
    ["cookie", {}, "address ok, login failed, languages ok, module unchecked"],
    ["basic", { apiPrefix: "/api" }, "address ok, login failed, languages ok, module unchecked"],
    ["basic", { jsonApi: false }, "address note, login failed, languages unchecked, module unchecked"],
  ])(
    "a wrong %s password is tried once, though two remotes have it, on a site with %j",
    async (kind, options, found) => {
      const server = await serve(destination(options))
      let attempts = 0
      server.intercept(({ headers, method }) => void (attempts += Number(!!headers.authorization || method === "POST")))
      const remote = remoteAt(server.url, { auth: login(kind, "TEST_WRONG"), languages: ["de"] }, { isPushedTo: true })
      const checks = await check(remote, { ...remote, name: "twin" })
      expect(statuses(checks)).toBe(`${found}, ${found}`)
      expect(attempts).toBe(1)
      expect(JSON.stringify(checks)).not.toContain("mistaken-secret")
    },
  )

  test("each missing language is named, with a login that works", async () => {
    const { url } = await serve(new SimulatedSite({ logins, languages: ["en", "de=deutsch"] }))
    const languages = ["de", "de=deutsch", "fr", "it"]
    const checks = await check(remoteAt(url, { auth: login("cookie", "TEST_RIGHT"), languages }))
    expect(statuses(checks)).toBe("address ok, login ok, languages failed, languages failed, module note")
    expect(faults(checks)).toEqual([expect.stringMatching(/^fr: .*--lang/), expect.stringMatching(/^it: /)])
  })

  test("a dead address leaves the rest unchecked, but for a secret that is not set", async () => {
    const checks = await check(remoteAt((await deadAddress()).origin, { auth: login("basic", "TEST_UNSET") }))
    expect(statuses(checks)).toBe("address failed, login failed, languages unchecked, module unchecked")
    expect(faults(checks)).toEqual([expect.stringContaining("ECONNREFUSED"), expect.stringContaining("TEST_UNSET")])
  })

  test.each([
    [{ jsonApi: false }, { isPushedTo: true }, "address note, login ok, languages ok, module ok"],
    [{ jsonApi: false }, { isPulledFrom: true }, "address failed, login ok, languages unchecked, module ok"],
    [
      { jsonApi: false, module: { installed: false } },
      {},
      "address failed, login unchecked, languages unchecked, module note",
    ],
    [{ module: { permitted: false } }, { isPushedTo: true }, "address ok, login ok, languages ok, module failed"],
    [{ module: { protocol: 2 } }, { isPushedTo: true }, "address ok, login ok, languages ok, module failed"],
    [{ maintenance: true }, {}, "address failed, login unchecked, languages unchecked, module unchecked"],
  ])("a site with %j, used as %j", async (options, use, found) => {
    const { url } = await serve(destination(options))
    expect(statuses(await check(remoteAt(url, { auth: login("basic", "TEST_RIGHT") }, use)))).toBe(found)
  })

  test("a site that never answers is given up long before the remote's own time-out", async () => {
    const server = createServer()
    const asked = once(server, "request")
    await once(server.listen(0, "127.0.0.1"), "listening")
    onTestFinished(() => void server.close().closeAllConnections())
    const checks = await Effect.gen(function* () {
      const checking = yield* Effect.fork(
        checkRemotes([remoteAt(`http://127.0.0.1:${(server.address() as AddressInfo).port}`)]),
      )
      yield* Effect.promise(() => asked)
      yield* TestClock.adjust("20 seconds")
      return yield* Fiber.join(checking)
    }).pipe(Effect.provide(TestContext.TestContext), Effect.runPromise)
    expect(faults(checks)).toEqual([expect.stringContaining("did not answer in time")])
  })
})

test("an old Node and a full disk are faults", () => {
  expect(["18.20.4", "20.9.0", "20.19.0", "100.0.0"].map((version) => checkNode(version).status).join()).toBe(
    "failed,failed,ok,ok",
  )
  expect([0, 5e8, 2e9].map((bytes) => verdictOnRoom("files", bytes).status).join()).toBe("failed,note,ok")
})
