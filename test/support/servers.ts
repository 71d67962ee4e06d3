import { spawn } from "node:child_process"
import { randomBytes } from "node:crypto"
import { mkdtempSync, rmSync } from "node:fs"
import type { Socket } from "node:net"
import { tmpdir } from "node:os"
import { join } from "node:path"
import pg from "pg"
import { natsKind } from "#embedded/nats"
import { findNatsServer } from "#embedded/nats-binary"
import { postgresKind } from "#embedded/postgres"
import type { ServerKind } from "#embedded/server-kind"
import { ensureServer, stopServer } from "#embedded/server-process"

/** Set by the global setup, for the test files that it precedes. */
export const CLUSTER_VARIABLE = "TEST_CLUSTER_URL"
/** The database in which the global setup has made a store. */
export const STORE_TEMPLATE = "empty_store"

export interface TestDatabase {
  readonly url: string
  /** Drops it, even while clients are connected. */
  readonly drop: () => Promise<void>
}

export interface TestServer {
  /** Holds a user and a password. */
  readonly url: string
  /** Of its first start. */
  readonly pid: number
  /** Stops the server and removes its data. May be called twice. */
  readonly stop: () => Promise<void>
  /** Stops the server and keeps its data, for an outage that lasts until `restart`. */
  readonly halt: () => Promise<void>
  /** Starts it again under the same URL, with its data or, with `wipe`, without. */
  readonly restart: (options?: { readonly wipe?: boolean }) => Promise<void>
}

/** Ends the server and removes its folder if this process dies first. Returns the way to call that off. */
const guard = (pid: number, folder: string): (() => void) => {
  const script = 'read -r _ || { kill -QUIT "$1"; sleep 2; rm -rf "$2"; }'
  const shell = spawn("/bin/sh", ["-c", script, "sh", String(pid), folder], {
    detached: true,
    stdio: ["pipe", "ignore", "ignore"],
  })
  shell.unref()
  ;(shell.stdin as Socket).unref()
  return () => void (shell.stdin.writableEnded || shell.stdin.end("\n"))
}

const startServer = async (kind: ServerKind, dataName: string): Promise<TestServer> => {
  const folder = mkdtempSync(join(tmpdir(), `ferry-test-${kind.folderName}-`))
  const first = await ensureServer(kind, folder)
  let dismissGuard = guard(first.pid, folder)
  const halt = async (): Promise<void> => {
    await stopServer(folder)
    dismissGuard()
  }
  return {
    url: kind.url(folder, first.port),
    pid: first.pid,
    halt,
    async stop() {
      await halt()
      rmSync(folder, { recursive: true, force: true })
    },
    async restart({ wipe = false } = {}) {
      await halt()
      if (wipe) rmSync(join(folder, dataName), { recursive: true, force: true })
      const next = await ensureServer(kind, folder)
      dismissGuard = guard(next.pid, folder)
      if (next.port !== first.port) throw new Error(`Port ${first.port} was taken while ${kind.name} was down.`)
    },
  }
}

const sayDownloads = (line: string): void => void (line.startsWith("Creating") || console.error(line))

/** Settings for data that need not outlive a power cut. */
export const FAST_SETTINGS = { fsync: "off", full_page_writes: "off", shared_buffers: "128MB" }

/** A PostgreSQL of the caller's own. Pass `{}` for the embedded server's settings, as a benchmark should. */
export const startPostgres = (settings: Record<string, string> = FAST_SETTINGS): Promise<TestServer> =>
  startServer(postgresKind({ say: sayDownloads, settings }), "cluster")

/** A NATS with JetStream of the caller's own. */
export const startNats = async (): Promise<TestServer> =>
  startServer(natsKind(await findNatsServer({ say: console.error })), "jetstream")

/** Runs one statement on a connection of its own. */
export const query = async <Row extends pg.QueryResultRow>(url: string, sql: string): Promise<Array<Row>> => {
  const client = new pg.Client(url)
  await client.connect()
  try {
    return (await client.query<Row>(sql)).rows
  } finally {
    await client.end()
  }
}

/** An empty database on the test run's cluster or, outside a test run, on a server of its own. */
export const createDatabase = async (template = "template1"): Promise<TestDatabase> => {
  const cluster = process.env[CLUSTER_VARIABLE]
  if (cluster === undefined) {
    const { url, stop } = await startPostgres()
    return { url, drop: stop }
  }
  const name = `test_${randomBytes(8).toString("hex")}`
  await query(cluster, `CREATE DATABASE ${name} TEMPLATE ${template}`)
  return {
    url: new URL(name, cluster).href,
    drop: async () => void (await query(cluster, `DROP DATABASE IF EXISTS ${name} WITH (FORCE)`)),
  }
}

/** The same with an empty store in it, which is copied in less time than the migrations take. */
export async function createStore(): Promise<TestDatabase> {
  const database = await createDatabase(STORE_TEMPLATE)
  await query(database.url, "update ferry_data.store set id = left(md5(gen_random_uuid()::text), 10)")
  return database
}
