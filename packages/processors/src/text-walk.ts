/** The one walk of formatted text, for finding references and for rewriting them. */
import { isObject, type Json, type JsonObject } from "#protocol/json"
import { keyOf, type Locator } from "#protocol/locator"
import { applyEdits, type Edit } from "./edits.ts"
import { mapValues } from "./map-values.ts"
import { typeOfApiUrl, uuidIn } from "./fields.ts"
import { MAX_TEXT_CHARS } from "./limits.ts"
import { type Attributes, eachElement, removal, valueEdits } from "./markup.ts"
import { numberLocator } from "./routes.ts"
import type { ProcessorContext, UuidTarget } from "./types.ts"
import { urlsIn, type WrittenUrl } from "./url-attributes.ts"
import { readUrl, type SiteUrl } from "./urls.ts"

export type TextTarget = Locator | UuidTarget

/** A URL of the site's own in an attribute. */
export interface ElementUrl extends WrittenUrl {
  readonly attribute: string
  readonly url: SiteUrl
  /** It stands for the element's `named` entity, which is right where the URL is stale. */
  readonly isNamed: boolean
  /** It is the `href` or `src` of an element that leads to a page. */
  readonly leadsToPage: boolean
}

export interface Element {
  readonly tag: string
  readonly attributes: Attributes
  /** The entity that an editor's dialog wrote into it. */
  readonly named: TextTarget | null
  /** Its `href`, or else its `src`. */
  readonly href: string | undefined
  readonly urls: ReadonlyArray<ElementUrl>
}

/** By attribute: edits of its decoded value, or null to take it out. */
export type AttributeChanges = ReadonlyMap<string, ReadonlyArray<Edit> | null>
type Visit = (element: Element) => AttributeChanges | undefined

/** What Entity Share's enhancer adds to an element that names an entity. */
export const API_URL_ATTRIBUTE = "data-entity-jsonapi-url"
const LEADS_TO_PAGE = new Set(["a", "area", "iframe"])
/** A table field's value holds rows, which hold cells. */
const TABLE_DEPTH = 2

/** Visits each element of a field item's texts that names something, and gives the item with the changes made. */
export function walkTexts(item: JsonObject, field: string, context: ProcessorContext, visit: Visit): JsonObject {
  // Drupal shows the markup of a plain text escaped.
  if (item.format === undefined || item.format === "plain_text") return item
  const walk = (value: Json, depth: number): Json => {
    if (typeof value === "string") {
      if (value.length > MAX_TEXT_CHARS) throw new Error(`${field} is longer than ${MAX_TEXT_CHARS} characters`)
      const edits = walkMarkup(value, context, visit, false)
      return edits.length === 0 ? value : applyEdits(value, edits)
    }
    const hasParts = depth < TABLE_DEPTH && (Array.isArray(value) || isObject(value))
    return hasParts ? mapValues(value as JsonObject, (part) => walk(part, depth + 1)) : value
  }
  let result = item
  for (const property of ["value", "summary"]) {
    const before = item[property] ?? null
    const after = walk(before, 0)
    if (after !== before) result = { ...result, [property]: after }
  }
  return result
}

function walkMarkup(html: string, context: ProcessorContext, visit: Visit, inCaption: boolean): Array<Edit> {
  const edits: Array<Edit> = []
  if (!html.includes("<")) return edits
  eachElement(html, (tag, attributes) => {
    if (tag === "script" || tag === "base") return
    const change = (name: string, inValue: ReadonlyArray<Edit> | null): void => {
      const attribute = attributes.get(name)
      if (!attribute) return
      if (inValue === null) edits.push(removal(html, attribute))
      else for (const edit of valueEdits(html, attribute, inValue)) edits.push(edit)
    }
    const element = readElement(tag, attributes, context)
    if (element.named || element.urls.length > 0) visit(element)?.forEach((inValue, name) => change(name, inValue))
    // Drupal's caption filter shows this attribute as markup.
    const caption = inCaption ? undefined : attributes.get("data-caption")
    if (caption) change("data-caption", walkMarkup(caption.value, context, visit, true))
  })
  return edits
}

function readElement(tag: string, attributes: Attributes, context: ProcessorContext): Element {
  const main = attributes.has("href") ? "href" : "src"
  const href = attributes.get(main)?.value
  const named = namedTarget(attributes, context)
  // A `srcset` mostly holds other sizes of the named file.
  const covered = named && href !== undefined ? readUrl(href, context)?.locator : null
  const urls: Array<ElementUrl> = []
  for (const [attribute, { value }] of attributes) {
    if (attribute === API_URL_ATTRIBUTE) continue
    for (const { written, start, isGuess = false } of urlsIn(tag, attribute, value)) {
      const url = readUrl(written, context)
      if (!url) continue
      const isMain = attribute === main
      const isNamed =
        named !== null && (isMain || (!!covered && !!url.locator && keyOf(url.locator) === keyOf(covered)))
      urls.push({ written, start, isGuess, attribute, url, isNamed, leadsToPage: isMain && LEADS_TO_PAGE.has(tag) })
    }
  }
  return { tag, attributes, named, href, urls }
}

/** Old Entity Embed markup has a number instead of a UUID. */
export function namedTarget(attributes: Attributes, context: ProcessorContext): TextTarget | null {
  const written = attributes.get("data-entity-type")?.value ?? ""
  const entityType = /^\w{1,64}$/.test(written) ? written : null
  const uuid = uuidIn(attributes.get("data-entity-uuid")?.value)
  if (uuid === null)
    return entityType === null ? null : numberLocator(entityType, attributes.get("data-entity-id")?.value ?? "")
  return { kind: "uuid", uuid, type: typeOfApiUrl(attributes.get(API_URL_ATTRIBUTE)?.value, context) ?? entityType }
}
