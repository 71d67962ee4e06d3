import { cpSync, mkdtempSync, readFileSync, rmSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { expect, onTestFinished } from "vitest"
import { runFerry } from "../support/ferry.ts"
import { createDatabase, query } from "../support/servers.ts"
import { type Hosts, LOGIN } from "./answers.ts"

export const readRecorded = (release: string, name: string): string =>
  readFileSync(join(import.meta.dirname, release, name), "utf8")

/** An empty database and data folder, until the test ends. */
export async function emptyStore(natsUrl: string) {
  const { url, drop } = await createDatabase()
  const dataDir = mkdtempSync(join(tmpdir(), "ferry-upgrade-"))
  onTestFinished(async () => {
    await drop()
    rmSync(dataDir, { recursive: true })
  })
  const env = { FERRY_DATABASE_URL: url, FERRY_NATS_URL: natsUrl, FERRY_DATA_DIR: dataDir, ...LOGIN }
  async function exitingWith(expected: number, ...args: Array<string>): Promise<string> {
    const { code, stdout, stderr } = await runFerry(args, env)
    expect(code, stderr + stdout).toBe(expected)
    return stdout
  }
  return { url, dataDir, exitingWith, ferry: (...args: Array<string>) => exitingWith(0, ...args) }
}

/** The store that a release recorded. The first command migrates it. */
export async function releasedStore(release: string, natsUrl: string, hosts: Hosts) {
  const store = await emptyStore(natsUrl)
  let dump = readRecorded(release, "store.sql")
  for (const [placeholder, host] of Object.entries(hosts)) dump = dump.replaceAll(placeholder, host)
  await query(store.url, dump)
  cpSync(join(import.meta.dirname, release, "files"), join(store.dataDir, "files"), { recursive: true })
  return store
}
