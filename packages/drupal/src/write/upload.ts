import { open } from "node:fs/promises"
import * as Effect from "effect/Effect"
import { type DestinationSite, UploadAnswer } from "#protocol/module-api"
import { codeOf } from "../http/faults.ts"
import type { Param } from "../urls.ts"
import { DestinationError } from "./errors.ts"
import type { Call } from "./routes.ts"

export interface StoredBody {
  readonly sha256: string
  readonly size: number
  readonly path: string
}

/** Whatever the site allows, a chunk is held in memory and must travel within the remote's time-out. */
const MAX_CHUNK_BYTES = 8 * 1024 * 1024
const MIN_CHUNK_BYTES = 16 * 1024
/** Answers in a row that bring the upload no further than it has been. */
const MAX_STALLS = 5

const requestError = (message: string): DestinationError => new DestinationError({ reason: "request", message })

const readChunk = (body: StoredBody, offset: number, length: number): Effect.Effect<Uint8Array, DestinationError> =>
  Effect.tryPromise({
    try: async () => {
      const file = await open(body.path)
      try {
        const { buffer, bytesRead } = await file.read(Buffer.allocUnsafe(length), 0, length, offset)
        return buffer.subarray(0, bytesRead)
      } finally {
        await file.close()
      }
    },
    catch: (error) =>
      requestError(`The stored body ${body.path} cannot be read (${codeOf(error)}). Pull the file again.`),
  }).pipe(
    Effect.filterOrFail(
      (chunk) => chunk.length === length,
      () => requestError(`The stored body ${body.path} is shorter than ${body.size} bytes. Pull the file again.`),
    ),
  )

export function makeUpload(
  site: DestinationSite,
  call: Call,
): (body: StoredBody) => Effect.Effect<void, DestinationError> {
  const { fileBytes } = site.limits
  /** Falls when a proxy refuses less than the module takes. */
  let chunkBytes = Math.min(site.limits.chunkBytes, MAX_CHUNK_BYTES)

  return (body) =>
    Effect.gen(function* () {
      const { sha256, size } = body
      if (size > fileBytes) {
        return yield* requestError(
          `The file has ${size} bytes, over the destination's limit of ${fileBytes}. Raise the limit, or leave it out.`,
        )
      }
      let most = chunkBytes
      // A body of several chunks may be there in part, which an empty request finds out.
      let length = size > most ? 0 : size
      let [offset, furthest, stalls, restarted] = [0, 0, 0, false]
      for (;;) {
        const chunk = yield* readChunk(body, offset, length)
        const query = Object.entries({ sha256, size, offset }).map(([name, value]): Param => [name, String(value)])
        const answer = yield* Effect.catchTag(
          call("upload", UploadAnswer, { body: chunk, query }),
          "Rejected",
          Effect.succeed,
        )
        if ("received" in answer) {
          if (answer.received === size) return
          stalls = answer.received > furthest && answer.received < size ? 0 : stalls + 1
          offset = answer.received < size ? answer.received : 0
          furthest = Math.max(furthest, offset)
          if (stalls > MAX_STALLS) {
            return yield* requestError(
              "The destination does not keep the chunks of an upload. Check that its web servers share their temporary folder.",
            )
          }
        } else if ((answer.why === "too_large" || answer.why === "broke_off") && length > MIN_CHUNK_BYTES) {
          most = Math.max(MIN_CHUNK_BYTES, Math.ceil(length / 2))
          if (answer.why === "too_large") chunkBytes = Math.min(chunkBytes, most)
        } else if (answer.why === "invalid" && !restarted) {
          // The hash was wrong. What an earlier upload left may be to blame, and is gone now.
          ;[offset, furthest, restarted] = [0, 0, true]
        } else {
          return yield* requestError(
            answer.why === "invalid" ? `${answer.message} Pull the file again.` : answer.message,
          )
        }
        length = Math.min(most, size - offset)
      }
    })
}
