const QUOTE = 0x22
const BACKSLASH = 0x5c
const opens = (byte: number | undefined): boolean => byte === 0x7b || byte === 0x5b
const closes = (byte: number | undefined): boolean => byte === 0x7d || byte === 0x5d

/** The position after the bracket that closes the one at `start`; null where none does. Cheaper than parsing. */
export function endOfJson(body: Uint8Array, start: number): number | null {
  for (let at = start, depth = 0; at < body.length; at++) {
    const byte = body[at]
    if (byte === QUOTE) {
      for (at++; at < body.length && body[at] !== QUOTE; at++) if (body[at] === BACKSLASH) at++
    } else if (opens(byte)) depth++
    else if (closes(byte) && --depth === 0) return at + 1
  }
  return null
}

/** Whether a body is empty, or starts like JSON and stops before its outermost bracket closes. */
export function endsEarly(body: Uint8Array): boolean {
  const start = body.findIndex((byte) => byte > 0x20)
  return start === -1 || (opens(body[start]) && endOfJson(body, start) === null)
}
