import { inspect } from "node:util"
import * as Effect from "effect/Effect"
import * as Logger from "effect/Logger"
import { beforeEach, describe, expect, it, vi } from "vitest"
import { connect, serve } from "./support.ts"

beforeEach(() => {
  vi.stubEnv("GATE", "hush-gate")
  vi.stubEnv("SECRET", "hush/login")
})
const [gateSecret, secret] = [{ env: "GATE" }, { env: "SECRET" }]
const GATE = { user: "stage", password: gateSecret, headers: { "x-pass": gateSecret, cookie: gateSecret } }
const OAUTH = { kind: "oauth-client", clientId: "ferry", clientSecret: secret } as const

describe("a gate", () => {
  it("gets its secrets with every request, logins too, and no other host does", async () => {
    const cdn = await serve((_, response) => response.end("body"))
    const site = await serve(({ url }, response) =>
      url === "/file"
        ? response.writeHead(302, { location: `${cdn.url}/file` }).end()
        : response.setHeader("set-cookie", "SESSa=1").end("{}"),
    )
    const auth = { kind: "basic", user: "ann", password: secret } as const
    const client = await connect(site.url, { gate: GATE, auth, fileHosts: [cdn.host] })
    await client.get("/jsonapi")
    expect((await client.run(client.download("/file"))).body).toBe("body")
    const gate = [`Basic ${btoa("stage:hush-gate")}`, "hush-gate"]
    expect(
      site.seen.map(({ url, headers }) => [url, headers.authorization, headers["x-pass"], headers.cookie]),
    ).toEqual([
      ["/user/login?_format=json", ...gate, "hush-gate"],
      ["/jsonapi", ...gate, "hush-gate; SESSa=1"],
      ["/file", ...gate, "hush-gate; SESSa=1"],
    ])
    expect(inspect(cdn.seen)).not.toMatch(/hush|authorization|SESS/)
  })

  it.each([
    [401, { "www-authenticate": 'Basic realm="Staging"' }, /HTTP Basic, realm "Staging".*--gate-user/],
    [401, { "www-authenticate": "Negotiate" }, /HTTP Negotiate.*cannot answer/],
    [403, { "cf-mitigated": "challenge" }, /Cloudflare.*browser challenge/],
    [503, { "cf-mitigated": "challenge" }, /browser challenge/],
    [202, { "x-amzn-waf-action": "challenge" }, /AWS WAF/],
  ])("is named, before a login too, and asked once: %i %o", async (status, headers, message) => {
    const site = await serve((_, response) => response.writeHead(status, headers).end())
    for (const auth of [undefined, OAUTH]) {
      const error = await (await connect(site.url, { auth })).failure("/jsonapi")
      expect(error).toMatchObject({ reason: "gate", message: expect.stringMatching(message) })
    }
    expect(site.seen).toHaveLength(2)
  })

  it("that refuses its password says so, without the password", async () => {
    const site = await serve((_, response) => response.writeHead(401, { "www-authenticate": "Basic" }).end())
    const error = await (await connect(site.url, { gate: GATE })).failure("/")
    expect(error.message).toContain("refused stage")
    expect(inspect(error, { depth: 9 })).not.toContain("hush")
  })
})

describe("OAuth's own words", () => {
  it.each([
    ["The scope is unknown.\u001b", '400 invalid_scope: "The scope is unknown.\uFFFD"'],
    ["hush%2Flogin is wrong", "(400 invalid_scope)"],
  ])("are passed on unless they hold a secret: %j", async (description, expected) => {
    const body = JSON.stringify({ error: "invalid_scope", error_description: description })
    const site = await serve((_, response) => response.writeHead(400).end(body))
    expect((await (await connect(site.url, { auth: OAUTH })).failure("/")).message).toContain(expected)
  })
})

it("says when it waits on Retry-After", async () => {
  const site = await serve((_, r, count) => r.writeHead(count === 1 ? 429 : 200, { "retry-after": "7" }).end("{}"))
  const client = await connect(site.url)
  const lines: Array<unknown> = []
  const logger = Logger.replace(
    Logger.defaultLogger,
    Logger.make(({ message }) => void lines.push(message)),
  )
  await client.run(Effect.provide(client.transport.get(site.url, { accept: "json" }), logger))
  expect(lines.flat()).toEqual([`Waiting 7 s, as ${site.host} asks (429 with Retry-After).`])
})
