/** The first or second half of each list in a JSON value. What is in no list stays whole. */
function half(value: unknown, isFirst: boolean): unknown {
  if (Array.isArray(value)) {
    const middle = Math.ceil(value.length / 2)
    return isFirst ? value.slice(0, middle) : value.slice(middle)
  }
  if (typeof value !== "object" || value === null) return value
  return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, half(inner, isFirst)]))
}

/** Halves an event until each part has at most `maxBytes`, or no list is left to halve. */
export function partsOf(event: object, maxBytes: number): Array<object> {
  const text = JSON.stringify(event)
  if (Buffer.byteLength(text) <= maxBytes) return [event]
  const halves = [true, false].map((isFirst) => half(event, isFirst) as object)
  return JSON.stringify(halves[0]) === text ? [event] : halves.flatMap((one) => partsOf(one, maxBytes))
}
