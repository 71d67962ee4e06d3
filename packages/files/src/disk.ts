import { mkdir, open, unlink } from "node:fs/promises"
import { dirname } from "node:path"
import * as Data from "effect/Data"
import * as Effect from "effect/Effect"
import { codeOf } from "#drupal/http/faults"
import { FerryError } from "#protocol/errors"

/** The disk, or the user's quota on it, has no room. Unlike other faults of a disk, this is worth a retry. */
export class DiskFull extends Data.TaggedError("DiskFull")<{ readonly message: string }> {}

export type DiskError = DiskFull | FerryError

/** Null where the file is not there: another process may have moved or removed it at any moment. */
export const unlessGone = <A>(work: Promise<A>): Promise<A | null> =>
  work.catch((error: unknown) => {
    if (codeOf(error) === "ENOENT") return null
    throw error
  })

export const removeFile = async (path: string): Promise<boolean> => (await unlessGone(unlink(path))) !== null

/** Makes the names in a folder survive a loss of power, where the system can. */
export async function syncFolder(path: string): Promise<void> {
  try {
    const handle = await open(path, "r")
    await handle.sync().finally(() => handle.close())
  } catch (error) {
    if (!["EISDIR", "EPERM", "EINVAL", "ENOTSUP"].includes(codeOf(error))) throw error
  }
}

/** Runs `create`, and makes the folder of `path` only if that proves missing, which it rarely does. */
export async function withFolder<A>(path: string, create: () => Promise<A>): Promise<A> {
  const created = await unlessGone(create())
  if (created !== null) return created
  if ((await mkdir(dirname(path), { recursive: true })) !== undefined) await syncFolder(dirname(dirname(path)))
  return create()
}

function diskError(folder: string, error: unknown): DiskError {
  const code = codeOf(error)
  if (code === "ENOSPC" || code === "EDQUOT") {
    const message = `The disk that holds ${folder} is full (${code}). Free some space or move FERRY_FILES_DIR, then pull again.`
    return new DiskFull({ message })
  }
  const message = `File bodies cannot be kept in ${folder} (${code}). Check the folder and its permissions, or set FERRY_FILES_DIR.`
  return new FerryError({ message })
}

/** Runs file system work. It is uninterruptible, so that cleaning up never overlaps a write that is still under way. */
export const onDisk = <A>(folder: string, work: () => Promise<A>): Effect.Effect<A, DiskError> =>
  Effect.uninterruptible(Effect.tryPromise({ try: work, catch: (error) => diskError(folder, error) }))
