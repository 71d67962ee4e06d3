import { randomBytes } from "node:crypto"
import { mkdtempSync, rmSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { type SimulatedSite, startSimulator } from "#simulator/index"
import { runFerry, startFerry } from "../support/ferry.ts"
import { createDatabase, startNats } from "../support/servers.ts"

/** `ferry up` on servers of its own, with a token, and with the site registered as the remote `demo`. */
export async function startStack(site: SimulatedSite) {
  const [drupal, database, nats] = await Promise.all([startSimulator(site), createDatabase(), startNats()])
  const folder = mkdtempSync(join(tmpdir(), "ferry-browser-"))
  const token = randomBytes(16).toString("hex")
  const env = { FERRY_DATABASE_URL: database.url, FERRY_NATS_URL: nats.url, FERRY_DATA_DIR: folder }
  const up = startFerry(["up"], { ...env, FERRY_CONSOLE_PORT: "0", FERRY_OPS_PORT: "0", FERRY_CONSOLE_TOKEN: token })

  async function stop(): Promise<void> {
    up.child.kill()
    await up.done
    await Promise.all([drupal.close(), database.drop(), nats.stop()])
    rmSync(folder, { recursive: true, force: true })
  }

  /** Registers a simulated destination, with the account that it has by default. */
  async function addDestination(name: string, url: string): Promise<void> {
    const password = join(folder, "password")
    writeFileSync(password, "ferry")
    const login = ["--auth", "basic", "--user", "ferry", "--password-file", password]
    const added = await runFerry(["remote", "add", name, url, ...login], env)
    if (added.code !== 0) throw new Error(added.stderr)
  }

  async function audit(): Promise<void> {
    const { code, stderr } = await runFerry(["audit", "demo"], env)
    if (code !== 0) throw new Error(stderr)
  }

  try {
    const [[, url = ""], added] = await Promise.all([
      up.waitForStderr(/The console is at (http:[\w/.:]+)/),
      runFerry(["remote", "add", "demo", drupal.url, "--lang", "de"], env),
    ])
    if (added.code !== 0) throw new Error(added.stderr)
    return { url, token, drupal, addDestination, audit, stop }
  } catch (error) {
    await stop()
    throw error
  }
}

export type Stack = Awaited<ReturnType<typeof startStack>>
