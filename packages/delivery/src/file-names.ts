import { storable } from "#protocol/text"

/** File systems allow 255 bytes in a name, and macOS 1,024 in a path. This leaves room for a mark and the folder. */
const MAX_NAME_BYTES = 220
const MAX_PATH_BYTES = 700

const UNSAFE = /[\p{Cc}\u202a-\u202e\u2066-\u2069<>:"|?*\\]|^[. ]|[. ]$/gu
const DEVICE = /^(?=(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$))/i
/** What a web server would run. */
const SCRIPT = /\.(?=(?:php\d?|phtml|phar)(?:\.|$))/gi
const EXTENSION = /\.[a-z0-9]{1,10}$/i
/** The names that are made here, which a site's own name must not take. */
const LOOKS_MADE = /^[^/]*\.files\/|~\d+(?:\.[a-z0-9]{1,10})?$/i

function safeName(name: string): string {
  const safe = storable(name).replace(UNSAFE, "_").replace(DEVICE, "_").replace(SCRIPT, "_") || "_"
  if (Buffer.byteLength(safe) <= MAX_NAME_BYTES) return safe
  const extension = EXTENSION.exec(safe)?.[0] ?? ""
  const { read } = new TextEncoder().encodeInto(safe, new Uint8Array(MAX_NAME_BYTES - extension.length - 1))
  return `${safe.slice(0, read)}_${extension}`
}

/**
 * A file's path in an export: that of its URI, below `SCHEME.files` unless it is public. One that had to be changed, or
 * that an earlier file has, is marked with the local ID, so no two bodies share a path and each export agrees on it.
 */
export function fileNameOf(uri: string, id: number, isTaken: boolean): string {
  const [, scheme = "other", path = uri] = /^([a-z][a-z0-9_+-]{0,63}):\/\/(.*)$/s.exec(uri) ?? []
  const names = path.split("/").map(safeName)
  const safe = (Buffer.byteLength(names.join("/")) > MAX_PATH_BYTES ? names.slice(-1) : names).join("/")
  const isOwn = safe === path && !isTaken && !LOOKS_MADE.test(safe)
  const extension = EXTENSION.exec(safe)?.[0] ?? ""
  const name = isOwn ? safe : `${safe.slice(0, safe.length - extension.length)}~${id}${extension}`
  return scheme === "public" ? name : `${scheme}.files/${name}`
}
