import { pbkdf2, pbkdf2Sync } from "node:crypto"
import { readdirSync, readFileSync } from "node:fs"
import { promisify } from "node:util"

const TICKS_PER_SECOND = 100

function statOf(pid) {
  try {
    const fields = readFileSync(`/proc/${pid}/stat`, "utf8").split(") ").at(-1).split(" ").map(Number)
    return { pid, parent: fields[1], ticks: fields[11] + fields[12] + fields[13] + fields[14] }
  } catch {
    return { pid, parent: 0, ticks: 0 }
  }
}

/** The CPU seconds that these processes and their children, ended ones too, have used so far. Linux only. */
export function cpuSecondsOf(...pids) {
  const all = readdirSync("/proc").map(Number).filter(Boolean).map(statOf)
  const theirs = all.filter(({ pid, parent }) => pids.includes(pid) || pids.includes(parent))
  return theirs.reduce((sum, { ticks }) => sum + ticks, 0) / TICKS_PER_SECOND
}

/** Gives a function that uses so many milliseconds of CPU on one of Node's four pool threads, as a PHP worker would. */
export function makeCpuSpender() {
  const [rounds, before] = [500_000, process.cpuUsage()]
  pbkdf2Sync("", "", rounds, 32, "sha256")
  const roundsPerMs = rounds / (process.cpuUsage(before).user / 1000)
  return (ms) => promisify(pbkdf2)("", "", Math.ceil(ms * roundsPerMs), 32, "sha256")
}
