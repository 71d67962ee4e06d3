import * as fs from "node:fs"
import { homedir } from "node:os"
import { basename, dirname, isAbsolute, join } from "node:path"
import { codeOf } from "#protocol/errors"

const PART = ".part-"
const ABANDONED_AFTER_MS = 24 * 3600_000

export const userCache = (env: NodeJS.ProcessEnv): string =>
  join(
    env.XDG_CACHE_HOME && isAbsolute(env.XDG_CACHE_HOME) ? env.XDG_CACHE_HOME : join(homedir(), ".cache"),
    "entity-ferry",
  )

const remove = (path: string): void => fs.rmSync(path, { recursive: true, force: true })

/** Removes what killed downloads left behind: old folders that no link names. */
const removeAbandoned = (cache: string): void => {
  const entries = fs.readdirSync(cache, { withFileTypes: true })
  const linked = entries.filter((entry) => entry.isSymbolicLink()).map(({ name }) => fs.readlinkSync(join(cache, name)))
  for (const { name } of entries.filter(({ name }) => name.includes(PART) && !linked.includes(name))) {
    const stats = fs.statSync(join(cache, name), { throwIfNoEntry: false })
    if (stats !== undefined && Date.now() - stats.mtimeMs > ABANDONED_AFTER_MS) remove(join(cache, name))
  }
}

/**
 * Makes `entry` a link to a folder that `fill` has completed. The folder never moves, since a conda environment cannot.
 * Of several commands that fill an entry at once, the first to finish wins. An entry that is not `isSound` is replaced.
 */
export const fillCache = async (
  entry: string,
  fill: (folder: string) => Promise<void>,
  isSound: (folder: string) => Promise<boolean>,
): Promise<void> => {
  fs.mkdirSync(dirname(entry), { recursive: true })
  removeAbandoned(dirname(entry))
  const folder = fs.mkdtempSync(entry + PART)
  try {
    await fill(folder)
    try {
      fs.symlinkSync(basename(folder), entry)
    } catch (error) {
      if (codeOf(error) !== "EEXIST") throw error
      if (await isSound(entry)) return remove(folder)
      fs.symlinkSync(basename(folder), join(folder, "link"))
      fs.renameSync(join(folder, "link"), entry)
    }
  } catch (error) {
    remove(folder)
    throw error
  }
}
