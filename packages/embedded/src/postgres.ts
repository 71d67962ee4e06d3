import * as fs from "node:fs"
import { join } from "node:path"
import { FerryError } from "#protocol/errors"
import { passwordOf, readIfThere, writePrivately } from "./files.ts"
import {
  asFlags,
  findPostgres,
  type PostgresBuild,
  type PostgresSearch,
  unprivilegedAccount,
} from "./postgres-build.ts"
import type { Account, Command, ServerKind } from "./server-kind.ts"
import { causeIn, runCommand } from "./spawn.ts"

const USER = "ferry"
const STAGING_PREFIX = "initdb-"
const PID_FILE_STATUS_LINE = 7

/**
 * Written once into a new cluster's `postgresql.conf`, where its owner may change them.
 * lz4 is left off, since rows stored with it would tie the cluster to the builds that have it.
 */
const TUNING = {
  max_connections: "200",
  shared_buffers: "256MB",
  max_wal_size: "4GB",
  work_mem: "16MB",
  // A failed statement's text may hold content from the source.
  log_min_error_statement: "panic",
}

export interface PostgresOptions extends PostgresSearch {
  /** Overrides of `postgresql.conf`. With `fsync: "off"`, a new cluster is not flushed either. */
  readonly settings?: Readonly<Record<string, string>>
}

/**
 * How the account reaches a folder. Those above it may be closed to it, as `/root` is, and are not ours to open.
 * On Linux an inherited descriptor leads straight in.
 */
const reach = (
  path: string,
  account: Account | undefined,
): Pick<Command, "account" | "openFolder"> & { path: string } =>
  account !== undefined && process.platform === "linux"
    ? { account, openFolder: path, path: "/proc/self/fd/3" }
    : { account, path }

const handOver = (path: string, account: Account | undefined): void => {
  if (account === undefined || fs.statSync(path).uid === account.uid) return
  // The top folder goes last, since its owner is what the check above reads.
  for (const name of [...fs.readdirSync(path, { recursive: true, encoding: "utf8" }), ""]) {
    fs.lchownSync(join(path, name), account.uid, account.gid)
  }
}

const removeAbandonedStaging = (folder: string): void => {
  for (const name of fs.readdirSync(folder).filter((entry) => entry.startsWith(STAGING_PREFIX))) {
    try {
      fs.rmSync(join(folder, name), { recursive: true, force: true })
    } catch {
      // A killed run's `initdb` is still writing there. It is in nobody's way, and the next start removes it.
    }
  }
}

/** The cluster gets its name only when complete, so that a killed run leaves no half of one. */
const createCluster = async (
  folder: string,
  { bin, env }: PostgresBuild,
  account: Account | undefined,
  flush: boolean,
) => {
  const staging = fs.mkdtempSync(join(folder, STAGING_PREFIX))
  try {
    writePrivately(join(staging, "password"), passwordOf(folder))
    handOver(staging, account)
    const { path, ...access } = reach(staging, account)
    const cluster = join(path, "cluster")
    const args = [
      ...["--pgdata", cluster, "--username", USER, "--pwfile", join(path, "password"), "--auth", "scram-sha-256"],
      ...["--encoding", "UTF8", "--locale", "C", "--no-instructions"],
      ...(flush ? [] : ["--no-sync"]),
    ]
    const { ok, output } = await runCommand({ file: join(bin, "initdb"), args, env, ...access })
    if (!ok) {
      throw new FerryError({
        message: `Could not create a database in ${folder}: ${causeIn(output)}. Set FERRY_DATA_DIR to another folder, or set FERRY_DATABASE_URL.`,
      })
    }
    // `initdb` takes settings only from version 16 on.
    const tuning = Object.entries(TUNING).map(([name, value]) => `${name} = ${value}\n`)
    fs.appendFileSync(join(staging, "cluster", "postgresql.conf"), tuning.join(""), { flush })
    fs.renameSync(join(staging, "cluster"), join(folder, "cluster"))
  } finally {
    fs.rmSync(staging, { recursive: true, force: true })
  }
}

const pidFileOf = (folder: string): string => join(folder, "cluster", "postmaster.pid")
const pidFileLines = (folder: string): Array<string> => readIfThere(pidFileOf(folder))?.split("\n") ?? []

export const postgresKind = ({ settings = {}, ...search }: PostgresOptions): ServerKind => ({
  name: "PostgreSQL",
  folderName: "postgres",
  setting: "FERRY_DATABASE_URL",

  async prepare(folder, formerPid) {
    const account = unprivilegedAccount()
    const build = await findPostgres(folder, search)
    const cluster = join(folder, "cluster")
    removeAbandonedStaging(folder)
    if (!fs.existsSync(cluster)) {
      search.say(`Creating a PostgreSQL database in ${folder}.`)
      await createCluster(folder, build, account, settings.fsync !== "off")
    } else if (!fs.existsSync(join(folder, "password"))) {
      throw new FerryError({
        message: `The database's password file ${join(folder, "password")} is gone. Restore it, or remove ${folder} to start with an empty store.`,
      })
    }
    // A data folder that was copied or restored has lost the owner and mode that PostgreSQL insists on.
    handOver(cluster, account)
    fs.chmodSync(cluster, 0o700)
    // PostgreSQL would take any process that has inherited the PID for a running server.
    if (formerPid !== undefined && pidFileLines(folder)[0] === String(formerPid)) fs.rmSync(pidFileOf(folder))

    const { path, ...access } = reach(cluster, account)
    // No Unix socket: its path is limited to about 100 bytes, and the data folder's is not.
    const network = { listen_addresses: "127.0.0.1", unix_socket_directories: "" }
    return (port) => ({
      file: join(build.bin, "postgres"),
      env: build.env,
      args: ["-D", path, "-p", String(port), ...asFlags({ ...settings, ...network })],
      ...access,
    })
  },

  isReady(folder, pid) {
    const lines = pidFileLines(folder)
    return lines[0] === String(pid) && lines[PID_FILE_STATUS_LINE]?.trim() === "ready"
  },

  url: (folder, port) => `postgres://${USER}:${passwordOf(folder)}@127.0.0.1:${port}/postgres`,
})
