/** PostgreSQL cuts a longer name short without a word. */
const MAX_NAME_BYTES = 63

function cut(name: string, bytes: number): string {
  const { read } = new TextEncoder().encodeInto(name, new Uint8Array(bytes))
  return name.slice(0, read)
}

/** A name that fits PostgreSQL and is not taken: the wanted one, or else that with `_2`, `_3` and so on. */
export function freeName(wanted: string, taken: ReadonlySet<string>, suffix = ""): string {
  const stem = wanted.replace(/\p{Cc}/gu, "_") || "_"
  for (let count = 1; ; count++) {
    const end = count === 1 ? suffix : `${suffix}_${count}`
    const name = cut(stem, MAX_NAME_BYTES - end.length) + end
    if (!taken.has(name)) return name
  }
}

export const viewNameOf = (type: string, taken: ReadonlySet<string> = new Set()): string =>
  freeName(type.replaceAll("--", "_"), taken)
