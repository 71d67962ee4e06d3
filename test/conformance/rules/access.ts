import * as Effect from "effect/Effect"
import { expect, it, onTestFinished } from "vitest"
import type { Context } from "../context.ts"
import { request, sha256, story } from "../saves.ts"
import { logIn } from "../site.ts"

const QUESTION = { kind: "config", entityType: "menu", id: "main" }

export function access(site: Context) {
  /** The refusals of all four routes, none of which may have saved anything. */
  async function refusals(options: { headers?: object; query?: object }) {
    const entity = story()
    const upload = { ...options, query: { sha256: sha256("a"), size: 1, offset: 0, ...options.query } }
    const answers = [
      await site.raw("site", undefined, options),
      await site.raw("lookup", { questions: [QUESTION] }, options),
      await site.raw("upload", Buffer.from("a"), upload),
      await site.raw("save", request([entity]), options),
    ]
    expect(await site.inspect(entity)).toBeUndefined()
    return answers.map(({ status, code }) => `${status} ${code ?? ""}`.trim())
  }

  it("needs a login", async () => {
    expect(await refusals({ headers: {} })).toEqual(Array(4).fill("401 login"))
  })

  it("needs its permission", async () => {
    expect(await refusals({ headers: await logIn(site.url, site.outsider) })).toEqual(Array(4).fill("403 permission"))
    await expect(site.connect("basic", site.outsider)).rejects.toThrow(/lacks Entity Ferry's permission/)
  })

  it.each([{}, { "x-csrf-token": "wrong" }])("needs the CSRF token with a cookie: %j", async (token) => {
    const headers = { cookie: site.session.cookie, ...token }
    expect(await refusals({ headers })).toEqual(["200", ...Array(3).fill("403 csrf")])
  })

  it("takes a Basic login, which needs no token", async () => {
    const { client } = await site.connect("basic")
    expect(await Effect.runPromise(client.save(request([story()])))).toMatchObject([{ change: "created" }])
  })

  it("refuses another protocol", async () => {
    expect(await refusals({ query: { protocol: 999 } })).toEqual(["200", ...Array(3).fill("400 protocol")])
  })

  it("refuses every route in maintenance mode, which the client explains to any login", async () => {
    onTestFinished(() => site.configure({}))
    await site.configure({ maintenance: true })
    expect(await refusals({})).toEqual(Array(4).fill("503 maintenance"))
    await expect(site.save(story())).rejects.toThrow(/is in maintenance mode/)
    for (const kind of ["basic", "cookie"] as const) {
      await expect(site.connect(kind, site.outsider)).rejects.toThrow(/is in maintenance mode/)
    }
  })

  it("refuses a request over a limit", async () => {
    const { saves, lookups, requestBytes, chunkBytes, fileBytes } = site.model.limits
    const upload = (bytes: number, size: number) =>
      site.raw("upload", Buffer.alloc(bytes), { query: { sha256: sha256(""), size, offset: 0 } })
    const answers = [
      await site.raw("save", request(Array(saves + 1).fill(story()))),
      await site.raw("lookup", { questions: Array(lookups + 1).fill(QUESTION) }),
      await site.raw("save", request([story({ title: "x".repeat(requestBytes) })])),
      await upload(chunkBytes + 1, chunkBytes + 1),
      await upload(1, fileBytes + 1),
    ]
    expect(answers).toMatchObject(Array(5).fill({ status: 413, code: "too_large" }))
  })

  it.each([
    ["save", "{"],
    ["save", []],
    ["save", request([])],
    ["save", { ...request([story()]), strict: "yes" }],
    ["lookup", { questions: [] }],
    ["lookup", { questions: [{ kind: "other" }] }],
    ["upload", Buffer.from("no query")],
  ])("refuses a malformed request to %s (%#)", async (route, body) => {
    expect(await site.raw(route, body)).toMatchObject({ status: 400, code: "invalid" })
  })
}
