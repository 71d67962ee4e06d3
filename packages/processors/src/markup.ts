import { decodeHTMLAttribute, escapeAttribute } from "entities"
import { QuoteType, Tokenizer } from "htmlparser2"
import { byStart, type Edit } from "./edits.ts"

export interface Attribute {
  /** Decoded. */
  readonly value: string
  readonly quote: QuoteType
  /** Offsets in the markup: of its name, of its value inside any quotes, and of its end. */
  readonly start: number
  readonly valueStart: number
  readonly valueEnd: number
  readonly end: number
}

/** By lower-case name. */
export type Attributes = ReadonlyMap<string, Attribute>

const ignore = (): void => {}

/**
 * Calls `visit` for each start tag that has attributes, with its lower-case name and the offset after it. Comments and
 * the contents of scripts, styles and text areas hold no tags. This drives htmlparser2's tokenizer itself: its parser
 * also keeps a stack of open elements, which links do not need and which takes quadratic time on unclosed tags.
 */
export function eachElement(html: string, visit: (tag: string, attributes: Attributes, end: number) => void): void {
  let tag = ""
  let name = ""
  let start = 0
  let valueStart = 0
  let valueEnd = 0
  let attributes: Map<string, Attribute> | undefined
  const endTag = (last: number): void => {
    if (attributes) visit(tag, attributes, last + 1)
    attributes = undefined
  }
  const tokenizer = new Tokenizer(
    { decodeEntities: false },
    {
      onopentagname: (from, to) => (tag = html.slice(from, to).toLowerCase()),
      onattribname: (from, to) => {
        name = html.slice(from, to).toLowerCase()
        start = from
        valueStart = valueEnd = to
      },
      onattribdata: (from, to) => {
        valueStart = from
        valueEnd = to
      },
      onattribend: (quote, end) => {
        attributes ??= new Map()
        // Browsers keep the first of two attributes with one name.
        if (attributes.has(name)) return
        const written = html.slice(valueStart, valueEnd)
        const value = written.includes("&") ? decodeHTMLAttribute(written) : written
        attributes.set(name, { value, quote, start, valueStart, valueEnd, end })
      },
      onopentagend: endTag,
      onselfclosingtag: endTag,
      onattribentity: ignore,
      oncdata: ignore,
      onclosetag: ignore,
      oncomment: ignore,
      ondeclaration: ignore,
      onend: ignore,
      onprocessinginstruction: ignore,
      ontext: ignore,
      ontextentity: ignore,
    },
  )
  tokenizer.write(html)
  tokenizer.end()
}

/** Turns edits of an attribute's decoded value into edits of the markup. Character references around them stay. */
export function valueEdits(html: string, attribute: Attribute, edits: ReadonlyArray<Edit>): Array<Edit> {
  const { quote, valueStart, valueEnd } = attribute
  const offsetOf = writtenOffsets(html.slice(valueStart, valueEnd))
  return edits.toSorted(byStart).map((edit) => {
    const start = valueStart + offsetOf(edit.start)
    const end = valueStart + offsetOf(edit.end)
    const needsQuotes = quote === QuoteType.Unquoted && edit.text === "" && start === valueStart && end === valueEnd
    return { start, end, text: needsQuotes ? '""' : escaped(edit.text, quote) }
  })
}

/** The edit that takes an attribute out, with the space before it unless the next attribute needs that. */
export function removal(html: string, { start, end }: Attribute): Edit {
  const hasSpareSpace = /\s/.test(html.charAt(start - 1)) && /[\s/>]/.test(html.charAt(end))
  return { start: hasSpareSpace ? start - 1 : start, end, text: "" }
}

/** Maps rising offsets in a decoded value to those in the value as written, in one pass. */
function writtenOffsets(written: string): (offset: number) => number {
  let writtenEnd = 0
  let decodedEnd = 0
  return (offset) => {
    // Each piece runs up to the next ampersand, so only its start can be a character reference.
    while (decodedEnd < offset && writtenEnd < written.length) {
      const next = written.indexOf("&", writtenEnd + 1)
      const piece = written.slice(writtenEnd, next === -1 ? undefined : next)
      writtenEnd += piece.length
      decodedEnd += decodeHTMLAttribute(piece).length
    }
    return writtenEnd - (decodedEnd - offset)
  }
}

function escaped(text: string, quote: QuoteType): string {
  const inQuotes = escapeAttribute(text)
  if (quote === QuoteType.Double) return inQuotes
  return inQuotes.replace(quote === QuoteType.Single ? /'/g : /['<>\t\n\f\r ]/g, (char) => `&#${char.charCodeAt(0)};`)
}
