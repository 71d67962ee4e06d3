import { sha256Of } from "../bodies.ts"
import type { SimulatedRequest } from "../http.ts"
import { type ModuleState, Refusal } from "./state.ts"

/** Takes what a chunk adds to the start of a body, and answers how many bytes are there. */
export function receiveChunk({ settings, uploads }: ModuleState, { query, rawBody }: SimulatedRequest): number {
  const { chunkBytes, fileBytes } = settings.limits
  const sha256 = query.get("sha256") ?? ""
  const [size = NaN, offset = NaN] = ["size", "offset"].map((name) =>
    Number(/^\d{1,15}$/.exec(query.get(name) ?? "")?.[0]),
  )
  if (!/^[0-9a-f]{64}$/.test(sha256) || Number.isNaN(size + offset)) {
    throw new Refusal(400, "invalid", "An upload needs sha256, size and offset.")
  }
  if (size > fileBytes) throw new Refusal(413, "too_large", `A file may have ${fileBytes} bytes.`)
  if (rawBody.length > chunkBytes) throw new Refusal(413, "too_large", `A chunk may have ${chunkBytes} bytes.`)
  if (offset + rawBody.length > size) throw new Refusal(400, "invalid", "The chunk goes past the end of the body.")
  const upload = uploads.get(sha256) ?? { chunks: [], received: 0, whole: false }
  if (upload.whole || offset > upload.received) return upload.received
  const fresh = rawBody.subarray(upload.received - offset)
  upload.chunks.push(fresh)
  upload.received += fresh.length
  uploads.set(sha256, upload)
  if (upload.received < size) return upload.received
  const body = Buffer.concat(upload.chunks)
  if (sha256Of(body) !== sha256) {
    uploads.delete(sha256)
    throw new Refusal(400, "invalid", "The body has another hash than was given, and was dropped.")
  }
  uploads.set(sha256, { chunks: [body], received: size, whole: true })
  return size
}
