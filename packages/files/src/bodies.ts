import { stat } from "node:fs/promises"
import { join, resolve } from "node:path"
import * as Effect from "effect/Effect"
import { SourceError, type Transport } from "#drupal/http/transport"
import { FerryError } from "#protocol/errors"
import { printable, shorten } from "#protocol/text"
import { type DiskError, onDisk, removeFile, unlessGone } from "./disk.ts"
import { ABANDONED_MS, resumeLeftover, sweep } from "./leftovers.ts"
import { hashKey } from "./partial-name.ts"
import { BUFFER_BYTES, PartialBody } from "./partial.ts"
import { askForRest } from "./ranges.ts"
import { receive, type Wanted } from "./receive.ts"

export const MAX_BODY_BYTES: number = 64 * 2 ** 30

export interface BodyRequest {
  readonly url: string
  /** The same for one version of one file entity, so that a later process can resume. */
  readonly key: string
  /** The entity's `filesize`. */
  readonly expectedSize: number | null
}

export interface StoredBody {
  readonly sha256: string
  readonly size: number
  /** For a warning: the body is whole, but not of the size that its entity gives. */
  readonly note?: string
}

export interface LostBody {
  /** For a warning: why the source does not give this body. */
  readonly lost: string
}

/** File bodies, each under its SHA-256. Any number of processes may share the folder. */
export interface BodyStore {
  /** A stored body is whole and on disk, with a fresh mtime. However a download ends, it leaves no partial file. */
  readonly download: (
    transport: Transport,
    request: BodyRequest,
  ) => Effect.Effect<StoredBody | LostBody, SourceError | DiskError>
  /** Absolute. Throws where `sha256` is not a hash. */
  readonly pathOf: (sha256: string) => string
  readonly has: (sha256: string) => Effect.Effect<boolean>
  /** An absent body is no error. */
  readonly remove: (sha256: string) => Effect.Effect<void, FerryError>
  /**
   * Removes the partial files of killed processes, and counts them: at once where the writer is seen to have ended,
   * else when untouched for `olderThanMs` (default 5 s; a running download touches its file every second).
   * It waits for a file that will reach that age within 10 s, until it does or is touched. Call it when a pull ends.
   */
  readonly sweepPartials: (olderThanMs?: number) => Effect.Effect<number, DiskError>
}

const MAX_STARTS = 3
const isSha256 = (text: string): boolean => /^[0-9a-f]{64}$/.test(text)

const withoutQuery = (url: string): string => shorten(printable(url.replace(/[?#].*|(?<=\/\/)[^/?#]*@/gs, "")), 200)

function storedBody(sha256: string, size: number, expectedSize: number | null): StoredBody {
  if (expectedSize === null || expectedSize === size) return { sha256, size }
  return { sha256, size, note: `the body has ${size} bytes, but its file entity says ${expectedSize}` }
}

export function makeBodyStore(folder: string, options: { readonly maxBytes?: number } = {}): BodyStore {
  const root = resolve(folder)
  // Beside the bodies, because a rename is atomic only within one file system.
  const partials = join(root, "partial")

  function pathOf(sha256: string): string {
    if (!isSha256(sha256)) throw new RangeError("A body is named by 64 lower-case hex digits.")
    return join(root, sha256.slice(0, 2), sha256.slice(2))
  }

  const fill = (transport: Transport, wanted: Wanted, partial: PartialBody): ReturnType<BodyStore["download"]> =>
    Effect.gen(function* () {
      if (wanted.expectedSize === null || wanted.expectedSize >= BUFFER_BYTES) yield* resumeLeftover(partial)
      let mayResume = true
      const headers = Effect.sync(() => (mayResume ? askForRest(partial.size, partial.version) : {}))
      for (let starts = 1; ; starts++) {
        const received = yield* transport.download(wanted.url, headers, (answer) => receive(answer, wanted, partial))
        if (typeof received === "object") return received
        if (received === "restart") mayResume = false
        else {
          // The request slot is free by now: the source need not wait for our disk.
          const sha256 = yield* onDisk(root, () => partial.commit(pathOf))
          if (sha256 !== null) return storedBody(sha256, partial.size, wanted.expectedSize)
        }
        if (starts < MAX_STARTS) yield* onDisk(root, () => partial.reset())
        else if (received === "whole") {
          return yield* new FerryError({ message: `Files keep vanishing from ${partials}. Stop what clears it.` })
        } else {
          const message = `${wanted.shown} is served in ranges that do not fit. Check the site's proxy or CDN.`
          return yield* new SourceError({ reason: "malformed", message })
        }
      }
    })

  return {
    pathOf,
    download: (transport, { url, key, expectedSize }) =>
      Effect.acquireUseRelease(
        Effect.sync(() => new PartialBody(partials, hashKey(key))),
        (partial) => {
          const maxBytes = options.maxBytes ?? MAX_BODY_BYTES
          return fill(transport, { url, shown: withoutQuery(url), expectedSize, maxBytes }, partial)
        },
        // What cannot be removed now is no longer touched, so a sweep takes it.
        (partial) => Effect.ignore(onDisk(root, () => partial.reset())),
      ).pipe(
        Effect.catchIf(
          (error) => error._tag === "SourceError" && error.reason === "foreign_host",
          (error) => Effect.succeed({ lost: error.message }),
        ),
      ),
    has: (sha256) =>
      onDisk(root, async () => isSha256(sha256) && (await unlessGone(stat(pathOf(sha256))))?.isFile() === true).pipe(
        Effect.orElseSucceed(() => false),
      ),
    remove: (sha256) =>
      onDisk(root, async () => isSha256(sha256) && removeFile(pathOf(sha256))).pipe(
        Effect.mapError(({ message }) => new FerryError({ message })),
      ),
    sweepPartials: (olderThanMs = ABANDONED_MS) => sweep(partials, olderThanMs),
  }
}
