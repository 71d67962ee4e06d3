import type { ServerResponse } from "node:http"
import { brotliCompressSync, gzipSync } from "node:zlib"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import * as Stream from "effect/Stream"
import { describe, expect, it, vi } from "vitest"
import type { SharedSlot } from "#drupal/http/transport"
import { connectionFault } from "../../src/http/faults.ts"
import { MAX_API_BYTES, MAX_HTML_BYTES } from "../../src/http/limits.ts"
import { connect, serve } from "./support.ts"

describe("answers", () => {
  it("sends the query as given, over one connection, with no trace header", async () => {
    const site = await serve(({ url }, response) =>
      url === "/old" ? response.writeHead(301, { location: "/new" }).end() : response.end("\uFEFF{}"),
    )
    const client = await connect(site.url)
    const query = "/a?filter[x]=a%20b,c&token=hush"
    const traced = client.transport.get(site.url + query, { accept: "json" }).pipe(Effect.withSpan("pull"))
    expect(await client.run(traced)).toMatchObject({ status: 200, body: "{}" })
    await client.run(client.download(`${site.url}/file`))
    expect((await client.get("/old")).url).toBe(`${site.url}/new`)
    expect(site.seen[0]?.url).toBe(query)
    expect(Object.keys(site.seen[0]?.headers ?? {}).join()).not.toMatch(/trace|b3/)
    expect(site.seen[1]?.headers["accept-encoding"]).toBe("identity")
    expect(new Set(site.seen.map(({ port }) => port)).size).toBe(1)
    expect(client.attempts.map((a) => `${a.status} ${a.path}`)).toEqual(["200 /a", "200 /file", "301 /old", "200 /new"])
  })

  it.each([
    ["gzip", gzipSync],
    ["br", brotliCompressSync],
  ])("unpacks %s", async (encoding, pack) => {
    const site = await serve((_, response) => response.setHeader("content-encoding", encoding).end(pack('{"é":1}')))
    expect((await (await connect(site.url)).get("/")).body).toBe('{"é":1}')
  })

  it("refuses an answer that is too large, as announced or once unpacked", async () => {
    const megabyte = gzipSync(Buffer.alloc(2 ** 20))
    const site = await serve(({ url }, response) =>
      url === "/announced"
        ? response.writeHead(200, { "content-length": MAX_API_BYTES + 1 }).write("{")
        : response.setHeader("content-encoding", "gzip").end(Buffer.concat(Array(129).fill(megabyte))),
    )
    const client = await connect(site.url)
    expect((await client.failure("/announced")).reason).toBe("too_large")
    expect((await client.failure("/packed")).reason).toBe("too_large")
    expect(site.seen).toHaveLength(2)
  })

  it("cuts a page that never ends", async () => {
    const site = await serve((_, response) => response.write("x".repeat(MAX_HTML_BYTES + 1000)))
    expect((await (await connect(site.url)).get("/", "html")).body).toHaveLength(MAX_HTML_BYTES)
  })

  it.each([400, 401, 403, 404])("passes on %i as an answer", async (status) => {
    const site = await serve((_, response) => response.writeHead(status).end("{"))
    expect(await (await connect(site.url)).get("/")).toMatchObject({ status, body: "{" })
    expect(site.seen).toHaveLength(1)
  })
})

describe("passing faults", () => {
  const faults: Record<string, (response: ServerResponse) => unknown> = {
    "408": (r) => r.writeHead(408).end(),
    "502": (r) => r.writeHead(502).end(),
    "a reset": (r) => r.socket?.resetAndDestroy(),
    "a reset in the body": (r) => r.write('{"a":', () => r.socket?.resetAndDestroy()),
    "a short body": (r) => r.writeHead(200, { "content-length": 99 }).write("{}", () => r.destroy()),
    "a missing last chunk": (r) => r.write("{}", () => r.destroy()),
    "JSON that stops after a brace": (r) => r.writeHead(200).end('{"data":[{"a":"}]}"}'),
    "an empty body of no length": (r) => r.writeHead(200).end(),
    "half a gzip stream": (r) => r.setHeader("content-encoding", "gzip").end(gzipSync('{"a":1}').subarray(0, 14)),
  }
  it.each(Object.keys(faults))("retries %s", async (name) => {
    const site = await serve((_, response, count) => (count === 1 ? faults[name]?.(response) : response.end("[1]")))
    const client = await connect(site.url)
    expect((await client.get("/")).body).toBe("[1]")
    expect(client.attempts.map((attempt) => attempt.retryBecause !== undefined)).toEqual([true, false])
  })

  it.each([
    [503, 9],
    [429, 9],
    [500, 4],
  ])("gives up on %i after %i tries, naming no query", async (status, tries) => {
    const site = await serve((_, response) => response.writeHead(status).end())
    const client = await connect(site.url)
    const error = await client.failure("/a?key=hush")
    expect(error).toMatchObject({ reason: "status", status })
    expect(error.passing).toBeUndefined()
    expect(JSON.stringify([error.message, client.attempts])).not.toContain("hush")
    expect(site.seen).toHaveLength(tries)
  })

  it("rides out about a minute of refused connections", async () => {
    const site = await serve(() => {})
    await site.close()
    const client = await connect(site.url)
    expect((await client.failure("/")).message).toContain("was refused")
    expect(client.waits.reduce((sum, wait) => sum + wait)).toBeGreaterThan(50_000)
  })

  it.each([
    ["ECONNRESET", true],
    ["ERR_SOCKET_CLOSED", true],
    ["ECONNREFUSED", false],
  ])("tells by the code %s, whatever the host's name, whether a connection broke off", (code, brokeOff) => {
    expect(connectionFault(new URL("https://exchange.test"), { code }).brokeOff).toBe(brokeOff)
  })

  it("does not retry a name that does not exist, a bad certificate or TLS on a plain port", async () => {
    for (const code of ["ENOTFOUND", "CERT_HAS_EXPIRED", "DEPTH_ZERO_SELF_SIGNED_CERT"]) {
      expect(connectionFault(new URL("https://site.test"), { code }).passing).toBeUndefined()
    }
    const client = await connect(`https://${(await serve(() => {})).host}`)
    expect((await client.failure("/")).message).toContain("http or https")
    expect(client.attempts).toHaveLength(1)
  })

  it("waits as Retry-After asks, and lowers the limit", async () => {
    const site = await serve((_, response, count) =>
      count === 1 ? response.writeHead(429, { "retry-after": "7" }).end() : response.end("{}"),
    )
    const limits: Array<number> = []
    const client = await connect(site.url, {}, { onLimit: (limit) => limits.push(limit) })
    await client.get("/")
    expect(client.waits).toContain(7000)
    expect(limits).toEqual([4, 2])
  })

  it("retries after a time-out, and closes the silent connection", async () => {
    let closed = false
    const site = await serve((_, response, count) => {
      if (count > 1) return response.end("{}")
      response.on("close", () => (closed = true))
      client.timeOut()
    })
    const client = await connect(site.url)
    await client.get("/")
    expect(client.attempts[0]?.retryBecause).toContain("timed out")
    await vi.waitFor(() => expect(closed).toBe(true), 10_000)
  })

  it("lets a download take any time, but not fall silent", async () => {
    let open: ServerResponse | undefined
    const site = await serve((_, response) => (open = response).write("x"))
    const client = await connect(site.url, { retries: 0 })
    let chunks = 0
    const onChunk = () => {
      client.advance(3_000_000)
      if (++chunks < 4) open?.write("x")
    }
    const failure = client.run(
      client.transport
        .download(site.url, Effect.succeed({}), ({ body }) => Stream.runForEach(body, () => Effect.sync(onChunk)))
        .pipe(Effect.flip),
    )
    await vi.waitFor(() => expect([chunks, client.timers.size]).toEqual([4, 1]), 10_000)
    client.timeOut()
    expect((await failure).reason).toBe("timeout")
  })

  it("reports a break that came before the body was first read", async () => {
    const site = await serve((_, response) => response.write("half", () => response.destroy()))
    const client = await connect(site.url, { retries: 0 })
    const other = await connect((await serve((_, response) => response.end("{}"))).url)
    const late = client.transport.download(site.url, Effect.succeed({}), ({ body }) =>
      Effect.promise(() => other.get("/")).pipe(Effect.zipRight(Stream.runDrain(body))),
    )
    expect((await client.run(Effect.flip(late))).message).toContain("cut off")
  })
})

describe("slots", () => {
  it("runs each try, and no wait, inside the gate", async () => {
    const site = await serve((_, response, count) => response.writeHead(count < 3 ? 502 : 200).end("{}"))
    const waitsSeen: Array<number> = []
    const note = Effect.sync(() => waitsSeen.push(client.waits.length))
    const sharedSlot: SharedSlot = (request) => Effect.ensuring(Effect.zipRight(note, request), note)
    const client = await connect(site.url, {}, { sharedSlot })
    await client.get("/")
    expect(waitsSeen).toEqual([0, 0, 1, 1, 2, 2])
  })

  it("frees the slot and the connection of an interrupted request", async () => {
    let closed = false
    const site = await serve((_, response, count) =>
      count === 1 ? response.on("close", () => (closed = true)).write("{") : response.end("{}"),
    )
    const client = await connect(site.url, { concurrency: 1 })
    const fiber = await client.run(Effect.forkDaemon(client.transport.get(site.url, { accept: "json" })))
    await vi.waitFor(() => expect(site.seen).toHaveLength(1), 10_000)
    await client.run(Fiber.interrupt(fiber))
    expect((await client.get("/")).status).toBe(200)
    await vi.waitFor(() => expect(closed).toBe(true), 10_000)
  })
})

describe("redirects", () => {
  const redirectTo = (location: string) => serve((_, response) => response.writeHead(302, { location }).end())

  it("stops a loop", async () => {
    const site = await redirectTo("/again")
    expect((await (await connect(site.url)).failure("/")).message).toContain("more than 10 times")
    expect(site.seen).toHaveLength(11)
  })

  it("names the address to use when the remote has moved to https", async () => {
    const site = await serve(({ url }, r) => r.writeHead(301, { location: `https://${site.host}${url}` }).end())
    const error = await (await connect(`${site.url}/base`)).failure("/jsonapi?key=hush")
    expect(error.reason).toBe("foreign_host")
    expect(error.message).toContain(`Use https://${site.host}/base as`)
    expect(error.message).not.toContain("hush")
  })

  it("keeps API requests on the origin, even where a host is listed", async () => {
    const other = await serve((_, response) => response.end("{}"))
    const client = await connect((await redirectTo(other.url)).url, { fileHosts: [other.host], hosts: [other.host] })
    expect((await client.failure("/")).reason).toBe("foreign_host")
    const direct = await client.run(Effect.flip(client.transport.get(other.url, { accept: "json" })))
    expect(direct.reason).toBe("foreign_host")
    expect(other.seen).toEqual([])
  })

  it("fetches files only from listed hosts, and sends them no credentials", async () => {
    vi.stubEnv("SITE_TOKEN", "hush")
    const cdn = await serve((_, response) => response.end("body"))
    const site = await redirectTo(`http://user:pass@${cdn.host}/f`)
    const auth = { kind: "header", header: "X-Key", token: { env: "SITE_TOKEN" } } as const
    const unlisted = await connect(site.url, { auth })
    const error = await unlisted.run(Effect.flip(unlisted.download(`${site.url}/f`)))
    expect(error.message).toContain(`ferry remote set site --file-host ${cdn.host}`)
    expect(cdn.seen).toEqual([])

    const listed = await connect(site.url, { auth, fileHosts: [cdn.host] })
    expect((await listed.run(listed.download(`${site.url}/f`))).body).toBe("body")
    expect(site.seen[1]?.headers["x-key"]).toBe("hush")
    expect(Object.keys(cdn.seen[0]?.headers ?? {}).join()).not.toMatch(/key|authorization|cookie/)
  })

  it.each(["data:text/plain,x", "http://["])("does not follow %s", async (location) => {
    const client = await connect((await redirectTo(location)).url)
    expect((await client.run(Effect.flip(client.download("/f")))).message).toContain("no http or https URL")
  })
})
