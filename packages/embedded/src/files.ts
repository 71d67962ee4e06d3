import { randomBytes } from "node:crypto"
import { readdirSync, readFileSync, renameSync, statSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { codeOf } from "#protocol/errors"

export const readIfThere = (path: string): string | undefined => {
  try {
    return readFileSync(path, "utf8")
  } catch (error) {
    if (codeOf(error) === "ENOENT") return undefined
    throw error
  }
}

/** Writes a file that only its owner can read, whole or not at all. */
export const writePrivately = (path: string, text: string, flush = false): void => {
  const temporary = `${path}.${process.pid}.tmp`
  writeFileSync(temporary, text, { mode: 0o600, flush })
  renameSync(temporary, path)
}

/** The password of the server in this folder, generated at its first use. */
export const passwordOf = (folder: string): string => {
  const path = join(folder, "password")
  const known = readIfThere(path)?.trim()
  if (known) return known
  const password = randomBytes(24).toString("hex")
  writePrivately(path, password, true)
  return password
}

/** A folder's inode. It tells the folder from a copy, whose records name the original's processes. */
export const inodeOf = (folder: string): string => String(statSync(folder, { bigint: true }).ino)

export const logOf = (folder: string): string => join(folder, "server.log")

const namesIn = (folder: string): Array<string> => {
  try {
    return readdirSync(folder)
  } catch {
    return []
  }
}

/** The paths below `root` that fit a pattern with one `*`, the highest version first. What follows its name may not exist. */
export const matchingPaths = (root: string, pattern: string): Array<string> => {
  const [, parent = "", start = "", end = "", rest = ""] = /^(.*\/)?([^/]*)\*([^/]*)(.*)$/.exec(pattern) ?? []
  return namesIn(join(root, parent))
    .filter((name) => name.startsWith(start) && name.endsWith(end))
    .sort((a, b) => b.localeCompare(a, "en", { numeric: true }))
    .map((name) => join(root, parent, name, rest))
}
