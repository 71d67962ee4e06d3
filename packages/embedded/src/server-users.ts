import { randomBytes } from "node:crypto"
import { readdirSync, rmSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { FerryError } from "#protocol/errors"
import { inodeOf } from "./files.ts"
import { identify, isRunning } from "./processes.ts"
import { waitUntil } from "./wait.ts"

/**
 * Who uses a server, and who holds its lock, is kept as empty files in its folder, each named after the process that
 * made it. No name is used twice, so anyone may remove a dead process's entry at once, with no time-out and no race.
 */
export type Role = "user" | "lock"

/** The longest wait for the lock: more than the slowest start or stop of a server, which is what its holder does. */
const LOCK_TIMEOUT_MS = 15 * 60_000

/** Adds an entry for this process, and returns a function that removes it. */
export const register = (folder: string, role: Role): (() => void) => {
  const name = [role, process.pid, identify(process.pid)?.birth, inodeOf(folder), randomBytes(4).toString("hex")]
  const path = join(folder, name.join("."))
  writeFileSync(path, "", { flag: "wx", mode: 0o600 })
  return () => rmSync(path, { force: true })
}

/** The PIDs that have an entry in this role. Removes the entries of processes that have ended. */
export const pidsOf = (folder: string, role: Role): Array<number> => {
  const members: Array<number> = []
  for (const name of readdirSync(folder)) {
    const [kind, pid, birth = "", inode] = name.split(".")
    if (kind !== role) continue
    if (inode === inodeOf(folder) && isRunning({ pid: Number(pid), birth })) members.push(Number(pid))
    else rmSync(join(folder, name), { force: true })
  }
  return members
}

/** Runs the work while no other does in this folder. Of two that register at once, at least one sees the other. */
export const withLock = async <A>(folder: string, work: () => Promise<A>): Promise<A> => {
  let unlock = (): void => {}
  const tryLock = (): boolean => {
    if (pidsOf(folder, "lock").length > 0) return false
    unlock = register(folder, "lock")
    if (pidsOf(folder, "lock").length === 1) return true
    unlock()
    return false
  }
  if (!(await waitUntil(tryLock, LOCK_TIMEOUT_MS))) {
    const holder = pidsOf(folder, "lock").join(", ")
    throw new FerryError({ message: `Process ${holder} keeps ${folder} locked. Resume or end it, then try again.` })
  }
  try {
    return await work()
  } finally {
    unlock()
  }
}
