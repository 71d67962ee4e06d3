import { printable, shorten } from "#protocol/text"
import { endOfJson } from "./json-end.ts"

/** How many objects in the stray output itself are passed over in search of the answer. */
const MAX_OBJECTS = 20
/** How much of each end of a body is searched. */
const MAX_STRAY_BYTES = 1024 * 1024

const BYTE_ORDER_MARK = "\uFEFF"
const PHP_MESSAGE = /\b(Deprecated|Notice|Warning|Fatal error|Strict Standards): .*? in (\S+) on line (\d+)/
/** After these comes no answer, so any JSON there is part of a page or of a stack trace. */
const NO_ANSWER_FOLLOWS = /<(!doctype html|html)\b|Fatal error/i

export interface Cleaned {
  readonly json: Buffer
  /** What stood around the JSON, in words; null where that was white space at most. */
  readonly stray: string | null
}

/** Says what the text is without quoting it, since a dump of PHP's variables can hold secrets. */
function describe(text: string): string {
  const [, level, file = "", line] = PHP_MESSAGE.exec(text.slice(0, 4000).replace(/<[^<>]*>/g, "")) ?? []
  if (level !== undefined) return `PHP's "${level}" from ${shorten(printable(file), 200)}, line ${line}`
  return text.trim() === "" ? "a byte order mark" : "text"
}

/** Where the answer stands: JSON:API's document, or else the longest object. It ends with the body if it is cut off. */
function findObject(body: Buffer): { readonly start: number; readonly end: number } | null {
  const head = body.toString("latin1", 0, MAX_STRAY_BYTES)
  const document = head.search(/\{\s*"jsonapi"\s*:/)
  const opening = /\{\s*"/g
  let longest = null
  for (let count = 0, match; count < MAX_OBJECTS && (match = opening.exec(head)); count++) {
    const start = match.index
    const end = endOfJson(body, start) ?? body.length
    if (start === document) return { start, end }
    if (!longest || end - start > longest.end - longest.start) longest = { start, end }
    opening.lastIndex = end
  }
  return longest
}

/** Takes away what PHP printed before or after a JSON object. Any other body, such as a web page, stays as it is. */
export function withoutStrayOutput(body: Buffer): Cleaned {
  const asItIs = { json: body, stray: null }
  const isPlain = body.toString("latin1", 0, 10) === '{"jsonapi"' && body.toString("latin1", body.length - 2) === "}}"
  const found = isPlain ? null : findObject(body)
  if (found === null) return asItIs
  const before = body.toString("utf8", 0, found.start)
  const after = body.toString("utf8", found.end, found.end + MAX_STRAY_BYTES)
  if (NO_ANSWER_FOLLOWS.test(before) || /^\s*\[\s*$/.test(before)) return asItIs
  const sides = Object.entries({ before, after })
    .filter(([, text]) => text.trim() !== "" || text.includes(BYTE_ORDER_MARK))
    .map(([side, text]) => `${describe(text)} ${side} the JSON`)
  return { json: body.subarray(found.start, found.end), stray: sides.join(", and ") || null }
}

export const STRAY_OUTPUT = "The site's answers have stray output"

export const strayOutputWarning = (stray: string): string =>
  `${STRAY_OUTPUT}, which Ferry read past: ${stray}. Switch off PHP's display_errors, and look for a module or settings file that prints.`
