import { type ChildProcess, spawn } from "node:child_process"
import { once } from "node:events"
import { closeSync, openSync } from "node:fs"
import type { Command } from "./server-kind.ts"

/** A server must not see the command's secrets, nor be steered by a stray `PGPORT` or locale. */
const ENVIRONMENT = { PATH: "/usr/bin:/bin", LC_ALL: "C", TZ: "UTC" }

/** Starts a command in a process group of its own, where Ctrl-C in the terminal does not reach it. */
export const spawnCommand = (command: Command, cwd: string, output: number | "pipe"): ChildProcess => {
  const folder = command.openFolder === undefined ? [] : [openSync(command.openFolder, "r")]
  try {
    const stdio = ["pipe" as const, output, output, ...folder]
    const env = { ...ENVIRONMENT, ...command.env }
    return spawn(command.file, command.args, { cwd, detached: true, env, stdio, ...command.account })
  } finally {
    for (const descriptor of folder) closeSync(descriptor)
  }
}

/** Runs a command to its end. */
export const runCommand = async (command: Command): Promise<{ readonly ok: boolean; readonly output: string }> => {
  const child = spawnCommand(command, "/", "pipe")
  let output = ""
  for (const stream of [child.stdout, child.stderr]) stream?.setEncoding("utf8").on("data", (text) => (output += text))
  const [code] = await once(child, "close")
  return { ok: code === 0, output }
}

/** The line of a program's output that best says why it failed. */
export const causeIn = (output: string): string => {
  const lines = output.split("\n").filter((line) => line.trim() !== "")
  const line = lines.find((text) => /FATAL:|PANIC:|\[FTL\]|error|^E:/.test(text)) ?? lines.at(-1) ?? "no output"
  return line
    .replace(/^.*(FATAL:|PANIC:|\[FTL\])/, "")
    .trim()
    .replace(/\.$/, "")
}
