import { mkdirSync, readdirSync, statSync, writeFileSync } from "node:fs"
import { join, resolve } from "node:path"
import { codeOf, FerryError } from "#protocol/errors"
import { isRunning, type ProcessId } from "./processes.ts"
import type { ServerKind } from "./server-kind.ts"
import { ensureServer, runningServer, stopProcess, stopServer } from "./server-process.ts"
import { pidsOf, register, withLock } from "./server-users.ts"
import { startWatchdog } from "./watchdog.ts"

export interface Membership {
  readonly url: string
  readonly leave: () => Promise<void>
}

/** Makes a server's own folder inside the data folder. */
export const serverFolder = (dataDir: string, name: string): string => {
  mkdirSync(dataDir, { recursive: true, mode: 0o700 })
  // Only in an empty folder: the setting may name one that holds files which git should see.
  if (readdirSync(dataDir).length === 0) writeFileSync(join(dataDir, ".gitignore"), "*\n")
  const folder = resolve(dataDir, name)
  mkdirSync(folder, { recursive: true, mode: 0o700 })
  // We signal the process that this folder names, and our files in it would lock its owner out.
  if (statSync(folder).uid !== process.geteuid?.()) {
    throw new FerryError({
      message: `${folder} belongs to another user. Run ferry as that user, or set FERRY_DATA_DIR to another folder.`,
    })
  }
  return folder
}

/** Stops the folder's server if it has no users left. `joined` is the server that the caller used. */
export const stopIfUnused = async (folder: string, joined?: ProcessId): Promise<void> => {
  try {
    await withLock(folder, async () => {
      if (pidsOf(folder, "user").length === 0) await stopServer(folder)
    })
  } catch (error) {
    if (codeOf(error) !== "ENOENT") throw error
  }
  // Stop a server whose folder was removed while it ran, since no later command could find it.
  if (joined !== undefined && isRunning(joined) && runningServer(folder)?.pid !== joined.pid) await stopProcess(joined)
}

/** Joins the users of the folder's server. The first one in starts it, and the last one out stops it. */
export const joinServer = async (kind: ServerKind, folder: string): Promise<Membership> => {
  // Before the lock, so that a command on its way out leaves the server running for us.
  const unregister = register(folder, "user")
  const watchdog = startWatchdog(folder)
  const leave = async (joined?: ProcessId): Promise<void> => {
    unregister()
    await stopIfUnused(folder, joined).finally(watchdog.dismiss)
  }
  try {
    return await withLock(folder, async () => {
      const server = await ensureServer(kind, folder)
      watchdog.watch(server)
      return { url: kind.url(folder, server.port), leave: () => leave(server) }
    })
  } catch (error) {
    // The first failure is the one to report.
    await leave().catch(() => {})
    throw error
  }
}
