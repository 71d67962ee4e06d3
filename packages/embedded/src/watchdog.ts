import { spawn } from "node:child_process"
import { existsSync } from "node:fs"
import type { Socket } from "node:net"
import { fileURLToPath } from "node:url"
import { identify, type ProcessId } from "./processes.ts"

export interface Watchdog {
  readonly watch: (server: ProcessId) => void
  readonly dismiss: () => void
}

/** A script that waits for its input to close, as it does however we end. Only then does it start Node. */
const SCRIPT = 'read -r server; read -r _; exec "$@" "$server"'

/**
 * Starts a watchdog, which stops the folder's server if this process dies as its last user. It is optional: where
 * the watchdog dies too, or `sweep.js` was not built beside this file, the next command takes the server over.
 */
export const startWatchdog = (folder: string): Watchdog => {
  const sweep = fileURLToPath(new URL("sweep.js", import.meta.url))
  if (!existsSync(sweep)) return { watch: () => {}, dismiss: () => {} }

  const args = ["-c", SCRIPT, "sh", process.execPath, sweep, folder, JSON.stringify(identify(process.pid))]
  const shell = spawn("/bin/sh", args, { cwd: "/", detached: true, env: {}, stdio: ["pipe", "ignore", "ignore"] })
  shell.on("error", () => {}).unref()
  const input = (shell.stdin as Socket).on("error", () => {}).unref()
  return {
    watch: ({ pid, birth }) => void input.write(`${JSON.stringify({ pid, birth })}\n`),
    dismiss: () => void shell.kill("SIGKILL"),
  }
}
