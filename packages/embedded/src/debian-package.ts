import * as fs from "node:fs"
import { delimiter, join } from "node:path"
import { fillCache, userCache } from "./cache.ts"
import { findOnPath, isExecutable, pathFolders, runTool, SYSTEM_FOLDERS, type Workplace } from "./programs.ts"

/** Large, and loaded only by PostgreSQL's optional compiler or by Perl scripts. */
const NEEDLESS_LIBRARY = /^lib(llvm|z3|perl|c-l10n)|-perl$/

export interface DebianPackage {
  /** The package's name, or how to choose it from the names that start with `prefix`. */
  readonly name: string | { readonly prefix: string; readonly choose: (names: Array<string>) => string }
  /** The programs that must find their shared libraries, once the package lies in `root`. */
  readonly programs: (root: string) => Array<string>
}

export const hasApt = (env: NodeJS.ProcessEnv): boolean => findOnPath("apt-get", env) !== undefined

/** The environment in which a program finds the shared libraries that were unpacked with it. */
export const libraryEnvironment = (root: string): Record<string, string> => {
  const folders = [join(root, "usr", "lib"), join(root, "lib")]
    .filter(fs.existsSync)
    .flatMap((lib) => fs.readdirSync(lib).flatMap((name) => (name.includes("-linux-") ? [join(lib, name)] : [])))
  return folders.length === 0 ? {} : { LD_LIBRARY_PATH: folders.join(delimiter) }
}

/** Fetches lists of our own, which need no root and leave the machine's as they are. Returns the flags that use them. */
const privateLists = async (place: Workplace): Promise<Array<string>> => {
  const [lists, cache] = [join(place.folder, "lists"), join(place.folder, "cache")]
  for (const folder of [join(lists, "partial"), cache]) fs.mkdirSync(folder, { recursive: true })
  // The machine's hooks would refresh its own caches after our update.
  const [settings, hooks] = [join(place.folder, "apt.conf"), ["Pre-Invoke", "Post-Invoke", "Post-Invoke-Success"]]
  fs.writeFileSync(settings, hooks.map((hook) => `#clear APT::Update::${hook};\n`).join(""))
  const flags = ["-c", settings, "-o", `Dir::State::Lists=${lists}`, "-o", `Dir::Cache=${cache}`]
  // One unreachable source fails the update, though the others may have the package.
  await runTool(place, "apt-get", ...flags, "-o", "Acquire::Languages=none", "update").catch(() => {})
  return flags
}

const lacksLibraries = async (place: Workplace, programs: Array<string>): Promise<boolean> =>
  (await runTool(place, "ldd", ...programs).catch(() => "")).includes("not found")

const unpackWith = async (flags: Array<string>, wanted: DebianPackage, place: Workplace, root: string) => {
  const apt = (tool: string, ...args: Array<string>) => runTool(place, tool, ...flags, ...args)
  // With no status, apt does not prefer an installed version that the archive no longer has.
  const archiveOnly = flags.length === 0 ? [] : ["-o", "Dir::State::status=/dev/null"]
  const unpack = async (names: Array<string>): Promise<void> => {
    await apt("apt-get", ...archiveOnly, "download", ...names)
    const archives = fs.readdirSync(place.folder).filter((name) => name.endsWith(".deb"))
    if (archives.length === 0) throw new Error("apt-get downloaded nothing")
    for (const archive of archives) {
      await runTool(place, "dpkg-deb", "--extract", archive, root)
      fs.rmSync(join(place.folder, archive))
    }
  }

  const name =
    typeof wanted.name === "string"
      ? wanted.name
      : wanted.name.choose((await apt("apt-cache", ...archiveOnly, "pkgnames", wanted.name.prefix)).split("\n"))
  await unpack([name])
  if (!(await lacksLibraries(place, wanted.programs(root)))) return
  const plan = await apt("apt-get", "--simulate", "--no-install-recommends", "install", name)
  // A line with a version in square brackets after the name is an upgrade of what the machine has.
  const libraries = (plan.match(/(?<=^Inst )lib\S+(?= \()/gm) ?? []).filter((lib) => !NEEDLESS_LIBRARY.test(lib))
  if (libraries.length > 0) await unpack(libraries)
}

/** Unpacks a package into the folder, with the libraries that the machine lacks. apt checks the archive's signature. */
export const unpackDebianPackage = async (wanted: DebianPackage, target: Workplace): Promise<void> => {
  const place = { ...target, folder: fs.mkdtempSync(join(target.folder, "apt-")) }
  try {
    await unpackWith([], wanted, place, target.folder)
  } catch {
    // The machine's lists are empty or stale.
    await unpackWith(await privateLists(place), wanted, place, target.folder)
  } finally {
    fs.rmSync(place.folder, { recursive: true, force: true })
  }
}

const programIn = (root: string, name: string): string | undefined =>
  ["sbin", "bin"].map((bin) => join(root, "usr", bin, name)).find(isExecutable)

/** Unpacks the package of a program that has the package's name, and returns the program. */
export const unpackDebianProgram = async (name: string, place: Workplace): Promise<string> => {
  await unpackDebianPackage({ name, programs: (root) => [programIn(root, name) ?? name] }, place)
  const file = programIn(place.folder, name)
  if (file === undefined) throw new Error(`it holds no ${name}`)
  return file
}

/** The machine's program of this name, else the one in Debian's package, kept in the cache. Run it with `env` added. */
export const findOrUnpackProgram = async (
  name: string,
  env: NodeJS.ProcessEnv = process.env,
): Promise<{ readonly file: string; readonly env: Record<string, string> }> => {
  const installed = [...pathFolders(env), ...SYSTEM_FOLDERS].map((folder) => join(folder, name)).find(isExecutable)
  if (installed !== undefined) return { file: installed, env: {} }
  const root = join(userCache(env), `${name}-debian-${process.arch}`)
  const isSound = async (folder: string) => programIn(folder, name) !== undefined
  if (!(await isSound(root))) {
    await fillCache(root, async (folder) => void (await unpackDebianProgram(name, { folder, env })), isSound)
  }
  return { file: programIn(root, name) as string, env: libraryEnvironment(root) }
}
