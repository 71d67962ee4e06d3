import { randomBytes } from "node:crypto"
import { mkdtemp, rm, writeFile } from "node:fs/promises"
import { tmpdir } from "node:os"
import { join } from "node:path"
import * as Effect from "effect/Effect"
import { describe, expect, it, onTestFinished } from "vitest"
import { describeDestination, makeDestination } from "#drupal/write/destination"
import { BigNumber } from "#protocol/json"
import { RemoteSettings } from "#protocol/remote"
import { faults, htmlReply, jsonReply, SimulatedDestination, startSimulator } from "#simulator/index"
import { bodyOf, file, request, story, values } from "../../../test/conformance/saves.ts"
import { connect, serve } from "./http/support.ts"

process.env.WRITE_TEST_SECRET = "ferry"
const secret = { env: "WRITE_TEST_SECRET" }
const LOGINS = {
  basic: { kind: "basic", user: "ferry", password: secret },
  cookie: { kind: "cookie", user: "ferry", password: secret },
  bearer: { kind: "bearer", token: secret },
  header: { kind: "header", header: "X-Key", token: secret },
  "oauth-client": { kind: "oauth-client", clientId: "app", clientSecret: secret },
  "oauth-password": { kind: "oauth-password", clientId: "app", clientSecret: secret, user: "ferry", password: secret },
} as const
const SITE_LOGINS = {
  users: { ferry: "ferry" },
  bearer: "ferry",
  header: { name: "X-Key", value: "ferry" },
  oauth: { clients: { app: "ferry" } },
}

async function open(module = {}, auth: object = LOGINS.basic) {
  const site = new SimulatedDestination({ logins: SITE_LOGINS }).configureModule(module)
  site
    .defineField("node--story", "field_note", { type: "string_long" })
    .defineField("node--story", "field_count", { type: "integer" })
  site.defineType("file--file")
  const server = await startSimulator(site)
  onTestFinished(server.close)
  const remote = { name: "site", url: server.url, settings: RemoteSettings.parse({ auth }) }
  const client = await connect(server.url, { auth })
  const describing = describeDestination(remote, client.transport)
  const destination = makeDestination(remote, await client.run(describing), client.transport)
  server.clearLog()
  const sent = (route: string) => server.requests.filter(({ path }) => path.endsWith(route))
  const save = (...entities) => client.run(destination.save(request(entities)))
  const failure = (effect) => client.run(Effect.flip(effect))
  return { ...client, site, server, remote, destination, describing, sent, save, failure }
}

const stories = (count: number, fields = {}) => Array.from({ length: count }, () => story(fields))
const statuses = (results) => results.map((result) => result.code ?? result.status)
const holding = (uuid: string) => ({ when: ({ body }) => body.includes(uuid), times: Infinity })
const refusingOver = (bytes: number) =>
  faults.status(413, { when: ({ rawBody }) => rawBody.length > bytes, times: Infinity })

describe("logins", () => {
  it.each(Object.entries(LOGINS))("saves with %s, also after the session has ended", async (_name, auth) => {
    const { save, server } = await open({}, auth)
    for (let round = 0; round < 3; round++) {
      expect(statuses(await save(story()))).toEqual(["saved"])
      server.logOut()
    }
  })

  it("asks for one CSRF token in each session", async () => {
    const { save, sent, server } = await open({}, LOGINS.cookie)
    await Promise.all([save(story()), save(story()), save(story())])
    expect(sent("/session/token")).toHaveLength(1)
    server.logOut()
    await save(story())
    expect(sent("/session/token")).toHaveLength(2)
  })

  it("renews a CSRF token that is refused, and gives up on one that stays so", async () => {
    const { save, server, destination, failure } = await open({}, LOGINS.cookie)
    let wrong = 1
    server.intercept(({ path }) =>
      path === "/session/token" && wrong-- > 0 ? { status: 200, body: "old" } : undefined,
    )
    expect(statuses(await save(story()))).toEqual(["saved"])
    server.logOut()
    wrong = Infinity
    expect((await failure(destination.save(request([story()])))).message).toMatch(/refused the CSRF token/)
  })
})

describe("a site that takes nothing", () => {
  it.each([
    ["no module", { installed: false }, /has no entity_ferry module.*`ferry module DIR`.*drush en/],
    ["no permission", { permitted: false }, /lacks .* permission.*\/admin\/people\/permissions/],
    ["a newer module", { protocol: 2 }, /speaks protocol 2.*Upgrade Ferry/],
    ["an older module", { protocol: 0 }, /speaks protocol 0.*Upgrade the module/],
  ])("explains %s at once", async (_name, module, message) => {
    const { site, describing, destination, failure, waits } = await open()
    site.configureModule(module)
    for (const effect of [describing, destination.save(request(stories(4)))]) {
      expect(await failure(effect)).toMatchObject({ reason: "site", message: expect.stringMatching(message) })
    }
    expect(waits).toEqual([])
  })

  it.each(Object.entries(LOGINS))(
    "explains maintenance mode at once to %s, and goes on after it",
    async (_name, auth) => {
      const { site, server, remote, save } = await open({}, auth)
      server.logOut()
      site.configure({ maintenance: true })
      const fresh = await connect(server.url, { auth })
      const describing = describeDestination(remote, fresh.transport)
      expect((await fresh.run(Effect.flip(describing))).message).toMatch(/is in maintenance mode/)
      await expect(save(story())).rejects.toThrow(/is in maintenance mode/)
      expect(fresh.waits).toEqual([])
      site.configure({ maintenance: false })
      await fresh.run(describing)
      expect(statuses(await save(story()))).toEqual(["saved"])
    },
  )

  it("explains a wrong or missing login", async () => {
    const { site, server, remote, describing, failure } = await open()
    site.configure({ logins: {} })
    expect((await failure(describing)).message).toMatch(/did not accept the login.*Basic Authentication/)
    const { transport } = await connect(server.url)
    const anonymous = describeDestination({ ...remote, settings: RemoteSettings.parse({}) }, transport)
    expect((await failure(anonymous)).message).toMatch(/needs a login.*ferry remote set site --auth/)
  })

  it.each([500, 503])("blames the site, and no entity, where all requests give %i", async (status) => {
    const { server, destination, failure } = await open()
    server.intercept(faults.status(status, { times: Infinity }))
    for (const count of [1, 8]) {
      const error = await failure(destination.save(request(stories(count))))
      expect(error).toMatchObject({ reason: "site", message: expect.stringContaining(`answered ${status}`) })
    }
  })

  it("refuses an answer about other entities", async () => {
    const { server, destination, failure } = await open()
    server.intercept(() =>
      jsonReply(200, { results: [{ status: "failed", uuid: "other", code: "error", message: "" }] }),
    )
    expect((await failure(destination.save(request([story()])))).message).toMatch(/other entities than it was sent/)
  })
})

describe("redirects", () => {
  it("sends the body and query on to a language prefix, and then goes there first", async () => {
    const { server, save, sent } = await open()
    server.intercept(faults.redirect("/en/entity-ferry/save", { when: /^\/entity-ferry\/save/, times: Infinity }))
    expect(statuses([...(await save(story())), ...(await save(story()))])).toEqual(["saved", "saved"])
    expect(sent("/save").map(({ status }) => status)).toEqual([302, 200, 200])
  })

  it("sends nothing to another origin or another page", async () => {
    const other = await serve((_request, response) => response.end())
    const { server, save, sent } = await open()
    const stop = server.intercept(faults.redirect(`${other.url}/entity-ferry/save`, { times: Infinity }))
    await expect(save(story())).rejects.toThrow(`Use ${other.url} as the remote's address`)
    stop()
    server.intercept(faults.redirect("/welcome", { times: Infinity }))
    await expect(save(story())).rejects.toThrow(/redirects to .*\/welcome/)
    expect([other.seen, sent("/welcome")]).toEqual([[], []])
  })
})

describe("batches", () => {
  it("answers for all, in order, within the limits and after partial answers", async () => {
    const limits = { saves: 7, lookups: 5, requestBytes: 8000 }
    const { save, sent, run, destination } = await open({ limits, answersAtMost: 4 })
    const entities = [...stories(12), ...stories(12, { field_note: "ü".repeat(1000) })]
    const results = await save(...entities)
    expect(results.map(({ uuid, status }) => [uuid, status])).toEqual(entities.map(({ uuid }) => [uuid, "saved"]))
    const findings = await run(
      destination.lookup(entities.map(({ uuid }) => ({ kind: "entity", uuid, entityType: null }))),
    )
    expect(findings.map(({ id }) => id)).toEqual(results.map(({ id }) => id))
    expect(sent("").filter(({ status }) => status !== 200)).toEqual([])
    expect([await save(), await run(destination.lookup([]))]).toEqual([[], []])
  })

  it("fails an entity over a limit without sending it", async () => {
    const { save, sent } = await open({ limits: { requestBytes: 4000, parts: 1 } })
    const parts = [values("paragraph--text", { en: {} }), values("paragraph--text", { en: {} })]
    const results = await save(story({ field_note: "x".repeat(4000) }), story(), story({}, { parts }))
    expect(results).toMatchObject([
      { message: expect.stringContaining("limit of 4000") },
      { status: "saved" },
      { message: expect.stringContaining("limit of 1") },
    ])
    expect(sent("/save")).toHaveLength(1)
  })

  it.each([
    ["a 500", (uuid) => faults.status(500, holding(uuid)), /answered 500/],
    ["a firewall's 403", (uuid) => faults.status(403, holding(uuid)), /firewall/],
    ["a reset", (uuid) => faults.reset(holding(uuid)), /was reset/],
    [
      "a PHP fatal",
      (uuid) =>
        ({ body }) =>
          body.includes(uuid) ? htmlReply(200, "", "", "<b>Fatal error</b>: Out of memory") : undefined,
      /Fatal error: Out of memory/,
    ],
  ])("finds the one entity behind %s", async (_name, faultFor, message) => {
    const { server, save } = await open()
    const entities = stories(9)
    server.intercept(faultFor(entities[6].uuid))
    const results = await save(...entities)
    expect(statuses(results)).toEqual(entities.map((_, at) => (at === 6 ? "error" : "saved")))
    expect(results[6].message).toMatch(message)
  })

  it("learns what a proxy refuses", async () => {
    const { server, save, sent } = await open()
    server.intercept(refusingOver(3000))
    expect(statuses(await save(...stories(30), story({ field_note: "x".repeat(3000) })))).toEqual([
      ...Array(30).fill("saved"),
      "refused",
    ])
    server.clearLog()
    await save(...stories(30))
    expect(sent("/save").filter(({ status }) => status === 413)).toEqual([])
  })

  it("sends a busy entity again, alone and after a wait", async () => {
    const { server, save, sent, waits } = await open()
    const entities = stories(3)
    let busy = 2
    server.intercept((_request, answer) => {
      const { results } = JSON.parse(answer().body)
      const failed = { status: "failed", uuid: entities[1].uuid, code: "busy", message: "Locked." }
      return jsonReply(200, {
        results: results.map((result) => (result.uuid === failed.uuid && busy-- > 0 ? failed : result)),
      })
    })
    expect(statuses(await save(...entities))).toEqual(["saved", "saved", "saved"])
    expect(sent("/save").map(({ body }) => JSON.parse(body).entities.length)).toEqual([3, 1, 1])
    expect(waits).toHaveLength(2)
    busy = Infinity
    expect(statuses(await save(...entities))).toEqual(["saved", "busy", "saved"])
  })

  it("creates each entity once through random faults", async () => {
    const { server, save, site } = await open({ answersAtMost: 5 })
    server.intercept(faults.random({ seed: 3, rate: 0.3 }))
    const results = await save(...stories(100))
    expect(new Set(results.map(({ change }) => change))).toEqual(new Set(["created"]))
    expect(site.entities({ type: "node" }).map((node) => site.revisions(node).length)).toEqual(Array(100).fill(1))
  })

  it("keeps every digit of a number", async () => {
    const { save, site } = await open()
    const [saved] = await save(story({ field_count: { value: new BigNumber("9007199254740993") } }))
    expect(site.json(saved)).toContain('"field_count":9007199254740993')
  })
})

describe("uploads", () => {
  const CHUNK = 64 * 1024

  async function stored(size: number) {
    const folder = await mkdtemp(join(tmpdir(), "ferry-upload-"))
    onTestFinished(() => rm(folder, { recursive: true }))
    const bytes = randomBytes(size)
    await writeFile(join(folder, "body"), bytes)
    return { bytes, body: { ...bodyOf(bytes), path: join(folder, "body") } }
  }

  it.each([0, 1, CHUNK, CHUNK + 1, 5 * CHUNK])("brings %i bytes through faults", async (size) => {
    const { run, destination, server, save, site } = await open({ limits: { chunkBytes: CHUNK } })
    const { bytes, body } = await stored(size)
    server.intercept(faults.random({ seed: size, rate: 0.3 }))
    await run(destination.upload(body))
    const [saved] = await save(file("public://big.pdf", "", { body: bodyOf(bytes) }))
    expect(site.fileSha256(saved)).toBe(body.sha256)
  })

  it("resumes, and halves its chunk on a 413", async () => {
    const { run, destination, server, sent, failure } = await open({ limits: { chunkBytes: CHUNK } })
    const { body } = await stored(4 * CHUNK)
    const stop = server.intercept(faults.status(500, { when: /upload/, after: 3, times: Infinity }))
    expect(await failure(destination.upload(body))).toMatchObject({ reason: "request" })
    stop()
    server.clearLog()
    server.intercept(refusingOver(CHUNK / 2))
    await run(destination.upload(body))
    expect(sent("/upload").map(({ rawBody }) => rawBody.length / CHUNK)).toEqual([0, 1, 0.5, 0.5, 0.5, 0.5])
  })

  it("fails one upload that cannot work", async () => {
    const { destination, server, failure } = await open({ limits: { fileBytes: 100 } })
    const { body } = await stored(50)
    const messageOf = async (changes) => {
      const error = await failure(destination.upload({ ...body, ...changes }))
      expect(error.reason).toBe("request")
      return error.message
    }
    expect(await messageOf({ size: 101 })).toMatch(/limit of 100/)
    expect(await messageOf({ size: 51 })).toMatch(/shorter than 51 bytes/)
    expect(await messageOf({ path: `${body.path}-gone` })).toMatch(/cannot be read \(ENOENT\)/)
    expect(await messageOf({ sha256: "0".repeat(64) })).toMatch(/another hash/)
    server.intercept(() => jsonReply(200, { received: 0 }))
    expect(await messageOf({})).toMatch(/does not keep the chunks/)
  })
})
