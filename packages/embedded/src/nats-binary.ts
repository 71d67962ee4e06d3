import { execFile } from "node:child_process"
import * as fs from "node:fs"
import { dirname, join, resolve } from "node:path"
import { promisify } from "node:util"
import { FerryError, messageOf } from "#protocol/errors"
import { userCache } from "./cache.ts"
import { hasApt, unpackDebianProgram } from "./debian-package.ts"
import { fromRelease, OFFICIAL_RELEASE, type Release } from "./nats-release.ts"
import { isExecutable, pathFolders, SYSTEM_FOLDERS } from "./programs.ts"

const NAME = "nats-server"
const OLDEST = { major: 2, minor: 9 }

export interface NatsSearch {
  readonly say: (line: string) => void
  readonly signal?: AbortSignal
  readonly env?: NodeJS.ProcessEnv
  /** Where to look for `nats-server`. By default PATH, then the system's folders. */
  readonly searchPath?: ReadonlyArray<string>
  readonly release?: Release
}

/** Whether it runs on this machine, and has the JetStream features that we use. */
const isUsable = async (path: string): Promise<boolean> => {
  if (!isExecutable(path)) return false
  const { stdout } = await promisify(execFile)(path, ["--version"], { timeout: 30_000 }).catch(() => ({ stdout: "" }))
  const [, major, minor] = /v(\d+)\.(\d+)/.exec(stdout) ?? []
  return Number(major) > OLDEST.major || (Number(major) === OLDEST.major && Number(minor) >= OLDEST.minor)
}

/** Fills a staging folder, and moves the binary into the cache only once it is known to run. */
const obtain = async (cached: string, download: (staging: string) => Promise<string>): Promise<void> => {
  fs.mkdirSync(dirname(cached), { recursive: true })
  const staging = fs.mkdtempSync(`${cached}.`)
  try {
    const binary = await download(staging)
    if (!(await isUsable(binary))) throw new Error("its nats-server is too old or does not run here")
    fs.renameSync(binary, cached)
  } finally {
    fs.rmSync(staging, { recursive: true, force: true })
  }
}

/** The path of a `nats-server`: the one named, the machine's, the cached one, or one downloaded into the cache. */
export const findNatsServer = async (search: NatsSearch): Promise<string> => {
  const { say, signal, env = process.env, release = OFFICIAL_RELEASE } = search
  const wanted = `${NAME} ${OLDEST.major}.${OLDEST.minor} or later`
  if (env.FERRY_NATS_SERVER) {
    const named = resolve(env.FERRY_NATS_SERVER)
    if (await isUsable(named)) return named
    throw new FerryError({ message: `FERRY_NATS_SERVER names ${named}, which is not ${wanted}. Correct or unset it.` })
  }

  const cached = join(userCache(env), `${NAME}-${process.arch}`)
  const onMachine = (search.searchPath ?? [...pathFolders(env), ...SYSTEM_FOLDERS]).map((folder) => join(folder, NAME))
  for (const candidate of new Set([...onMachine, cached])) if (await isUsable(candidate)) return candidate

  const sources = new Map<string, (staging: string) => Promise<string>>()
  if (hasApt(env)) sources.set("Debian's package", (folder) => unpackDebianProgram(NAME, { folder, env, signal }))
  sources.set("the official release", (staging) => fromRelease(staging, release, signal))

  const failures: Array<string> = []
  for (const [source, download] of sources) {
    signal?.throwIfAborted()
    say(`Found no ${wanted}. Getting one from ${source} into ${dirname(cached)}; nothing is installed.`)
    try {
      await obtain(cached, download)
      return cached
    } catch (error) {
      failures.push(`${source}: ${messageOf(error).replace(/\s+/g, " ").trim()}`)
    }
  }
  throw new FerryError({
    message: `Could not get ${NAME} (${failures.join("; ")}). Install it with "apt install nats-server" or "brew install nats-server", or set FERRY_NATS_URL.`,
  })
}
