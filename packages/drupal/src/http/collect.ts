import { finished, type Readable } from "node:stream"
import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import { MAX_API_BYTES, OWN_BODY_BYTES, SHARED_BODY_BYTES } from "./limits.ts"

// Bodies that are still arriving share a small budget in each process. One that outgrows it waits, unread, for the one
// large buffer. So however many huge answers come at once, the process holds one, and refusing it leaves no garbage.

let sharedBytes = 0
const largeTurn = Effect.unsafeMakeSemaphore(1)
/** Only the part that has been written to takes memory, and the collector may take it back between uses. */
let large: WeakRef<Buffer> | undefined

function largeBuffer(): Buffer {
  const buffer = large?.deref() ?? Buffer.allocUnsafeSlow(MAX_API_BYTES)
  large = new WeakRef(buffer)
  return buffer
}

/** Hands chunks to `take` until it says false, which pauses the stream. True where the stream has ended. */
const pump = (readable: Readable, take: (chunk: Buffer) => boolean): Effect.Effect<boolean, Error> =>
  Effect.async((resume) => {
    const stop = (): void => {
      readable.pause().off("data", onData)
      stopWatching()
    }
    const end = (result: Effect.Effect<boolean, Error>): void => {
      stop()
      resume(result)
    }
    const onData = (chunk: Buffer): void => void (take(chunk) || end(Effect.succeed(false)))
    const stopWatching = finished(readable, (error) => end(error ? Effect.fail(error) : Effect.succeed(true)))
    readable.on("data", onData).resume()
    return Effect.sync(stop)
  })

export interface Collecting<A, E> {
  /** At most `MAX_API_BYTES`. */
  readonly maxBytes: number
  /** The wait for the large buffer does not count. */
  readonly withinMs: number
  readonly onTimeout: () => E
  readonly onError: (error: Error) => E
  /** Its `bytes` counts all that was read, which is more than `maxBytes` where the body was cut. */
  readonly log: { bytes: number }
  /** The buffer is valid only until this ends. */
  readonly use: (body: Buffer) => Effect.Effect<A, E>
}

/** Reads a body to its end, or to `maxBytes`. */
export function collect<A, E>(readable: Readable, options: Collecting<A, E>): Effect.Effect<A, E> {
  const { maxBytes, withinMs, onTimeout, onError, log, use } = options
  const chunks: Array<Buffer> = []
  let held = 0

  const read = (leftMs: number, take: (chunk: Buffer) => boolean): Effect.Effect<boolean, E> =>
    Effect.timeoutFail(Effect.mapError(pump(readable, take), onError), { duration: Math.max(1, leftMs), onTimeout })

  function hold(chunk: Buffer): boolean {
    chunks.push(chunk)
    held += chunk.length
    sharedBytes += chunk.length
    log.bytes += chunk.length
    return log.bytes <= maxBytes && (held <= OWN_BODY_BYTES || sharedBytes <= SHARED_BODY_BYTES)
  }

  function release(): void {
    sharedBytes -= held
    held = chunks.length = 0
  }

  const readLarge = Effect.fnUntraced(function* (leftMs: number): Effect.fn.Return<A, E> {
    const buffer = largeBuffer().subarray(0, maxBytes)
    let filled = 0
    for (const chunk of chunks) filled += chunk.copy(buffer, filled)
    release()
    yield* read(leftMs, (chunk) => {
      filled += chunk.copy(buffer, filled)
      log.bytes += chunk.length
      return log.bytes <= maxBytes
    })
    return yield* use(buffer.subarray(0, filled))
  })

  return Effect.gen(function* () {
    const startMs = yield* Clock.currentTimeMillis
    const hasEnded = yield* read(withinMs, hold)
    if (hasEnded || log.bytes > maxBytes) return yield* use(Buffer.concat(chunks, Math.min(held, maxBytes)))
    const spentMs = (yield* Clock.currentTimeMillis) - startMs
    return yield* largeTurn.withPermits(1)(readLarge(withinMs - spentMs))
  }).pipe(
    Effect.ensuring(
      Effect.sync(() => {
        release()
        if (!readable.readableEnded) readable.destroy()
      }),
    ),
  )
}
