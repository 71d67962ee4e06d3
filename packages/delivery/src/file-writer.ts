import { createHash, randomUUID } from "node:crypto"
import { createReadStream, createWriteStream } from "node:fs"
import { lstat, mkdir, rename, rm } from "node:fs/promises"
import { dirname, join, resolve } from "node:path"
import { pipeline } from "node:stream/promises"
import * as Effect from "effect/Effect"
import { type Db, queryOne } from "#database/sql"
import { codeOf } from "#drupal/http/faults"
import { unlessGone } from "#files/disk"
import { FerryError } from "#protocol/errors"
import type { PathOf } from "#store/iterate/rows"
import type { ResolvedEntity } from "./model.ts"

export type NamedBody = NonNullable<ResolvedEntity["file"]>
export type FileWriter = (files: Iterable<NamedBody>) => Db<void, FerryError>

/** So many written files are remembered. One that is forgotten is only compared again. */
const MAX_REMEMBERED = 10_000

async function sha256Of(path: string): Promise<string> {
  const hash = createHash("sha256")
  for await (const chunk of createReadStream(path)) hash.update(chunk as Buffer)
  return hash.digest("hex")
}

const inTheWay = (path: string, what: string): FerryError =>
  new FerryError({ message: `${path} is ${what}, so Ferry leaves it alone. Move it, or write to an empty folder.` })

/** Makes the folders of a name, and gives the hash of the file that has it. It follows no link below the root. */
async function prepare(root: string, name: string): Promise<string | null> {
  await mkdir(root, { recursive: true })
  let folder = root
  for (const segment of name.split("/").slice(0, -1)) {
    folder = join(folder, segment)
    const found = await unlessGone(lstat(folder))
    if (!found) await mkdir(folder, { recursive: true })
    else if (!found.isDirectory()) throw inTheWay(folder, "a link or a file where a folder is needed")
  }
  const path = join(root, name)
  const found = await unlessGone(lstat(path))
  if (found && !found.isFile()) throw inTheWay(path, "a link or a folder where a file is needed")
  return found && sha256Of(path)
}

/** A reader sees the whole file or none. It is no hard link, through which an edit would reach the store. */
async function copy(from: string, to: string): Promise<void> {
  if (!(await unlessGone(lstat(from))))
    throw new FerryError({ message: `The body of ${to} is not at ${from}. Set FERRY_FILES_DIR as it was in the pull.` })
  const partial = join(dirname(to), `.ferry-${randomUUID()}`)
  try {
    await pipeline(createReadStream(from), createWriteStream(partial, { flags: "wx" }))
    await rename(partial, to)
  } finally {
    await rm(partial, { force: true })
  }
}

/** Writes bodies into a folder. It replaces only a file whose bytes the store has, so it can lose nothing. */
export function fileWriter(folder: string, pathOf: PathOf): FileWriter {
  const root = resolve(folder)
  const written = new Set<string>()
  const onDisk = <A>(path: string, work: () => Promise<A>): Effect.Effect<A, FerryError> =>
    Effect.tryPromise({
      try: work,
      catch: (error) =>
        error instanceof FerryError
          ? error
          : new FerryError({ message: `Cannot write ${path} (${codeOf(error)}). Check the folder and its disk.` }),
    }).pipe(Effect.uninterruptible)

  return Effect.fnUntraced(function* (files: Iterable<NamedBody>) {
    for (const { name, sha256 } of files) {
      if (written.has(sha256 + name)) continue
      const path = join(root, name)
      const present = yield* onDisk(path, () => prepare(root, name))
      if (present !== sha256) {
        if (present && !(yield* queryOne("select from ferry_data.revisions where file_sha256 = $1 limit 1", [present])))
          return yield* inTheWay(path, "a file whose content the store does not have")
        yield* onDisk(path, () => copy(pathOf(sha256), path))
      }
      if (written.size === MAX_REMEMBERED) written.clear()
      written.add(sha256 + name)
    }
  })
}
