import { mkdtempSync, rmSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { inspect } from "node:util"
import { beforeEach, describe, expect, it, onTestFinished, vi } from "vitest"
import { connect, serve, type TestServer } from "./support.ts"

const SECRET = "hush-hush"
const secret = { env: "SITE_SECRET" }
beforeEach(() => void vi.stubEnv("SITE_SECRET", SECRET))

const times = <A>(count: number, work: () => Promise<A>) => Promise.all(Array.from({ length: count }, work))
const posts = (site: TestServer) => site.seen.filter(({ method }) => method === "POST")

function secretFile(content: string | Buffer): string {
  const folder = mkdtempSync(join(tmpdir(), "ferry-secret-"))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  writeFileSync(join(folder, "secret"), content)
  return join(folder, "secret")
}

describe("secrets", () => {
  it("reads a file less its BOM and newline, and again once it is refused", async () => {
    const file = secretFile("\uFEFFold\r\n")
    let valid = "Bearer old"
    const site = await serve(({ headers }, r) => r.writeHead(headers.authorization === valid ? 200 : 401).end("{}"))
    const client = await connect(site.url, { auth: { kind: "bearer", token: { file } } })
    expect((await client.get("/")).status).toBe(200)
    valid = "Bearer new"
    writeFileSync(file, "new\n")
    expect((await client.get("/")).status).toBe(200)
  })

  it.each([
    ["is not set", () => ({ env: "SITE_UNSET" })],
    ["is empty", () => ({ file: secretFile("\n") })],
    ["cannot be read (ENOENT)", () => ({ file: `${secretFile("")}-absent` })],
    ["no header may", () => ({ file: secretFile(`${SECRET}\nsecond line`) })],
    ["is not UTF-8", () => ({ file: secretFile(Buffer.from(SECRET, "utf16le")) })],
    ["is over", () => ({ file: secretFile(SECRET.repeat(9999)) })],
  ])("says that a token %s, and sends nothing", async (problem, token) => {
    const site = await serve((_, response) => response.end("{}"))
    const error = await (await connect(site.url, { auth: { kind: "bearer", token: token() } })).failure("/")
    expect(error).toMatchObject({ reason: "login", message: expect.stringContaining(problem) })
    expect(inspect(error, { depth: 9 })).not.toContain(SECRET)
    expect(site.seen).toEqual([])
  })

  it("keeps them out of a failed request's error and attempts", async () => {
    const site = await serve((_, response) => response.socket?.resetAndDestroy())
    const client = await connect(site.url, { retries: 1, auth: { kind: "header", header: "X-Key", token: secret } })
    expect(inspect([await client.failure("/"), client.attempts], { depth: 9, showHidden: true })).not.toContain(SECRET)
  })

  it("does not pass off an expired token as a hidden entity", async () => {
    const site = await serve((_, r) => r.writeHead(401, { "www-authenticate": 'Bearer error="invalid_token"' }).end())
    const client = await connect(site.url, { auth: { kind: "bearer", token: secret } })
    expect((await client.failure("/")).reason).toBe("login")
  })
})

describe("OAuth2", () => {
  const CLIENT = { kind: "oauth-client", clientId: "ferry", clientSecret: secret, scope: "read" } as const
  const PASSWORD = { kind: "oauth-password", clientId: "ferry", user: "ann", password: secret } as const

  async function oauthSite() {
    const state = { issued: 0, valid: "", refreshes: true, accepts: true }
    const site = await serve(({ url, headers, body }, response) => {
      if (url === "/oauth/token") {
        const form = new URLSearchParams(body)
        const good = form.has("refresh_token")
          ? state.refreshes && form.get("refresh_token") === `r${state.issued}`
          : (form.get("client_secret") ?? form.get("password")) === SECRET
        if (!good) return response.writeHead(401).end(JSON.stringify({ error: "invalid_client", hint: body }))
        state.valid = `t${++state.issued}`
        const refresh = form.get("grant_type") === "client_credentials" ? {} : { refresh_token: `r${state.issued}` }
        return response.end(JSON.stringify({ access_token: state.valid, expires_in: 300, ...refresh }))
      }
      if (!state.accepts || headers.authorization !== `Bearer ${state.valid}`) {
        return response.writeHead(401, { "www-authenticate": 'Bearer realm="OAuth", error="access_denied"' }).end()
      }
      return url === "/hidden"
        ? response.writeHead(401, { "www-authenticate": "Basic", "content-type": "application/vnd.api+json" }).end()
        : response.end("{}")
    })
    const grants = () => posts(site).map(({ body }) => new URLSearchParams(body).get("grant_type"))
    return { site, state, grants }
  }

  it("gets one token for many requests, and the next before it expires", async () => {
    const { site, grants } = await oauthSite()
    const client = await connect(site.url, { auth: CLIENT })
    await times(8, () => client.get("/"))
    expect(posts(site).map(({ body }) => new URLSearchParams(body).get("scope"))).toEqual(["read"])
    client.advance(280_000)
    await times(8, () => client.get("/"))
    expect(grants()).toEqual(["client_credentials", "client_credentials"])
    expect(client.attempts.map(({ status }) => status)).toEqual(Array(18).fill(200))
  })

  it("refreshes a revoked token once, and falls back to the password", async () => {
    const { site, state, grants } = await oauthSite()
    const client = await connect(site.url, { auth: PASSWORD })
    await client.get("/")
    state.valid = "none"
    expect((await times(8, () => client.get("/"))).map(({ status }) => status)).toEqual(Array(8).fill(200))
    Object.assign(state, { valid: "none", refreshes: false })
    expect((await client.get("/")).status).toBe(200)
    expect(grants()).toEqual(["password", "refresh_token", "refresh_token", "password"])
  })

  it("does not get a token per hidden entity, yet still notices a revoked one", async () => {
    const { site, state, grants } = await oauthSite()
    const client = await connect(site.url, { auth: CLIENT })
    for (let i = 0; i < 10; i++) expect((await client.get("/hidden")).status).toBe(401)
    expect(grants()).toHaveLength(2)
    state.valid = "none"
    expect((await client.get("/")).status).toBe(200)
  })

  it("fails where the site refuses its own tokens", async () => {
    const { site, state, grants } = await oauthSite()
    state.accepts = false
    const client = await connect(site.url, { auth: CLIENT })
    for (let i = 0; i < 3; i++) expect((await client.failure("/")).reason).toBe("login")
    expect(grants()).toHaveLength(3)
  })

  it("sends a refused secret once, and a changed one at once", async () => {
    const { site, grants } = await oauthSite()
    vi.stubEnv("SITE_SECRET", "wrong-hush")
    const client = await connect(site.url, { auth: CLIENT })
    const errors = await times(6, () => client.failure("/"))
    expect(errors[5]?.message).toContain("401 invalid_client")
    expect(inspect(errors)).not.toContain("hush")
    expect(grants()).toHaveLength(1)
    vi.stubEnv("SITE_SECRET", SECRET)
    expect((await client.get("/")).status).toBe(200)
  })

  it("does not follow a token request to another origin", async () => {
    const other = await serve((_, response) => response.end("{}"))
    const site = await serve((_, response) => response.writeHead(307, { location: other.url }).end())
    expect((await (await connect(site.url, { auth: CLIENT })).failure("/")).reason).toBe("foreign_host")
    expect(other.seen).toEqual([])
  })
})

describe("sessions", () => {
  const COOKIE = { kind: "cookie", user: "ann", password: secret } as const
  const BASIC = { ...COOKIE, kind: "basic" } as const

  async function drupal() {
    const state = { logins: 0, session: "", deletesCookie: true, loginStatus: 200 }
    const site = await serve(({ url, headers, body }, response) => {
      const known = headers.cookie === `SESSabc=${state.session}`
      if (url === "/user/login?_format=json") {
        if (state.loginStatus !== 200) return response.writeHead(state.loginStatus).end()
        if (body !== JSON.stringify({ name: "ann", pass: SECRET })) return response.writeHead(400).end()
        state.session = `s%2C${++state.logins}`
        return response.setHeader("set-cookie", `SESSabc=${state.session}; path=/; HttpOnly`).end("{}")
      }
      if (url.startsWith("/user/login_status")) return response.end(known ? "1" : "0")
      if (headers.cookie && !known && state.deletesCookie)
        response.setHeader("set-cookie", "SESSabc=deleted; Max-Age=0")
      if (url === "/hidden" || (url === "/private" && (!known || headers.authorization))) {
        return response.writeHead(403).end()
      }
      return response.end(known ? '"ann"' : '"anonymous"')
    })
    return { site, state }
  }

  it("logs in once, and again when a 200 shows that the session has ended", async () => {
    const { site, state } = await drupal()
    const client = await connect(site.url, { auth: COOKIE })
    await times(6, () => client.get("/"))
    state.session = "ended"
    expect((await times(6, () => client.get("/"))).map(({ body }) => body)).toEqual(Array(6).fill('"ann"'))
    expect(state.logins).toBe(2)
  })

  it("tells an ended session from hidden entities", async () => {
    const { site, state } = await drupal()
    const client = await connect(site.url, { auth: COOKIE })
    await client.get("/")
    Object.assign(state, { session: "ended", deletesCookie: false })
    expect((await client.get("/private")).status).toBe(200)
    const before = site.seen.length
    await times(10, () => client.get("/hidden"))
    expect([state.logins, site.seen.length - before]).toEqual([2, 11])
  })

  it("tries a wrong password once", async () => {
    const { site } = await drupal()
    vi.stubEnv("SITE_SECRET", "wrong")
    const client = await connect(site.url, { auth: COOKIE })
    expect((await times(6, () => client.failure("/")))[5]?.message).toContain("refused the login of ann")
    expect(site.seen).toHaveLength(1)
  })

  it("fetches private files by cookie where the API takes Basic", async () => {
    const { site, state } = await drupal()
    const client = await connect(site.url, { auth: BASIC })
    const answers = await times(4, () => client.run(client.download("/private")))
    expect(answers.map(({ status }) => status)).toEqual([200, 200, 200, 200])
    const before = site.seen.length
    await client.run(client.download("/private"))
    await client.get("/")
    expect([state.logins, site.seen.length - before]).toEqual([1, 2])
    expect(site.seen.at(-1)?.headers).toMatchObject({ authorization: `Basic ${btoa(`ann:${SECRET}`)}` })
    expect(site.seen.at(-1)?.headers.cookie).toBeUndefined()
  })

  it.each([400, 404, 501])("keeps the denial, and asks no more, where that login gives %i", async (status) => {
    const { site, state } = await drupal()
    state.loginStatus = status
    const client = await connect(site.url, { auth: BASIC })
    for (let i = 0; i < 3; i++) expect((await client.run(client.download("/private"))).status).toBe(403)
    expect(posts(site)).toHaveLength(1)
  })
})
