/** Copies the Drupal module into a site's code, over an older copy of itself. */
import { existsSync } from "node:fs"
import { mkdir, readdir, readFile, rename, rm, rmdir, stat, writeFile } from "node:fs/promises"
import { dirname, join, relative } from "node:path"
import * as z from "zod"
import { FerryError } from "#protocol/errors"

export const MODULE_NAME = "entity_ferry"

/** Lists the files that Ferry wrote, which are the only ones that a later copy deletes. */
const FILE_LIST = ".ferry-files.json"

/** Does not follow links, so no name leads out of the folder. */
async function filesBelow(folder: string, top = folder): Promise<string[]> {
  const files: string[] = []
  for (const entry of await readdir(folder, { withFileTypes: true })) {
    const path = join(folder, entry.name)
    files.push(...(entry.isDirectory() ? await filesBelow(path, top) : [relative(top, path).replaceAll("\\", "/")]))
  }
  return files.sort()
}

async function listedFiles(folder: string): Promise<string[]> {
  try {
    return z.array(z.string()).parse(JSON.parse(await readFile(join(folder, FILE_LIST), "utf8")))
  } catch {
    // Without a list, nothing is known to be Ferry's.
    return []
  }
}

/** A running site never reads half a file. */
async function replaceFile(path: string, contents: Buffer | string): Promise<void> {
  const temporary = `${path}.${process.pid}.tmp`
  await mkdir(dirname(path), { recursive: true })
  await writeFile(temporary, contents)
  await rename(temporary, path)
}

async function removeWithEmptyFolders(folder: string, file: string): Promise<void> {
  await rm(join(folder, file))
  for (let parent = dirname(file); parent !== "."; parent = dirname(parent)) {
    if ((await readdir(join(folder, parent))).length > 0) return
    await rmdir(join(folder, parent))
  }
}

export interface ModuleCopy {
  /** Whether an older copy was there. */
  readonly replaced: boolean
  /** The files in the folder that Ferry did not write. */
  readonly kept: ReadonlyArray<string>
}

export async function copyModule(from: string, to: string): Promise<ModuleCopy> {
  if (existsSync(to) && !(await stat(to)).isDirectory())
    throw new FerryError({ message: `${to} is not a folder. Move it, or choose another place.` })
  const present = existsSync(to) ? await filesBelow(to) : []
  const replaced = present.includes(FILE_LIST) || present.includes(`${MODULE_NAME}.info.yml`)
  if (present.length > 0 && !replaced)
    throw new FerryError({ message: `${to} holds files, and is not the module. Move it, or choose another place.` })

  const files = await filesBelow(from)
  const listed = await listedFiles(to)
  const others = present.filter((file) => file !== FILE_LIST && !files.includes(file))
  const outdated = others.filter((file) => listed.includes(file))
  const writeList = (names: string[]) => replaceFile(join(to, FILE_LIST), `${JSON.stringify(names, null, 2)}\n`)
  // The list goes first, so that the next copy can finish one that was cut off.
  await writeList([...files, ...outdated])
  for (const file of outdated) await removeWithEmptyFolders(to, file)
  for (const file of files) await replaceFile(join(to, file), await readFile(join(from, file)))
  await writeList(files)
  return { replaced, kept: others.filter((file) => !outdated.includes(file)) }
}
