import type { Tap } from "./proxy.ts"

/** The delays in milliseconds with which copies of a message arrive: `[0]` is the usual, and `[]` loses it. */
export type Fate = (body: string) => ReadonlyArray<number>

export const UNTOUCHED: Fate = () => [0]

/** The length of the first frame of the NATS protocol, or 0 if it is not whole yet. */
function frameLength(bytes: Buffer): number {
  const lineEnd = bytes.indexOf("\r\n")
  if (lineEnd < 0) return 0
  const payload = /^H?PUB .* (\d+)$/.exec(bytes.toString("latin1", 0, lineEnd))?.[1]
  const length = lineEnd + 2 + (payload === undefined ? 0 : Number(payload) + 2)
  return length <= bytes.length ? length : 0
}

/** Doubles, delays or drops the actor messages that a process publishes, and leaves other traffic alone. */
export const tapMessages =
  (fate: Fate): Tap =>
  (link) => {
    let rest = Buffer.alloc(0)
    return (bytes) => {
      rest = Buffer.concat([rest, bytes])
      const atOnce: Array<Buffer> = []
      for (let length = frameLength(rest); length > 0; length = frameLength(rest)) {
        const frame = rest.subarray(0, length)
        rest = rest.subarray(length)
        const text = frame.toString()
        for (const delayMs of /^H?PUB ferry\.actor\./.test(text) ? fate(text) : [0]) {
          if (delayMs === 0) atOnce.push(frame)
          else setTimeout(link.forward, delayMs, frame).unref()
        }
      }
      link.forward(Buffer.concat(atOnce))
    }
  }
