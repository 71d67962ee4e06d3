import { readdir, stat } from "node:fs/promises"
import { join } from "node:path"
import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import { type DiskError, onDisk, removeFile, unlessGone } from "./disk.ts"
import { parsePartialName } from "./partial-name.ts"
import { HEARTBEAT_MS, type PartialBody } from "./partial.ts"

/** The age at which an untouched partial file counts as abandoned. If its writer lives, it only has to start again. */
export const ABANDONED_MS: number = 5 * HEARTBEAT_MS
/** The longest that a sweep waits to learn whether a writer lives. */
const MAX_WATCH_MS = 10_000
const WATCH_EVERY_MS = 100
const READ_BACK_BYTES = 1024 * 1024

const namesIn = async (folder: string): Promise<Array<string>> => (await unlessGone(readdir(folder))) ?? []

/** Claims the longest file that a dead writer left of this body, and removes its others. */
async function claimLeftover(partial: PartialBody, nowMs: number): Promise<boolean> {
  const found = []
  for (const name of await namesIn(partial.folder)) {
    const parsed = name.startsWith(partial.keyHash) ? parsePartialName(name) : null
    const stats = parsed && (await unlessGone(stat(join(partial.folder, name))))
    if (stats && (parsed.isOrphan() || nowMs - stats.mtimeMs >= ABANDONED_MS)) {
      found.push({ name, size: stats.size, ...parsed })
    }
  }
  let claimed = false
  for (const { name, version, sameBoot } of found.sort((a, b) => b.size - a.size)) {
    if (!claimed && sameBoot && version.validator !== null) claimed = await partial.claim(name, version)
    else await removeFile(join(partial.folder, name))
  }
  return claimed
}

/** Starts an empty `partial` from where a dead process stopped, if one did. */
export const resumeLeftover = Effect.fnUntraced(function* (partial: PartialBody): Effect.fn.Return<void, DiskError> {
  const nowMs = yield* Clock.currentTimeMillis
  let more = yield* onDisk(partial.folder, () => claimLeftover(partial, nowMs))
  if (!more) return
  const scratch = Buffer.allocUnsafe(READ_BACK_BYTES)
  while (more) more = yield* onDisk(partial.folder, () => partial.readBack(scratch))
})

/** See `BodyStore.sweepPartials`. */
export const sweep = (folder: string, olderThanMs: number): Effect.Effect<number, DiskError> =>
  Effect.gen(function* () {
    let removed = 0
    const names = yield* onDisk(folder, () => namesIn(folder))
    /** Files not yet known to be dead or alive, with the time of their last touch. */
    const watched = new Map<string, number | undefined>(names.map((name) => [name, undefined]))

    const look = async (nowMs: number): Promise<void> => {
      for (const [name, touchedMs] of watched) {
        const parsed = parsePartialName(name)
        const stats = parsed && (await unlessGone(stat(join(folder, name))))
        const leftMs = stats ? stats.mtimeMs + olderThanMs - nowMs : 0
        if (!stats) watched.delete(name)
        else if (leftMs <= 0 || parsed.isOrphan()) {
          if (await removeFile(join(folder, name))) removed++
          watched.delete(name)
        } else if (leftMs > MAX_WATCH_MS || (touchedMs ?? stats.mtimeMs) !== stats.mtimeMs) watched.delete(name)
        else watched.set(name, stats.mtimeMs)
      }
    }

    for (;;) {
      yield* Effect.flatMap(Clock.currentTimeMillis, (nowMs) => onDisk(folder, () => look(nowMs)))
      if (watched.size === 0) return removed
      yield* Effect.sleep(WATCH_EVERY_MS)
    }
  })
