import { randomBytes } from "node:crypto"
import { readFileSync, statSync, truncateSync, utimesSync, writeFileSync } from "node:fs"
import { type FileHandle, open } from "node:fs/promises"
import { join } from "node:path"
import { gzipSync } from "node:zlib"
import * as Effect from "effect/Effect"
import { describe, expect, it, onTestFinished, vi } from "vitest"
import { makeBodyStore } from "../src/bodies.ts"
import { BODY, connect, HALF, makeFolder, sendFile, serve, type Serving, stored } from "./support.ts"

async function setUp(handle: Parameters<typeof serve>[0], maxBytes?: number) {
  const site = await serve(handle)
  const client = await connect(site.url, { retries: 2 })
  const disk = makeFolder(maxBytes)
  const effect = (expectedSize: number | null, path = "/a.bin?key=hush") =>
    disk.store.download(client.transport, { url: site.url + path, key: "../../key", expectedSize })
  const download = async (expectedSize: number | null = null, path?: string) => {
    const result = await client.run(effect(expectedSize, path))
    // What is on disk must be what the hash says, and nothing else may be there.
    if ("lost" in result) expect(disk.files()).toEqual([])
    else expect(result).toMatchObject(stored(readFileSync(disk.store.pathOf(result.sha256))))
    expect(disk.files().filter((file) => file.startsWith("partial"))).toEqual([])
    return result
  }
  const failure = async (expectedSize: number | null = null) => {
    const error = await client.run(Effect.flip(effect(expectedSize)))
    expect(disk.files()).toEqual([])
    expect(error.message).not.toContain("hush")
    return error
  }
  return { ...disk, site, client, download, failure }
}

describe("storing", () => {
  it.each([0, 10, BODY.length])("keeps a body of %i bytes under its hash", async (size) => {
    const body = BODY.subarray(0, size)
    const { download, files, store, client } = await setUp((q, r) => sendFile(q, r, { body }))
    const { sha256 } = stored(body)
    expect(await download(size)).toEqual({ sha256, size })
    expect(files()).toEqual([join(sha256.slice(0, 2), sha256.slice(2))])
    expect(await client.run(store.has(sha256))).toBe(true)
    await client.run(Effect.repeatN(store.remove(sha256), 1))
    expect(await client.run(store.has(sha256))).toBe(false)
  })

  it("refreshes an identical body, and replaces a damaged one", async () => {
    const { download, store } = await setUp((q, r) => sendFile(q, r))
    await download()
    const path = store.pathOf(stored(BODY).sha256)
    const { ino } = statSync(path)
    utimesSync(path, 1, 1)
    await download()
    expect(statSync(path).mtimeMs).toBeGreaterThan(1000)
    expect(statSync(path).ino).toBe(ino)
    truncateSync(path, 5)
    expect(await download()).toEqual(stored(BODY))
  })

  it("takes nothing but a hash as a name", async () => {
    const { store } = makeFolder()
    expect(() => store.pathOf("../x")).toThrow()
    expect(await Effect.runPromise(store.has("../x"))).toBe(false)
  })

  it("keeps a whole body that differs from its filesize, with a note", async () => {
    const { download } = await setUp((q, r) => sendFile(q, r))
    expect(await download(BODY.length + 1)).toMatchObject({ note: expect.stringContaining("says 1200001") })
  })

  it("goes by the filesize where the server gives no length", async () => {
    const { download, failure } = await setUp((_, response) => response.writeHead(200).end("12345"))
    expect((await failure(9)).message).toContain("cut off at 5 of 9 bytes")
    expect(await download(5)).toEqual(stored("12345"))
  })

  it("unpacks a body that was compressed unasked, but not a .gz file", async () => {
    const packed = gzipSync(BODY)
    const { download } = await setUp((_, r) => r.setHeader("content-encoding", "gzip").end(packed))
    expect(await download(BODY.length)).toEqual(stored(BODY))
    expect(await download(packed.length)).toEqual(stored(packed))
  })

  it("refuses a body past the limit, announced or not", async () => {
    const { failure } = await setUp((q, r, count) => (count === 1 ? sendFile(q, r) : r.write(BODY)), HALF)
    expect(await failure()).toMatchObject({ reason: "too_large" })
    expect(await failure()).toMatchObject({ reason: "too_large" })
  })

  it.each(["writev", "sync"] as const)("reports a disk that is full at %s, and leaves nothing", async (method) => {
    const { failure, site } = await setUp((q, r) => sendFile(q, r))
    const handle = await open(import.meta.filename)
    await handle.close()
    const full = Object.assign(new Error("no space"), { code: "ENOSPC" })
    const spy = vi.spyOn(Object.getPrototypeOf(handle) as FileHandle, method).mockRejectedValue(full)
    onTestFinished(() => spy.mockRestore())
    expect(await failure()).toMatchObject({ _tag: "DiskFull", message: expect.stringContaining("is full") })
    expect(site.seen).toHaveLength(1)
  })

  it("reports a folder that cannot be used", async () => {
    const { folder, client, site } = await setUp((q, r) => sendFile(q, r))
    writeFileSync(join(folder, "file"), "")
    const request = { url: site.url, key: "k", expectedSize: 1 }
    const error = await client.run(Effect.flip(makeBodyStore(join(folder, "file")).download(client.transport, request)))
    expect(error.message).toContain("FERRY_FILES_DIR")
    expect(error._tag).toBe("FerryError")
  })
})

describe("lost bodies", () => {
  it.each([401, 403, 404, 410])("takes %i as lost", async (status) => {
    const { download } = await setUp((_, response) => response.writeHead(status).end("no"))
    expect(await download()).toEqual({ lost: `the server answered ${status}` })
  })

  it("says how to list a host", async () => {
    const cdn = await serve((q, r) => sendFile(q, r))
    const { download } = await setUp((_, response) => response.writeHead(302, { location: cdn.url }).end())
    expect(await download()).toEqual({ lost: expect.stringContaining(`--file-host ${cdn.host}`) })
  })

  it("tells a login page from an HTML file", async () => {
    const { download } = await setUp(({ url }, response) =>
      url.startsWith("/private")
        ? response.writeHead(302, { location: "/user/login" }).end()
        : response.writeHead(200, { "content-type": "text/html; charset=UTF-8" }).end("<form>"),
    )
    for (const path of ["/private.pdf", "/private.html", "/in-place.pdf"]) {
      expect(await download(500, path)).toEqual({ lost: expect.stringContaining("login page") })
    }
    expect(await download(null, "/page.html")).toEqual(stored("<form>"))
    expect(await download(6, "/mislabelled.txt")).toEqual(stored("<form>"))
  })
})

describe("broken downloads", () => {
  const breakOnce = (first: Serving, then: Serving = first) =>
    setUp((q, r, count) => sendFile(q, r, count === 1 ? { ...first, upTo: HALF } : then))
  const OLD = { "last-modified": "Mon, 01 Jan 2001 00:00:00 GMT" }

  it.each<Record<string, string>>([{ etag: '"v1"' }, OLD])("resumes by %o", async (validators) => {
    const { download, client } = await breakOnce({ validators })
    expect(await download()).toEqual(stored(BODY))
    expect(client.attempts.map(({ status }) => status)).toEqual([200, 206])
    expect(client.attempts.reduce((sum, { bytes }) => sum + bytes, 0)).toBe(BODY.length)
  })

  it.each<Record<string, string>>([{}, { etag: 'W/"v1"' }, { ...OLD, date: OLD["last-modified"] }])(
    "starts again where %o cannot vouch for the bytes",
    async (validators) => {
      const { download, site } = await breakOnce({ validators })
      expect(await download()).toEqual(stored(BODY))
      expect(site.seen[1]?.headers.range).toBeUndefined()
    },
  )

  it.each([false, true])("never splices a changed file (If-Range ignored: %s)", async (ignoreIfRange) => {
    const body = randomBytes(BODY.length)
    const { download } = await breakOnce({}, { body, validators: { etag: '"v2"' }, ignoreIfRange })
    expect(await download()).toEqual(stored(body))
  })

  it("starts again after a 416", async () => {
    const { download } = await setUp((q, r, count) =>
      q.headers.range ? r.writeHead(416).end() : sendFile(q, r, count === 1 ? { upTo: HALF } : {}),
    )
    expect(await download()).toEqual(stored(BODY))
  })

  it("spends no retry while it gains ground", async () => {
    const { download, site } = await setUp((q, r) => sendFile(q, r, { upTo: 100_000 }))
    expect(await download()).toEqual(stored(BODY))
    expect(site.seen.length).toBeGreaterThanOrEqual(12)
  })

  it("fails where it never gets further", async () => {
    const { failure, site } = await setUp((q, r) => sendFile(q, r, { upTo: HALF, validators: {} }))
    expect((await failure()).message).toContain("cut off")
    expect(site.seen).toHaveLength(3)
  })

  it("fails on ranges that never fit", async () => {
    const { failure } = await setUp((_, r) => r.writeHead(206, { "content-range": "bytes 5-6/7" }).end("ab"))
    expect(await failure()).toMatchObject({ reason: "malformed" })
  })
})
