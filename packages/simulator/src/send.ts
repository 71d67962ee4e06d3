import type { ServerResponse } from "node:http"
import { chunksOf, sizeOf } from "./bodies.ts"
import type { Reply } from "./http.ts"

function drained(response: ServerResponse): Promise<void> {
  return new Promise((resolve) => {
    const done = (): void => {
      response.off("drain", done).off("close", done)
      resolve()
    }
    response.on("drain", done).on("close", done)
  })
}

/** Writes a reply, with its fault if it has one. `sent` is called with body bytes before they leave. */
export async function send(response: ServerResponse, reply: Reply, sent: (bytes: number) => void): Promise<void> {
  const { fault } = reply
  if (fault === "hang" || response.destroyed) return
  if (fault === "reset") return void response.socket?.resetAndDestroy()
  const body = reply.body ?? ""
  const { start, end } = reply.range ?? { start: 0, end: sizeOf(body) }
  const length = end - start
  response.writeHead(
    reply.status,
    reply.status === 304 ? reply.headers : { "content-length": length, ...reply.headers },
  )
  if (response.req.method === "HEAD") return void response.end()
  if (typeof body === "string" && !fault && !reply.range) {
    sent(length)
    // With one byte a character the text is ASCII, which needs no encoding.
    return void response.end(body, length === body.length ? "latin1" : "utf8")
  }
  // A broken body always lacks at least its last byte.
  const stop = fault ? start + Math.max(0, Math.min(reply.afterBytes ?? Math.floor(length / 2), length - 1)) : end
  let left = stop - start
  for (const chunk of chunksOf(body, start, stop)) {
    if (response.destroyed) return
    sent(chunk.length)
    left -= chunk.length
    if (left === 0 && !fault) return void response.end(chunk)
    if (!response.write(chunk)) await drained(response)
  }
  if (!fault) return void response.end()
  response.flushHeaders()
  // Node corks the socket until the next tick; closing gently after that lets the part that was sent arrive.
  if (fault === "cut") setImmediate(() => response.socket?.end())
}
