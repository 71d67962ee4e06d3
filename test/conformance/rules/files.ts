import { randomBytes } from "node:crypto"
import { mkdtemp, rm, writeFile } from "node:fs/promises"
import { tmpdir } from "node:os"
import { join } from "node:path"
import * as Effect from "effect/Effect"
import { expect, it, onTestFinished } from "vitest"
import { type Context, named, unique } from "../context.ts"
import { bodyOf, file, sha256 } from "../saves.ts"

export function files(site: Context) {
  const hashOf = async (entity) => (await site.inspect(entity)).sha256
  const download = async (uri: string) => {
    const path = site.model.publicFilesUrl + encodeURI(uri.slice("public://".length))
    return (await fetch(new URL(path, site.url))).text()
  }
  const ownFile = async (uri: string, bytes: string) => {
    const own = named("file")
    await site.edit(own, { uri, bytes })
    return own
  }

  it.each(["public", "private"])("saves a %s file with its body, in a new folder", async (scheme) => {
    const uri = unique(`${scheme}://folder`, "/Grüße 1.txt")
    const sent = file(uri, uri)
    expect(await site.save(sent)).toMatchObject({ change: "created", fileUri: uri, warnings: [] })
    expect(await hashOf(sent)).toBe(sha256(uri))
    expect((await site.find(sent)).file).toEqual({ uri, sha256: sha256(uri) })
    expect(await site.save({ ...sent, body: bodyOf(uri) })).toMatchObject({ change: "unchanged", fileUri: uri })
  })

  it("gives a file its name, type and size, and makes it permanent", async () => {
    const sent = file(unique("public://folder", "/Grüße 1.txt"), "Grüße")
    await site.save(sent)
    expect(await site.attributes(sent)).toMatchObject({
      filename: "Grüße 1.txt",
      filemime: "text/plain",
      filesize: sent.body.size,
      status: true,
    })
  })

  it("takes a body in chunks that repeat, overlap or come early", async () => {
    const bytes = randomBytes(30)
    const chunk = async (offset: number, end: number) =>
      (await site.raw("upload", bytes.subarray(offset, end), { query: { ...bodyOf(bytes), offset } })).received
    const sent = file(unique("public://chunks", ".pdf"), "", { body: bodyOf(bytes) })
    expect([await chunk(0, 0), await chunk(0, 10), await chunk(0, 10), await chunk(20, 30), await chunk(0, 0)]).toEqual(
      [0, 10, 10, 10, 10],
    )
    expect(await site.save(sent)).toMatchObject({ code: "needs_body" })
    expect(await site.inspect(sent)).toBeUndefined()
    expect([await chunk(5, 20), await chunk(20, 30), await chunk(0, 0)]).toEqual([20, 30, 30])
    expect(await site.save(sent)).toMatchObject({ change: "created" })
    expect(await hashOf(sent)).toBe(sha256(bytes))
  })

  it("takes a body larger than any request from the client, also twice at once", async () => {
    const bytes = randomBytes(site.model.limits.requestBytes + 1)
    const folder = await mkdtemp(join(tmpdir(), "ferry-conformance-"))
    onTestFinished(() => rm(folder, { recursive: true }))
    await writeFile(join(folder, "body"), bytes)
    const upload = site.client.upload({ ...bodyOf(bytes), path: join(folder, "body") })
    await Effect.runPromise(Effect.all([upload, upload], { concurrency: 2 }))
    const copies = [1, 2].map(() => file(unique("private://large", ".pdf"), "", { body: bodyOf(bytes) }))
    expect(await site.saveAll(copies)).toMatchObject(Array(2).fill({ change: "created" }))
    for (const copy of copies) {
      expect(await hashOf(copy)).toBe(sha256(bytes))
      await site.remove(copy)
    }
  })

  it("drops a body that has another hash", async () => {
    const right = unique("right")
    const query = { ...bodyOf(right), offset: 0 }
    expect(await site.raw("upload", Buffer.from(unique("wrong")), { query })).toMatchObject({
      status: 400,
      code: "invalid",
    })
    expect(await site.raw("upload", Buffer.from(`${right}, and more`), { query })).toMatchObject({
      status: 400,
      code: "invalid",
    })
    expect((await site.raw("upload", Buffer.alloc(0), { query })).received).toBe(0)
    const body = { ...bodyOf(right), base64: btoa(unique("wrong")) }
    expect(await site.save(file(unique("public://wrong", ".txt"), "", { body }))).toMatchObject({ code: "invalid" })
  })

  it("saves an empty body, and warns of a file with none", async () => {
    const [empty, lost] = [
      file(unique("public://empty", ".txt"), ""),
      file(unique("public://lost", ".txt"), "", { body: null }),
    ]
    expect(await site.saveAll([empty, lost])).toMatchObject([
      { warnings: [] },
      { warnings: [expect.stringContaining("no body")] },
    ])
    expect([await hashOf(empty), await hashOf(lost)]).toEqual([sha256(""), null])
  })

  it("gives a file a free name beside one of the destination's, and keeps that name", async () => {
    const uri = unique("public://logo", ".txt")
    await ownFile(uri, "ours")
    const sent = file(uri, "theirs")
    const fileUri = uri.replace(".txt", "_0.txt")
    expect(await site.save(sent)).toMatchObject({ change: "created", fileUri })
    expect(await site.save({ ...sent, digest: "another" })).toMatchObject({ change: "unchanged", fileUri })
    expect(await site.save(file(uri, "theirs, anew", { uuid: sent.uuid }))).toMatchObject({
      change: "updated",
      fileUri,
    })
    expect([await download(uri), await download(fileUri)]).toEqual(["ours", "theirs, anew"])
  })

  it.each(["the destination", "Ferry"])(
    "shares a body that %s put at the URI, and never replaces it for one file",
    async (who) => {
      const uri = unique("public://shared", ".txt")
      const [first, second] = [file(uri, uri), file(uri, uri)]
      await (who === "Ferry" ? site.save(first) : ownFile(uri, uri))
      expect(await site.save(second)).toMatchObject({ change: "created", fileUri: uri })
      const { fileUri } = await site.save(file(uri, "changed", { uuid: second.uuid }))
      expect([await download(uri), await download(fileUri)]).toEqual([uri, "changed"])
    },
  )

  it("gives files that race for one URI a body each", async () => {
    const uri = unique("public://raced", ".txt")
    const results = await Promise.all(["a", "b", "c"].map((bytes) => site.save(file(uri, bytes))))
    expect(await Promise.all(results.map(({ fileUri }) => download(fileUri)))).toEqual(["a", "b", "c"])
  })

  it("keeps a body that was replaced on the destination", async () => {
    const uri = unique("public://replaced", ".txt")
    const sent = file(uri, "first")
    await site.save(sent)
    await site.edit(sent, { bytes: "ours, and longer" })
    expect(await site.find(sent)).toMatchObject({ record: { edited: true }, file: { sha256: null } })
    const second = file(uri, "second", { uuid: sent.uuid })
    expect(await site.save(second)).toMatchObject({ reason: "edited" })
    const { fileUri } = await site.save({ ...second, overwrite: true })
    expect([await download(uri), await download(fileUri)]).toEqual(["ours, and longer", "second"])
  })

  it("needs no body for a dry run", async () => {
    const sent = file(unique("public://dry", ".txt"), "", { body: bodyOf(unique("absent")) })
    expect(await site.save(sent, { dryRun: true })).toMatchObject({ change: "created", id: 0 })
  })
}
