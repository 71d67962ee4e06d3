import { execFileSync } from "node:child_process"
import { once } from "node:events"
import * as fs from "node:fs"
import { createServer } from "node:net"
import { join } from "node:path"
import * as Effect from "effect/Effect"
import { expect, onTestFinished, test } from "vitest"
import { query } from "../../../test/support/servers.ts"
import { findNatsServer } from "../src/nats-binary.ts"
import { embeddedNats, embeddedPostgres } from "../src/servers.ts"
import { buildHolder, hold, newDataDir, scratchFolder, SERVERS, serversOf, useJetStream } from "./fixtures.ts"

const NOBODY = 65534
const isRoot = process.geteuid?.() === 0
const say = (): void => {}

const using = <A>(start: typeof embeddedNats, dataDir: string, work: (url: string) => Promise<A>): Promise<A> =>
  Effect.runPromise(Effect.scoped(Effect.flatMap(start({ dataDir, say }), (url) => Effect.promise(() => work(url)))))

const failureOf = async (start: typeof embeddedNats, dataDir: string): Promise<string> =>
  (await Effect.runPromise(Effect.flip(Effect.scoped(start({ dataDir, say }))))).message

test("servers in an awkward folder keep their data, listen on loopback and guard their passwords", async () => {
  const dataDir = newDataDir(`it's "größe" $HOME 渡し/${"long ".repeat(40)}`)
  await using(embeddedPostgres, dataDir, (url) => query(url, "CREATE TABLE mark AS SELECT 'é渡' AS text"))

  await using(embeddedPostgres, dataDir, (postgres) =>
    using(embeddedNats, dataDir, async (nats) => {
      expect(await query(postgres, "SELECT length(text) FROM mark")).toEqual([{ length: 2 }])
      expect(await query(postgres, "SHOW fsync")).toEqual([{ fsync: "on" }])
      expect(await query(postgres, "SHOW max_wal_size")).toEqual([{ max_wal_size: "4GB" }])
      expect(await query(postgres, "SHOW listen_addresses")).toEqual([{ listen_addresses: "127.0.0.1" }])
      await useJetStream(nats)
      await expect(query(postgres.replace(/:\w+@/, ":wrong@"), "SELECT 1")).rejects.toThrow("authentication failed")
      await expect(useJetStream(nats.replace(/:\w+@/, ":wrong@"))).rejects.toThrow(/authorization/i)

      const logs = SERVERS.map((server) => fs.readFileSync(join(dataDir, server, "server.log"), "utf8"))
      const pids = serversOf(dataDir).map(({ pid }) => pid)
      const commandLines = execFileSync("ps", ["-ww", "-o", "args=", "-p", pids.join(",")], { encoding: "utf8" })
      for (const url of [postgres, nats]) expect(logs + commandLines).not.toContain(new URL(url).password)
    }),
  )
  for (const file of ["postgres/password", "nats/password", "nats/nats.conf"]) {
    expect(fs.statSync(join(dataDir, file)).mode & 0o777).toBe(0o600)
  }
  expect(fs.readFileSync(join(dataDir, ".gitignore"), "utf8")).toBe("*\n")
  expect(serversOf(dataDir)).toEqual([])
})

test("a server whose former port is taken moves to another", async () => {
  const dataDir = newDataDir()
  const port = await using(embeddedNats, dataDir, async (url) => Number(new URL(url).port))
  const squatter = createServer().listen(port, "127.0.0.1")
  onTestFinished(() => void squatter.close())
  await once(squatter, "listening")
  await using(embeddedNats, dataDir, useJetStream)
})

test("a folder that already holds files is not hidden from git", async () => {
  const dataDir = scratchFolder()
  fs.writeFileSync(join(dataDir, "notes.txt"), "")
  await using(embeddedNats, dataDir, useJetStream)
  expect(fs.readdirSync(dataDir).sort()).toEqual(["nats", "notes.txt"])
})

test("a file in place of the data folder gives one line", async () => {
  const file = join(scratchFolder(), "file")
  fs.writeFileSync(file, "")
  expect(await failureOf(embeddedPostgres, file)).toMatch(/^Could not start .*file.*Set FERRY_DATA_DIR.*\.$/)
})

test("a server that does not start gives PostgreSQL's reason in one line", async () => {
  const dataDir = newDataDir()
  await using(embeddedPostgres, dataDir, async () => {})
  fs.writeFileSync(join(dataDir, "postgres", "cluster", "global", "pg_control"), Buffer.alloc(8192))
  expect(await failureOf(embeddedPostgres, dataDir)).toMatch(/^.*did not start: database files are incompatible.*$/)
})

/** An install elsewhere, with no dependencies beside it. */
const install = async (folder: string): Promise<string> => {
  fs.mkdirSync(folder, { recursive: true })
  fs.writeFileSync(join(folder, "package.json"), JSON.stringify({ type: "module" }))
  return buildHolder(folder, { sweep: true })
}

test("runs from an install in a folder closed to other users", async () => {
  const home = scratchFolder()
  const { postgres } = await hold(await install(home), newDataDir("data", home)).urls()
  expect(await query(postgres, "SELECT 1 AS n")).toEqual([{ n: 1 }])
  expect(fs.statSync(home).mode & 0o777).toBe(0o700)
})

test.runIf(isRoot)(
  "runs as a normal user from a read-only install, and root keeps out of that user's data",
  async () => {
    const home = scratchFolder()
    const script = await install(join(home, "install"))
    // Root's Node and nats-server may lie in root's home.
    const [node, natsServer] = [join(home, "node"), join(home, "nats-server")]
    fs.copyFileSync(process.execPath, node)
    fs.copyFileSync(await findNatsServer({ say }), natsServer)
    fs.chownSync(home, NOBODY, NOBODY)

    const dataDir = newDataDir("data", home)
    const env = { HOME: home, TMPDIR: home, FERRY_NATS_SERVER: natsServer }
    const holder = hold(script, dataDir, env, { uid: NOBODY, gid: NOBODY, cwd: home, node })
    const urls = await holder.urls()
    expect(await query(urls.postgres, "SELECT 1 AS n")).toEqual([{ n: 1 }])
    await useJetStream(urls.nats)
    expect(await failureOf(embeddedPostgres, dataDir)).toMatch(/belongs to another user/)
    expect((await holder.leave()).code).toBe(0)
    expect(serversOf(dataDir)).toEqual([])
  },
)
