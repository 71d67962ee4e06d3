import { execFile } from "node:child_process"
import { accessSync, constants, statSync } from "node:fs"
import { delimiter, isAbsolute, join } from "node:path"
import { promisify } from "node:util"
import { messageOf } from "#protocol/errors"
import { causeIn } from "./spawn.ts"

/** Packages put servers in folders that a normal user's PATH leaves out. */
export const SYSTEM_FOLDERS = ["/usr/local/sbin", "/usr/local/bin", "/usr/sbin", "/usr/bin", "/opt/homebrew/bin"]
const TOOL_TIMEOUT_MS = 10 * 60_000

/** Where a download works, with the user's environment, which holds the settings of the package managers. */
export interface Workplace {
  readonly folder: string
  readonly env: NodeJS.ProcessEnv
  readonly signal?: AbortSignal | undefined
}

export const isExecutable = (path: string): boolean => {
  try {
    accessSync(path, constants.X_OK)
    return statSync(path).isFile()
  } catch {
    return false
  }
}

export const pathFolders = (env: NodeJS.ProcessEnv): Array<string> =>
  (env.PATH ?? "").split(delimiter).filter(isAbsolute)

export const findOnPath = (name: string, env: NodeJS.ProcessEnv): string | undefined =>
  pathFolders(env)
    .map((folder) => join(folder, name))
    .find(isExecutable)

/** Runs a tool such as a package manager, and returns what it printed. */
export const runTool = async (
  { folder, env, signal }: Workplace,
  file: string,
  ...args: Array<string>
): Promise<string> => {
  const options = { cwd: folder, env: { ...env, LC_ALL: "C" }, signal, timeout: TOOL_TIMEOUT_MS, maxBuffer: 2 ** 26 }
  try {
    return (await promisify(execFile)(file, args, options)).stdout
  } catch (error) {
    throw new Error(causeIn((error as { stderr?: string }).stderr || messageOf(error)), { cause: error })
  }
}
