import { once } from "node:events"
import { closeSync, existsSync, openSync, renameSync } from "node:fs"
import { type AddressInfo, createServer } from "node:net"
import { join } from "node:path"
import { FerryError } from "#protocol/errors"
import { inodeOf, logOf, readIfThere, writePrivately } from "./files.ts"
import { identify, isRunning, type ProcessId, signalProcess } from "./processes.ts"
import type { Command, ServerKind } from "./server-kind.ts"
import { causeIn, spawnCommand } from "./spawn.ts"
import { waitUntil } from "./wait.ts"

/** What `server.json` says of the last server started in a folder. */
export interface ServerRecord extends ProcessId {
  readonly port: number
  readonly inode: string
  readonly stopping?: boolean
}

/** Recovery after a crash may have gigabytes of log to replay. */
const START_TIMEOUT_MS = 10 * 60_000
const START_ATTEMPTS = 3
/** Both servers take SIGINT as "disconnect the clients, save, exit", and SIGQUIT as "exit now". */
const STOP_SIGNALS = [
  { signal: "SIGINT", timeoutMs: 120_000 },
  { signal: "SIGQUIT", timeoutMs: 10_000 },
  { signal: "SIGKILL", timeoutMs: 10_000 },
] as const
/** A script that starts the server only once its record is written, so that a kill never leaves an unrecorded one. */
const GATE = 'read -r _ && exec "$@" </dev/null'

const writeRecord = (folder: string, record: ServerRecord): void =>
  writePrivately(join(folder, "server.json"), JSON.stringify(record))

const readRecord = (folder: string): ServerRecord | undefined => {
  try {
    const record = JSON.parse(readIfThere(join(folder, "server.json")) ?? "{}") as ServerRecord | null
    return Number.isInteger(record?.pid) && Number.isInteger(record?.port) ? (record ?? undefined) : undefined
  } catch (error) {
    // A power cut can empty the file, and it ends the server too.
    if (error instanceof SyntaxError) return undefined
    throw error
  }
}

export const runningServer = (folder: string): ServerRecord | undefined => {
  const record = readRecord(folder)
  return record !== undefined && record.inode === inodeOf(folder) && isRunning(record) ? record : undefined
}

const freePort = async (wanted: number): Promise<number> => {
  const probe = createServer((socket) => socket.destroy()).listen(wanted, "127.0.0.1")
  try {
    await once(probe, "listening")
    return (probe.address() as AddressInfo).port
  } catch (error) {
    if (wanted === 0) throw error
    return await freePort(0)
  } finally {
    await new Promise((resolve) => probe.close(resolve))
  }
}

const launch = async (folder: string, command: Command, port: number): Promise<ServerRecord> => {
  if (existsSync(logOf(folder))) renameSync(logOf(folder), join(folder, "previous.log"))
  const log = openSync(logOf(folder), "a", 0o600)
  const gated = { ...command, file: "/bin/sh", args: ["-c", GATE, "sh", command.file, ...command.args] }
  const child = spawnCommand(gated, folder, log)
  closeSync(log)
  await once(child, "spawn")
  child.unref()
  // A shell that is already gone shows as a server that did not start.
  child.stdin?.on("error", () => {})
  try {
    const pid = child.pid as number
    const record = { pid, birth: identify(pid)?.birth ?? "", port, inode: inodeOf(folder) }
    writeRecord(folder, record)
    child.stdin?.write("\n")
    return record
  } finally {
    child.stdin?.end()
  }
}

/** Waits until the server takes clients (true) or has ended (false). */
const becomesReady = async (kind: ServerKind, folder: string, server: ServerRecord): Promise<boolean> => {
  if (await waitUntil(() => !isRunning(server) || kind.isReady(folder, server.pid), START_TIMEOUT_MS)) {
    return isRunning(server)
  }
  throw new FerryError({ message: `The embedded ${kind.name} is still not ready. See ${logOf(folder)}.` })
}

export const stopServer = async (folder: string): Promise<void> => {
  const server = runningServer(folder)
  if (server === undefined) return
  try {
    // If we are killed from here on, the next command must not join a server that is on its way out.
    writeRecord(folder, { ...server, stopping: true })
  } finally {
    await stopProcess(server)
  }
}

export const stopProcess = async (server: ProcessId): Promise<void> => {
  for (const { signal, timeoutMs } of STOP_SIGNALS) {
    signalProcess(server, signal)
    if (await waitUntil(() => !isRunning(server), timeoutMs)) return
  }
}

/** Returns the folder's running server, or starts it. The caller holds the folder's lock, or has it to itself. */
export const ensureServer = async (kind: ServerKind, folder: string): Promise<ServerRecord> => {
  const running = runningServer(folder)
  if (running?.stopping) await stopProcess(running)
  else if (running !== undefined && (await becomesReady(kind, folder, running))) return running

  for (let attempt = 1; ; attempt++) {
    const former = readRecord(folder)
    const command = await kind.prepare(folder, former?.pid)
    // On its former port, a server that crashed is found again by the commands that were using it.
    const port = await freePort(former?.port ?? 0)
    const server = await launch(folder, command(port), port)
    if (await becomesReady(kind, folder, server)) return server

    const log = readIfThere(logOf(folder)) ?? ""
    // Another program took the port after our probe, or a killed server's children have yet to notice.
    if (attempt < START_ATTEMPTS && /(already|still) in use/.test(log)) continue
    throw new FerryError({
      message: `The embedded ${kind.name} did not start: ${causeIn(log)}. See ${logOf(folder)}, or set ${kind.setting}.`,
    })
  }
}
