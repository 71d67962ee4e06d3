import * as fs from "node:fs"
import { tmpdir } from "node:os"
import { dirname, join } from "node:path"
import { FerryError } from "#protocol/errors"
import { userCache } from "./cache.ts"
import type { Account } from "./server-kind.ts"

/** For root, whose home is closed to the account that runs PostgreSQL, and for a user with no home to write to. */
const sharedCaches = (): Array<string> => [
  "/var/cache/entity-ferry",
  join(tmpdir(), `entity-ferry-${process.geteuid?.()}`),
]

const isOpenToAll = (path: string): boolean =>
  (fs.statSync(path).mode & 0o001) !== 0 && (dirname(path) === path || isOpenToAll(dirname(path)))

/** Whether only we or root can write to a folder, so that what we run from it is what one of us put there. */
const isTrusted = (path: string): boolean => {
  try {
    const stats = fs.lstatSync(path)
    return stats.isDirectory() && [0, process.geteuid?.()].includes(stats.uid) && (stats.mode & 0o022) === 0
  } catch {
    return false
  }
}

/** The folders in which a downloaded PostgreSQL may lie. */
export const readableCaches = (env: NodeJS.ProcessEnv): Array<string> => [
  userCache(env),
  ...sharedCaches().filter(isTrusted),
]

/** The folder to download into, from which the account (else the present user) can run programs. */
export const writableCache = (env: NodeJS.ProcessEnv, account: Account | undefined): string => {
  const places = [userCache(env), ...sharedCaches()]
  const cache = places.find((place) => {
    try {
      fs.mkdirSync(place, { recursive: true, mode: 0o755 })
      fs.accessSync(place, fs.constants.W_OK)
      if (!readableCaches(env).includes(place)) return false
      if (account === undefined) return true
      fs.chmodSync(place, 0o755)
      return isOpenToAll(fs.realpathSync(place))
    } catch {
      return false
    }
  })
  if (cache !== undefined) return cache
  throw new FerryError({
    message: `PostgreSQL cannot be downloaded to ${places.join(" or ")}. Set XDG_CACHE_HOME to a folder that you can write to and all can read, or set FERRY_DATABASE_URL.`,
  })
}
