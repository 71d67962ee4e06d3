/** The parameters of a connection, under libpq's names. */
export type Parameters = Readonly<Record<string, string | undefined>>

const MAX_LENGTH = 65_536
const SCHEME = /^postgres(?:ql)?:\/\//
const PAIR = /\s*([^\s=]+)\s*=\s*(?:'((?:\\.|[^'\\])*)'|(?!')((?:\\.|[^\s\\])*))/gsy

/** A `%` that starts no escape stands for itself, as it does in node-postgres. */
const decoded = (text: string): string =>
  text.replace(/(%[0-9a-f]{2})+/gi, (escapes) => Buffer.from(escapes.replaceAll("%", ""), "hex").toString())

function split(text: string, at: string): readonly [string, string] {
  const index = text.indexOf(at)
  return index < 0 ? [text, ""] : [text.slice(0, index), text.slice(index + 1)]
}

/** Where the user and password end, or -1. They may hold `?`, `#` and `@` unescaped, but no `/`. */
function endOfLogin(text: string): number {
  const [authority] = split(text, "/")
  const first = authority.indexOf("@")
  if (first < 0 || /^[^:]*(:\d+)?\?\w+=/.test(authority.slice(0, first))) return -1
  const query = authority.indexOf("?", first)
  return authority.lastIndexOf("@", query < 0 ? Infinity : query)
}

/** `URL` cannot read this: it knows neither a list of hosts nor a login without a host. */
function fromUrl(text: string): Parameters | undefined {
  const end = endOfLogin(text)
  const [user, password] = split(text.slice(0, Math.max(end, 0)), ":")
  const [place, query] = split(text.slice(end + 1), "?")
  const [servers, dbname] = split(place, "/")
  const hosts = servers.split(",").map((server) => /^(?:\[([^\]]+)\]|([^:[]*))(?::(\d*))?$/.exec(server))
  if (hosts.includes(null)) return undefined
  const host = hosts.map((match) => match?.[1] ?? match?.[2]).join()
  const port = hosts.map((match) => match?.[3]).join()
  const pairs = Object.entries({ user, password, host, port, dbname }).filter(([, value]) => value !== "")
  for (const pair of query.split("&").filter(Boolean)) {
    const [name, value] = split(pair, "=")
    // To libpq a plus is a plus. Only options, which it would break, keep node-postgres's reading as a space.
    pairs.push([name, name === "options" && !/ |%20/.test(value) ? value.replaceAll("+", " ") : value])
  }
  return Object.fromEntries(pairs.map(([name, value]) => [decoded(name), decoded(value)]))
}

function fromKeywords(text: string): Parameters | undefined {
  const pairs = [...text.matchAll(PAIR)]
  const isWhole = pairs.length > 0 && pairs.map(([all]) => all).join("") === text
  if (!isWhole || pairs.some(([, name = ""]) => !/^\w+$/.test(name))) return undefined
  return Object.fromEntries(pairs.map(([, name, quoted, bare]) => [name, (quoted ?? bare)?.replace(/\\(.)/gs, "$1")]))
}

/** Reads a URL or a `keyword=value` string as libpq does. Undefined if it is neither. */
export function parseAddress(address: string): Parameters | undefined {
  const text = address.trim()
  if (text.length > MAX_LENGTH || /\0|%00/.test(text)) return undefined
  return SCHEME.test(text) ? fromUrl(text.replace(SCHEME, "")) : fromKeywords(text)
}
