import { execFileSync } from "node:child_process"
import { realpathSync } from "node:fs"
import { dirname, join, resolve } from "node:path"
import { FerryError, messageOf } from "#protocol/errors"
import { fillCache } from "./cache.ts"
import { matchingPaths } from "./files.ts"
import { readableCaches, writableCache } from "./postgres-cache.ts"
import { type Needs, needsOf } from "./postgres-needs.ts"
import { OLDEST_MAJOR, POSTGRES_SOURCES, type PostgresSource } from "./postgres-sources.ts"
import { isExecutable, pathFolders, runTool, SYSTEM_FOLDERS } from "./programs.ts"
import type { Account } from "./server-kind.ts"
import { causeIn, runCommand } from "./spawn.ts"

/** Where packages put PostgreSQL, off PATH, so that several versions can lie side by side. */
const PACKAGE_FOLDERS = [
  "usr/lib/postgresql/*/bin", // Debian, Ubuntu
  "usr/pgsql-*/bin", // RHEL, Fedora
  "usr/lib/postgresql*/bin", // SUSE
  "usr/libexec/postgresql*", // Alpine
  "opt/homebrew/opt/postgresql*/bin",
  "usr/local/opt/postgresql*/bin",
  "home/linuxbrew/.linuxbrew/opt/postgresql*/bin",
  "Applications/Postgres.app/Contents/Versions/*/bin",
  "Library/PostgreSQL/*/bin", // EDB's installer
  "opt/local/lib/postgresql*/bin", // MacPorts
  "usr/local/pgsql*/bin", // built from source
]

export interface PostgresSearch {
  readonly say: (line: string) => void
  readonly signal?: AbortSignal
  readonly env?: NodeJS.ProcessEnv
  /** Where to look for `postgres`. By default PATH, then the folders of known packages. */
  readonly searchPath?: ReadonlyArray<string>
  /** The only folder to keep downloads in. */
  readonly cache?: string
  readonly sources?: ReadonlyArray<PostgresSource>
}

interface Candidate {
  /** The folder with `initdb` and `postgres`. */
  readonly bin: string
  /** What they need in their environment. */
  readonly env?: Record<string, string> | undefined
  readonly origin: "setting" | "machine" | PostgresSource["id"]
}

export interface PostgresBuild extends Candidate {
  readonly version: string
}

export interface PostgresPlan {
  /** Such as "PostgreSQL 18" for a database that exists, or "PostgreSQL 14 or later". */
  readonly wanted: string
  /** The build that would run, unless one has to be downloaded first. */
  readonly build: PostgresBuild | undefined
  /** The titles of the sources that a download would try, in order. */
  readonly downloads: ReadonlyArray<string>
}

/** PostgreSQL refuses to run as root, and `initdb` needs a user that has a name. `nobody` is on every system. */
export const unprivilegedAccount = (): Account | undefined => {
  if (process.geteuid?.() !== 0) return undefined
  const idOf = (flag: string): number => Number(execFileSync("/usr/bin/id", [flag, "nobody"], { stdio: "pipe" })) | 0
  return process.platform === "linux" ? { uid: 65534, gid: 65534 } : { uid: idOf("-u"), gid: idOf("-g") }
}

export const asFlags = (settings: Readonly<Record<string, string>>): Array<string> =>
  Object.entries(settings).flatMap(([name, value]) => ["-c", `${name}=${value}`])

/** Runs a candidate as the server would run. Returns the build, or why it cannot serve. */
const examine = async (candidate: Candidate, { major, settings }: Needs): Promise<PostgresBuild | string> => {
  const missing = ["postgres", "initdb"].find((name) => !isExecutable(join(candidate.bin, name)))
  if (missing !== undefined) return `it holds no ${missing}`
  // A link on PATH leads to the build's own folder, which stays the same while the server runs.
  const bin = dirname(realpathSync(join(candidate.bin, "postgres")))
  const account = unprivilegedAccount()
  const run = (name: string, ...args: Array<string>) =>
    runCommand({ file: join(bin, name), args, env: candidate.env, account }).catch((error: unknown) => ({
      ok: false,
      output: messageOf(error),
    }))

  const { ok, output } = await run(major === undefined ? "initdb" : "postgres", "--version")
  const [, version, found] = /\(PostgreSQL\) ((\d+)\S*)/.exec(output) ?? []
  if (!ok || version === undefined) return `it does not run${account ? " as the user nobody" : ""}: ${causeIn(output)}`
  if (major === undefined ? Number(found) < OLDEST_MAJOR : Number(found) !== major) return `it is version ${version}`
  // Prints one setting and ends, without touching a data folder.
  const check = await run("postgres", "-D", "/", ...asFlags({ ...settings, config_file: "/dev/null" }), "-C", "port")
  return check.ok ? { ...candidate, bin, version } : causeIn(check.output)
}

const downloadedTo = (root: string, source: PostgresSource): Candidate => ({
  ...source.layout(root),
  origin: source.id,
})
const entryName = (source: PostgresSource, major: number | string): string =>
  `postgresql-${source.id}-${major}-${process.arch}`

function* candidates({ env = process.env, searchPath, cache, sources }: PostgresSearch): Generator<Candidate> {
  const packaged = () => PACKAGE_FOLDERS.flatMap((pattern) => matchingPaths("/", pattern))
  for (const bin of new Set(searchPath ?? [...pathFolders(env), ...packaged(), ...SYSTEM_FOLDERS])) {
    yield { bin, origin: "machine" }
  }
  for (const source of sources ?? POSTGRES_SOURCES) {
    for (const folder of cache === undefined ? readableCaches(env) : [cache]) {
      for (const root of matchingPaths(folder, entryName(source, "*"))) yield downloadedTo(root, source)
    }
  }
}

const wantedBy = ({ major }: Needs): string => `PostgreSQL ${major ?? `${OLDEST_MAJOR} or later`}`

const buildAtHand = async (folder: string, needs: Needs, search: PostgresSearch) => {
  const named = (search.env ?? process.env).FERRY_POSTGRES_BIN
  if (named) {
    const build = await examine({ bin: resolve(named), origin: "setting" }, needs)
    if (typeof build !== "string") return build
    throw new FerryError({
      message: `FERRY_POSTGRES_BIN names ${resolve(named)}, but ${build}. The database in ${folder} needs the bin folder of ${wantedBy(needs)}. Correct or unset it.`,
    })
  }
  for (const candidate of candidates(search)) {
    const build = await examine(candidate, needs)
    if (typeof build !== "string") return build
  }
  return undefined
}

const sourcesFor = ({ major }: Needs, { sources = POSTGRES_SOURCES, env = process.env }: PostgresSearch) =>
  sources.filter((source) => source.isAvailable(major, env))

/** Which build would open the server's folder. Downloads and changes nothing. */
export const planPostgres = async (folder: string, env: NodeJS.ProcessEnv = process.env): Promise<PostgresPlan> => {
  const [needs, search] = [needsOf(folder), { say: () => {}, env }]
  const build = await buildAtHand(folder, needs, search)
  const downloads = build === undefined ? sourcesFor(needs, search).map((source) => source.title(needs.major)) : []
  return { wanted: wantedBy(needs), build, downloads }
}

const download = async (source: PostgresSource, needs: Needs, cache: string, search: PostgresSearch) => {
  const { env = process.env, signal } = search
  const buildIn = async (root: string): Promise<PostgresBuild> => {
    const build = await examine(downloadedTo(root, source), needs)
    if (typeof build === "string") throw new Error(build)
    return build
  }
  const fill = async (folder: string): Promise<void> => {
    await source.download(needs.major, { folder, env, signal })
    await runTool({ folder, env: process.env }, "chmod", "-R", "a+rX,go-w", folder)
    await buildIn(folder)
  }
  const entry = join(cache, entryName(source, needs.major ?? "newest"))
  await fillCache(entry, fill, (root) => buildIn(root).then(Boolean, () => false))
  return buildIn(entry)
}

/** The build that can open the server's folder: the one named, the machine's, a cached one, or a downloaded one. */
export const findPostgres = async (folder: string, search: PostgresSearch): Promise<PostgresBuild> => {
  const needs = needsOf(folder)
  const atHand = await buildAtHand(folder, needs, search)
  if (atHand !== undefined) return atHand

  const wanted = wantedBy(needs) + (needs.major === undefined ? "" : ` that can open the database in ${folder}`)
  const failures: Array<string> = []
  for (const source of sourcesFor(needs, search)) {
    search.signal?.throwIfAborted()
    const title = source.title(needs.major)
    const cache = search.cache ?? writableCache(search.env ?? process.env, unprivilegedAccount())
    search.say(`Found no ${wanted}. Getting one from ${title} into ${cache}; nothing is installed.`)
    try {
      return await download(source, needs, cache, search)
    } catch (error) {
      failures.push(`${title}: ${messageOf(error).replace(/\s+/g, " ").trim()}`)
    }
  }
  const causes = failures.join("; ") || "there is no source for it on this machine"
  const [apt, brew] = needs.major === undefined ? ["", ""] : [`-${needs.major}`, `@${needs.major}`]
  throw new FerryError({
    message: `Could not get a ${wanted} (${causes}). Install it with "apt install postgresql${apt}" or "brew install postgresql${brew}", or set FERRY_POSTGRES_BIN to its bin folder, or set FERRY_DATABASE_URL.`,
  })
}
