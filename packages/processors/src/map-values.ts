import type { Json, JsonObject } from "#protocol/json"

/** An object or an array with each value replaced. It is the same one if no value changed. */
export function mapValues<A extends JsonObject | ReadonlyArray<Json>>(
  whole: A,
  map: (value: Json, key: string) => Json,
): A {
  const entries = Object.entries(whole) as Array<[string, Json]>
  let changed = false
  for (const entry of entries) {
    const value = map(entry[1], entry[0])
    changed ||= value !== entry[1]
    entry[1] = value
  }
  if (!changed) return whole
  return (Array.isArray(whole) ? entries.map(([, value]) => value) : Object.fromEntries(entries)) as A
}
