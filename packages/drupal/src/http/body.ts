import type { IncomingMessage } from "node:http"
import { finished, pipeline, type Readable, type Transform } from "node:stream"
import { createBrotliDecompress, createUnzip } from "node:zlib"
import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import * as Stream from "effect/Stream"
import { collect } from "./collect.ts"
import { bodyFault, cutByStrayOutput, cutOff, timedOut, tooLarge } from "./faults.ts"
import { endsEarly } from "./json-end.ts"
import { withoutStrayOutput } from "./stray-output.ts"
import type { Attempt, SourceError } from "./transport.ts"

/** The record of one request, filled in as it goes. */
export interface RequestLog {
  readonly kind: Attempt["kind"]
  readonly path: string
  readonly isPost: boolean
  readonly startedAtMs: number
  status: number | null
  bytes: number
  strayOutput?: string
}

/** An answer whose body is not read yet. It is closed with its scope. */
export interface Reply {
  readonly url: URL
  readonly status: number
  /** Less `set-cookie`, which holds sessions. */
  readonly headers: Readonly<Record<string, string | undefined>>
  readonly message: IncomingMessage
  readonly log: RequestLog
  readonly timeoutMs: number
}

function decoderOf({ headers, status }: Reply): (() => Transform) | undefined {
  if (status === 204 || status === 304 || headers["content-length"] === "0") return undefined
  const encoding = headers["content-encoding"]?.toLowerCase()
  if (encoding === "br") return () => createBrotliDecompress({ chunkSize: 65_536 })
  if (encoding === "gzip" || encoding === "x-gzip" || encoding === "deflate") {
    return () => createUnzip({ chunkSize: 65_536 })
  }
  return undefined
}

export const isPacked = (reply: Reply): boolean => decoderOf(reply) !== undefined

function unpack(reply: Reply): Readable {
  const decoder = decoderOf(reply)
  // An error of either stream destroys the decoder, whose reader reports it.
  return decoder === undefined ? reply.message : pipeline(reply.message, decoder(), () => {})
}

/** The whole body, unpacked, within what is left of the request's time. Past `maxBytes` only HTML is not an error. */
export const readText = (reply: Reply, maxBytes: number): Effect.Effect<string, SourceError> =>
  Effect.gen(function* () {
    const { url, headers, log, timeoutMs } = reply
    const mayCut = log.kind === "html"
    if (!mayCut && Number(headers["content-length"]) > maxBytes) return yield* tooLarge(url, maxBytes)
    const textOf = (whole: Buffer): Effect.Effect<string, SourceError> => {
      if (!mayCut && log.bytes > maxBytes) return tooLarge(url, maxBytes)
      const { json, stray } = log.kind === "json" ? withoutStrayOutput(whole) : { json: whole, stray: null }
      const body = json[0] === 0xef && json[1] === 0xbb && json[2] === 0xbf ? json.subarray(3) : json
      if (stray !== null && reply.status === 200) {
        if (headers["content-length"] !== undefined && endsEarly(body)) return cutByStrayOutput(url, stray)
        log.strayOutput = stray
      }
      // When PHP dies in mid-answer, the web server can still end the message properly.
      const unmeasured = log.kind === "json" && reply.status === 200 && headers["content-length"] === undefined
      return unmeasured && endsEarly(body) ? cutOff(url) : Effect.succeed(body.toString("utf8"))
    }
    return yield* collect(unpack(reply), {
      maxBytes,
      log,
      withinMs: log.startedAtMs + timeoutMs - (yield* Clock.currentTimeMillis),
      onTimeout: () => timedOut(url, timeoutMs),
      onError: (error) => bodyFault(url, error),
      use: textOf,
    })
  })

/** Drops a body. One that has already arrived is drained, which keeps its connection open for the next request. */
export const discard = ({ message }: Reply): Effect.Effect<void> =>
  Effect.async((resume) => {
    if (message.destroyed) return resume(Effect.void)
    finished(message, () => resume(Effect.void))
    if (message.complete) message.unpipe().resume()
    else message.destroy()
  })

/** Waits until the stream has something to read, or is closed. */
const activity = (readable: Readable): Effect.Effect<void> =>
  Effect.async((resume) => {
    if (readable.readableLength > 0 || readable.destroyed) return resume(Effect.void)
    const stop = (): void => void readable.off("readable", wake).off("close", wake)
    const wake = (): void => {
      stop()
      resume(Effect.void)
    }
    readable.on("readable", wake).on("close", wake)
    return Effect.sync(stop)
  })

/** A file's body, read no faster than it is used. The time-out bounds each silence, not the whole. */
export const streamBody = (
  reply: Reply,
  form: "as-sent" | "unpacked",
  onChunk: () => void,
): Stream.Stream<Uint8Array, SourceError> =>
  Stream.suspend(() => {
    const { url, timeoutMs, message } = reply
    const readable = form === "unpacked" ? unpack(reply) : message
    const wait = Effect.timeoutFail(activity(readable), {
      duration: timeoutMs,
      onTimeout: () => Option.some(timedOut(url, timeoutMs)),
    })
    const next: Effect.Effect<Uint8Array, Option.Option<SourceError>> = Effect.suspend(() => {
      // What came before a break can still be read, and need not be fetched again.
      const chunk = readable.read() as Buffer | null
      if (chunk !== null) {
        reply.log.bytes += chunk.length
        onChunk()
        return Effect.succeed(chunk)
      }
      if (readable.readableEnded || (readable === message && message.complete)) return Effect.fail(Option.none())
      if (readable.destroyed) return Effect.fail(Option.some(bodyFault(url, readable.errored)))
      return Effect.zipRight(wait, next)
    })
    return Stream.repeatEffectOption(next)
  })
