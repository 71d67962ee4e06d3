import { spawn } from "node:child_process"
import { once } from "node:events"
import { chmodSync, mkdtempSync, rmSync, writeFileSync } from "node:fs"
import { type AddressInfo, createServer } from "node:net"
import { tmpdir } from "node:os"
import { join } from "node:path"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest"
import { databaseLayer, unmigratedDatabaseLayer } from "#database/connection"
import { probeDatabase } from "#database/probe"
import { type Db, execute, holdBackend, query, queryOne, retryOnOutage, transaction } from "#database/sql"
import { findOrUnpackProgram, hasApt } from "#embedded/debian-package"
import { destinationFor, differences, ring, startSimulator } from "#simulator/index"
import { ferry } from "../../../test/e2e/command.ts"
import { startProxy } from "../../../test/faults/proxy.ts"
import { until } from "../../../test/faults/until.ts"
import { createDatabase, query as asOtherClient, startNats, type TestDatabase } from "../../../test/support/servers.ts"

const STATE = `select current_setting('enable_seqscan') as seqscan, current_setting('transaction_isolation') as isolation,
  current_setting('idle_in_transaction_session_timeout') as idle, (select count(*)::int from pg_prepared_statements) as prepared`
const FERRYS = { seqscan: "off", isolation: "read committed", idle: "10s", prepared: 0 }

async function freePort() {
  const listener = createServer().listen(0, "127.0.0.1")
  await once(listener, "listening")
  const { port } = listener.address() as AddressInfo
  await once(listener.close(), "close")
  return port
}

describe.runIf(hasApt(process.env))("through PgBouncer", () => {
  const folder = mkdtempSync(join(tmpdir(), "ferry-pgbouncer-"))
  let [database, port, stop] = [undefined as unknown as TestDatabase, 0, async () => {}]
  const urlOf = (pool: string) => Object.assign(new URL(pool, database.url), { port }).href
  const run = <A>(url: string, work: Db<A, unknown>) => Effect.runPromise(Effect.provide(work, databaseLayer(url, {})))

  beforeAll(async () => {
    const { file, env } = await findOrUnpackProgram("pgbouncer")
    ;[database, port] = await Promise.all([createDatabase(), freePort()])
    const direct = new URL(database.url)
    const name = direct.pathname.slice(1)
    await asOtherClient(database.url, `alter database ${name} set default_transaction_isolation = serializable`)
    const server = `host=127.0.0.1 port=${direct.port} dbname=${name}`
    // In turns, a client gets another backend for each transaction.
    const config = `[databases]
      shared = ${server} pool_size=4
      single = ${server} pool_size=1
      slow = ${server} pool_size=1
      session = ${server} pool_mode=session
      statement = ${server} pool_mode=statement
      [pgbouncer]
      pool_mode = transaction
      server_round_robin = 1
      listen_addr = 127.0.0.1
      listen_port = ${port}
      unix_socket_dir =
      auth_type = scram-sha-256
      auth_file = ${join(folder, "users")}`
    writeFileSync(join(folder, "pgbouncer.ini"), config.replace(/^ +/gm, ""))
    writeFileSync(join(folder, "users"), `"${direct.username}" "${direct.password}"\n`)
    chmodSync(folder, 0o755)
    const user = process.geteuid?.() === 0 ? ["-u", "nobody"] : []
    const child = spawn(file, [...user, join(folder, "pgbouncer.ini")], { env })
    const ended = once(child, "exit")
    stop = async () => void (child.kill("SIGKILL"), await ended)
    let log = ""
    child.stderr.on("data", (text) => (log += text))
    await until("PgBouncer is up", () => log.includes("process up") || child.exitCode !== null)
    expect(log).toContain("process up")
  })

  afterAll(async () => {
    await stop()
    await database.drop()
    rmSync(folder, { recursive: true, force: true })
  })

  test.concurrent("a site is migrated, pulled, pushed, audited and rolled back", async ({ onTestFinished }) => {
    const site = ring(30)
    const copy = destinationFor(site)
    const [nats, source, destination] = await Promise.all([startNats(), startSimulator(site), startSimulator(copy)])
    onTestFinished(async () => void (await Promise.all([nats.stop(), source.close(), destination.close()])))
    const env = { FERRY_DATABASE_URL: urlOf("shared"), FERRY_NATS_URL: nats.url, FERRY_DATA_DIR: folder, PW: "ferry" }
    const command = async (...args: Array<string>) => {
      const { code, stdout, stderr } = await ferry(env, ...args)
      expect(code, stderr).toBe(0)
      return stdout
    }
    const resultOf = async (...args: Array<string>) => JSON.parse(await command(...args, "--json"))
    await command("remote", "add", "site", source.url)
    await command(
      "remote",
      "add",
      "copy",
      destination.url,
      "--auth",
      "basic",
      "--user",
      "ferry",
      "--password-env",
      "PW",
    )
    expect(await resultOf("pull", "site")).toMatchObject({ state: "done", created: 30 })
    expect(await asOtherClient(urlOf("shared"), "select title from content.node_page")).toHaveLength(30)
    const push = await resultOf("push", "copy")
    expect(push).toMatchObject({ state: "done", created: 30 })
    expect(differences(site, copy)).toEqual([])
    expect(await resultOf("audit", "site")).toMatchObject({ totals: { entities: 30 }, brokenLinks: [] })
    expect(await resultOf("rollback", push.push)).toMatchObject({ deleted: 30, left: 0 })
  })

  test.concurrent("a silent connection is replaced, and a long statement is left alone", async ({ onTestFinished }) => {
    const proxy = await startProxy(urlOf("shared"))
    onTestFinished(proxy.close)
    const on = (url: string, work: Db<unknown>) => Effect.runPromise(Effect.provide(work, unmigratedDatabaseLayer(url)))
    const afterSilence = Effect.andThen(Effect.sync(proxy.silence), retryOnOutage(query("select 7 as n")))
    const long = query("select 8 as n from pg_sleep(13)")
    const answers = await Promise.all([on(proxy.url, afterSilence), on(urlOf("shared"), long), on(urlOf("slow"), long)])
    expect(answers).toEqual([[{ n: 7 }], [{ n: 8 }], [{ n: 8 }]])
  })

  test("every statement has Ferry's settings, and the next client of the backend has none", async () => {
    const untouched = await asOtherClient(urlOf("single"), STATE)
    expect(untouched).toEqual([{ seqscan: "on", isolation: "serializable", idle: "0", prepared: 0 }])
    const story = Effect.gen(function* () {
      const read = queryOne(`${STATE} where $1`, [true])
      const seen = [yield* read, yield* transaction(read)]
      yield* Effect.flip(query("select 1 / $1::int", [0]))
      yield* Effect.flip(transaction(query("select 1 / 0")))
      yield* Effect.scoped(Effect.flatMap(holdBackend, (here) => here(execute("create temporary table mine ()"))))
      expect(
        yield* Effect.promise(() => asOtherClient(urlOf("single"), `${STATE} where to_regclass('mine') is null`)),
      ).toEqual(untouched)
      return [...seen, yield* read]
    })
    expect(await run(urlOf("single"), story)).toEqual([FERRYS, FERRYS, FERRYS])
  })

  test("a write whose commit fails is an error", async () => {
    await asOtherClient(database.url, "create table once (n int unique deferrable initially deferred)")
    const failure = await run(urlOf("single"), Effect.flip(execute("insert into once values ($1), ($1)", [1])))
    expect(failure.cause).toMatchObject({ code: "23505" })
  })

  test("an interrupted statement is cancelled", async () => {
    const sleepers = (count: number) =>
      until(`${count} statements sleep`, async () => {
        const text = "select from pg_stat_activity where datname = current_database() and wait_event = 'PgSleep'"
        return (await asOtherClient(database.url, text)).length === count
      })
    const story = Effect.gen(function* () {
      const sleeper = yield* Effect.fork(execute("select pg_sleep(600)"))
      yield* Effect.promise(() => sleepers(1))
      yield* Fiber.interrupt(sleeper)
      return yield* Effect.promise(() => sleepers(0))
    })
    expect(await run(urlOf("shared"), story)).toBe(true)
  })

  test("statements are prepared behind a plain proxy, and where the address promises whole sessions", async () => {
    const proxy = await startProxy(database.url)
    onTestFinished(proxy.close)
    const urls = [proxy.url, `${urlOf("session")}?pool_mode=session`, urlOf("session")]
    const states = await Promise.all(urls.map((url) => run(url, queryOne(`${STATE} where $1`, [true]))))
    expect(states).toEqual([{ ...FERRYS, prepared: 1 }, { ...FERRYS, prepared: 1 }, FERRYS])
    const probes = await Effect.runPromise(Effect.forEach(urls, (url) => probeDatabase(url, {})))
    expect(probes.map(({ pooler }) => pooler)).toEqual([false, true, true])
  })

  test("statement mode is refused at once", async () => {
    await expect(run(urlOf("statement"), Effect.void)).rejects.toThrow(/statement mode.*pool_mode = transaction/)
  })
})
