import { spawn } from "node:child_process"
import { once } from "node:events"
import { mkdtempSync, rmSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { findNatsServer } from "#embedded/nats-binary"

export interface ConfiguredNats {
  /** `127.0.0.1:PORT` */
  readonly address: string
  /** A folder that goes when the server does. */
  readonly folder: string
  /** Resolves with the first match in the server's log, once there is one. */
  readonly logged: (pattern: RegExp) => Promise<RegExpExecArray>
  readonly stop: () => Promise<void>
}

/** A NATS of the caller's own with this config file, on a free port. `store_dir: "."` is its own folder. */
export async function startConfiguredNats(config: string): Promise<ConfiguredNats> {
  const folder = mkdtempSync(join(tmpdir(), "ferry-test-nats-"))
  writeFileSync(join(folder, "nats.conf"), config)
  const binary = await findNatsServer({ say: console.error })
  const server = spawn(binary, ["-c", "nats.conf", "-a", "127.0.0.1", "-p", "-1"], { cwd: folder })
  const closed = once(server, "close")
  let log = ""
  server.stderr.on("data", (text) => (log += text))

  async function logged(pattern: RegExp): Promise<RegExpExecArray> {
    for (;;) {
      const match = pattern.exec(log)
      if (match) return match
      if (await Promise.race([once(server.stderr, "data").then(() => false), closed]))
        throw new Error(`NATS has ended:\n${log}`)
    }
  }
  const [, address = ""] = await logged(/client connections on ([\d.]+:\d+)[^]*is ready/)
  return {
    address,
    folder,
    logged,
    async stop() {
      server.kill("SIGKILL")
      await closed
      rmSync(folder, { recursive: true, force: true })
    },
  }
}
