const ONE_URL = new Set([
  "href",
  "xlink:href",
  "src",
  "poster",
  "data",
  "cite",
  "action",
  "formaction",
  "background",
  "longdesc",
])
/** Where no standard says that a value is a URL, it must look like one. */
const LOOKS_LIKE_URL = /^\s*(?:https?:)?\//i
const CSS_URL = /(url\(\s*)(?:"([^"]*)"?|'([^']*)'?|([^)]*))/gi

export interface WrittenUrl {
  readonly written: string
  /** Its offset in the attribute's value. */
  readonly start: number
  /** It only looks like a URL. */
  readonly isGuess?: boolean
}

/** The URLs in an attribute's value, as written. */
export function urlsIn(tag: string, attribute: string, value: string): ReadonlyArray<WrittenUrl> {
  if (ONE_URL.has(attribute)) return [{ written: value, start: 0 }]
  if (attribute.endsWith("srcset")) return candidatesOf(value)
  if (attribute === "style")
    return Array.from(value.matchAll(CSS_URL), ({ 1: opening, 2: double, 3: single, 4: bare, index }) => ({
      written: double ?? single ?? bare!,
      start: index + opening!.length + (bare === undefined ? 1 : 0),
    }))
  const mayBeUrl = attribute.startsWith("data-") || (attribute === "value" && (tag === "param" || tag === "option"))
  const isGuess = mayBeUrl && attribute !== "data-caption" && LOOKS_LIKE_URL.test(value)
  return isGuess ? [{ written: value, start: 0, isGuess }] : []
}

/** As in the HTML standard: a URL runs to the next space, so it can hold commas; its descriptors run to a comma. */
function candidatesOf(srcset: string): Array<WrittenUrl> {
  const urls: Array<WrittenUrl> = []
  const candidate = /[^\s,]\S*/g
  for (let match = candidate.exec(srcset); match; match = candidate.exec(srcset)) {
    let end = match[0].length
    while (match[0][end - 1] === ",") end--
    urls.push({ written: match[0].slice(0, end), start: match.index })
    if (end < match[0].length) continue
    const comma = srcset.indexOf(",", candidate.lastIndex)
    if (comma === -1) break
    candidate.lastIndex = comma
  }
  return urls
}
