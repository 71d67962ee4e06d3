import { execFileSync } from "node:child_process"
import { createHash } from "node:crypto"
import { readFileSync } from "node:fs"
import { codeOf } from "#protocol/errors"

/** A process's PID and a hash of its start time. The system reuses a PID, but never with the same start time. */
export interface ProcessId {
  readonly pid: number
  readonly birth: string
}

const STATE_FIELD = 0
const START_TIME_FIELD = 19

const fromProc = (pid: number): string | undefined => {
  try {
    const stat = readFileSync(`/proc/${pid}/stat`, "utf8")
    // The name comes first, in brackets, and may hold spaces and brackets itself.
    const fields = stat.slice(stat.lastIndexOf(")") + 2).split(" ")
    // In a container with no init, an orphan that has ended stays a zombie for ever.
    if (fields[STATE_FIELD] === "Z" || fields[STATE_FIELD] === "X") return undefined
    return readFileSync("/proc/sys/kernel/random/boot_id", "utf8") + fields[START_TIME_FIELD]
  } catch (error) {
    if (codeOf(error) === "ENOENT" || codeOf(error) === "ESRCH") return undefined
    throw error
  }
}

const fromPs = (pid: number): string | undefined => {
  try {
    const env = { PATH: "/bin:/usr/bin", LC_ALL: "C", TZ: "UTC" }
    const line = execFileSync("ps", ["-o", "stat=,lstart=", "-p", String(pid)], { encoding: "utf8", env }).trim()
    return line.startsWith("Z") ? undefined : line.replace(/^\S+\s+/, "")
  } catch (error) {
    if ((error as { status?: number }).status === 1) return undefined
    throw error
  }
}

/** The process that has this PID now, if any. */
export const identify = (pid: number): ProcessId | undefined => {
  const started = process.platform === "linux" ? fromProc(pid) : fromPs(pid)
  if (started === undefined) return undefined
  return { pid, birth: createHash("sha256").update(started).digest("hex").slice(0, 16) }
}

export const isRunning = (id: ProcessId): boolean => identify(id.pid)?.birth === id.birth

/** Signals that very process, and never one that has inherited its PID. */
export const signalProcess = (id: ProcessId, signal: NodeJS.Signals): void => {
  try {
    if (isRunning(id)) process.kill(id.pid, signal)
  } catch (error) {
    if (codeOf(error) !== "ESRCH") throw error
  }
}
