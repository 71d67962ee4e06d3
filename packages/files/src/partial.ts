import { createHash } from "node:crypto"
import { type FileHandle, open, rename, stat, utimes } from "node:fs/promises"
import { dirname, join } from "node:path"
import { removeFile, syncFolder, unlessGone, withFolder } from "./disk.ts"
import { newPartialName, type Version } from "./partial-name.ts"

/** Bytes gathered for one write. A smaller body touches the disk only when it is whole, and new. */
export const BUFFER_BYTES: number = 256 * 1024
/** How often a running download touches its file, to show other processes that it lives. */
export const HEARTBEAT_MS = 1000

interface OpenFile {
  readonly path: string
  readonly handle: FileHandle
  readonly heartbeat: NodeJS.Timeout
}

const UNKNOWN: Version = { validator: null, total: null }

/**
 * A body that is being downloaded. Its file only ever gets bytes of one version, each at its own offset: a restart takes
 * a new file. So a writer that was taken for dead, and wakes, can do no harm to whoever took its file over.
 */
export class PartialBody {
  size = 0
  version: Version = UNKNOWN
  #hash = createHash("sha256")
  #buffered: Array<Uint8Array> = []
  #written = 0
  #file: OpenFile | undefined

  constructor(
    readonly folder: string,
    readonly keyHash: string,
  ) {}

  /** Returns whether it is time to `flush`. */
  add(chunk: Uint8Array): boolean {
    this.#hash.update(chunk)
    this.#buffered.push(chunk)
    this.size += chunk.length
    return this.size - this.#written >= BUFFER_BYTES
  }

  async flush(): Promise<OpenFile> {
    let file = this.#file
    if (file === undefined) {
      const path = join(this.folder, newPartialName(this.keyHash, this.version))
      file = this.#hold(path, await withFolder(path, () => open(path, "wx")))
    }
    let chunks = this.#buffered
    this.#buffered = []
    while (this.#written < this.size) {
      const { bytesWritten } = await file.handle.writev(chunks, this.#written)
      this.#written += bytesWritten
      // A disk that is nearly full takes a part, and reports the error at the next write.
      if (this.#written < this.size) chunks = [Buffer.concat(chunks).subarray(bytesWritten)]
    }
    return file
  }

  /** Drops what there is, file included, to start from nothing. */
  async reset(version: Version = UNKNOWN): Promise<void> {
    const path = this.#file?.path
    this.version = version
    this.size = this.#written = 0
    this.#hash = createHash("sha256")
    this.#buffered = []
    try {
      await this.#close()
    } finally {
      if (path !== undefined) await removeFile(path)
    }
  }

  /** Takes over another writer's file. Of several takers, the rename lets one win. Then call `readBack`. */
  async claim(name: string, version: Version): Promise<boolean> {
    const path = join(this.folder, newPartialName(this.keyHash, version))
    if ((await unlessGone(rename(join(this.folder, name), path))) === null) return false
    const handle = await unlessGone(open(path, "r+"))
    if (handle === null) return false
    this.#hold(path, handle)
    this.version = version
    return true
  }

  /** Hashes the next stretch of a claimed file, and returns whether there may be more. */
  async readBack(scratch: Buffer): Promise<boolean> {
    // The last byte is always fetched, since only an answer shows that the file is still the same.
    const length = Math.min(scratch.length, (this.version.total ?? Infinity) - 1 - this.size)
    if (this.#file === undefined || length <= 0) return false
    const { bytesRead } = await this.#file.handle.read(scratch, 0, length, this.size)
    this.#hash.update(scratch.subarray(0, bytesRead))
    this.size = this.#written += bytesRead
    return bytesRead > 0
  }

  /** Makes the body appear under its hash. Null where another process took or swept the file meanwhile. */
  async commit(pathOf: (sha256: string) => string): Promise<string | null> {
    const sha256 = this.#hash.digest("hex")
    const target = pathOf(sha256)
    if (await refresh(target, this.size)) return sha256
    const { path, handle } = await this.flush()
    await handle.sync()
    if ((await unlessGone(withFolder(target, () => rename(path, target)))) === null) return null
    await Promise.all([this.#close(), syncFolder(dirname(target))])
    return sha256
  }

  #hold(path: string, handle: FileHandle): OpenFile {
    // A missed touch costs a restart at worst, and a real fault of the disk shows at the next write.
    const beat = (): void => void handle.utimes(new Date(), new Date()).catch(() => {})
    return (this.#file = { path, handle, heartbeat: setInterval(beat, HEARTBEAT_MS).unref() })
  }

  async #close(): Promise<void> {
    const file = this.#file
    this.#file = undefined
    clearInterval(file?.heartbeat)
    await file?.handle.close()
  }
}

/** Marks a stored body as just used, by its modification time. False where it must be written. */
async function refresh(path: string, size: number): Promise<boolean> {
  try {
    await utimes(path, new Date(), new Date())
    return (await stat(path)).size === size
  } catch {
    // Absent, or another user's: the rename puts both right, and reports any other fault.
    return false
  }
}
