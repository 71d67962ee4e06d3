import * as Effect from "effect/Effect"
import * as Stream from "effect/Stream"
import { makeTransport } from "#drupal/http/client"
import type { Remote } from "#protocol/remote"

export const MAX_PREVIEW_BYTES: number = 10 * 2 ** 20

/** By their first bytes, as Latin-1. SVG is not among them, since it can hold scripts. */
const SIGNATURES: Readonly<Record<string, (start: string) => boolean>> = {
  "image/png": (start) => start.startsWith("\x89PNG\r\n\x1a\n"),
  "image/jpeg": (start) => start.startsWith("\xff\xd8\xff"),
  "image/gif": (start) => /^GIF8[79]a/.test(start),
  "image/webp": (start) => /^RIFF.{4}WEBP/s.test(start),
}

const atOnce = Effect.unsafeMakeSemaphore(4)

export interface Preview {
  readonly type: string
  readonly bytes: Buffer
}

/** Null unless the bytes are those of a raster image within the limit. */
export function previewOf(bytes: Buffer): Preview | null {
  const type = Object.entries(SIGNATURES).find(([, matches]) => matches(bytes.toString("latin1", 0, 12)))?.[0]
  return type !== undefined && bytes.length <= MAX_PREVIEW_BYTES ? { type, bytes } : null
}

/** Fetches an image as a visitor would, without the login. Null unless its bytes are those of a raster image. */
export const fetchPreview = (remote: Remote, url: string): Effect.Effect<Preview | null> =>
  Effect.gen(function* () {
    const settings = { ...remote.settings, auth: undefined, retries: 0, timeoutSeconds: 20 }
    const transport = yield* makeTransport({ ...remote, settings })
    const chunks: Array<Uint8Array> = []
    let size = 0
    yield* transport.download(url, Effect.succeed({}), ({ status, body }) =>
      status === 200
        ? Stream.runForEachWhile(body, (chunk) =>
            Effect.sync(() => chunks.push(chunk) > 0 && (size += chunk.length) <= MAX_PREVIEW_BYTES),
          )
        : Effect.void,
    )
    return previewOf(Buffer.concat(chunks))
  }).pipe(
    Effect.scoped,
    Effect.timeout("30 seconds"),
    Effect.orElseSucceed(() => null),
    atOnce.withPermits(1),
  )
