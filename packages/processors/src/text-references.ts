import { isObject, type Json, type JsonObject } from "#protocol/json"
import { keyOf, type Locator } from "#protocol/locator"
import { eachItem, typeOfApiUrl, uuidIn } from "./fields.ts"
import { MAX_REFERENCES, MAX_TEXT_CHARS, MAX_URL_CHARS } from "./limits.ts"
import { type Attributes, eachElement } from "./markup.ts"
import { numberLocator } from "./routes.ts"
import type { Entity, FoundReference, ProcessorContext, Target } from "./types.ts"
import { urlsIn } from "./url-attributes.ts"
import { locatorOfUrl } from "./urls.ts"

export type TextVia = "embed" | "text_link" | "file_link"
type TextTarget = Locator | Extract<Target, { kind: "uuid" }>
type Add = (via: TextVia, target: TextTarget, meta: JsonObject) => void

/** Elements whose `href` or `src` leads to a page. Any other URL counts only if it leads to a file. */
const LEADS_TO_PAGE = new Set(["a", "area", "iframe"])
/** A table field's value holds rows, which hold cells. */
const TABLE_DEPTH = 2

/** Each entity's references in text, kept so that the three text processors parse it only once. */
const readings = new WeakMap<Entity, ReadonlyArray<FoundReference>>()

/** The references of one kind in an entity's formatted texts, in the order in which they are written. */
export function textReferences(entity: Entity, context: ProcessorContext, via: TextVia): ReadonlyArray<FoundReference> {
  let all = readings.get(entity)
  if (!all) readings.set(entity, (all = readTexts(entity, context)))
  return all.length === 0 ? all : all.filter((reference) => reference.via === via)
}

function readTexts(entity: Entity, context: ProcessorContext): Array<FoundReference> {
  const references: Array<FoundReference> = []
  eachItem(entity, (item, field, delta) => {
    // Drupal shows the markup of a plain text escaped.
    if (item.format === undefined || item.format === "plain_text") return
    const seen = new Set<string>()
    const add: Add = (via, target, meta) => {
      const key = `${via} ${target.kind === "uuid" ? target.uuid : keyOf(target)}`
      if (seen.has(key)) return
      if (references.length === MAX_REFERENCES) throw new Error(`its texts hold over ${MAX_REFERENCES} references`)
      seen.add(key)
      references.push({ field, delta, via, target, meta })
    }
    const read = (value: Json | undefined, depth: number): void => {
      if (typeof value === "string") {
        if (value.length > MAX_TEXT_CHARS) throw new Error(`${field} is longer than ${MAX_TEXT_CHARS} characters`)
        readMarkup(value, context, add, false)
      } else if (depth < TABLE_DEPTH && (Array.isArray(value) || isObject(value)))
        for (const part of Object.values<Json | undefined>(value as JsonObject)) read(part, depth + 1)
    }
    read(item.value, 0)
    read(item.summary, 0)
  })
  return references
}

function readMarkup(html: string, context: ProcessorContext, add: Add, inCaption: boolean): void {
  if (!html.includes("<")) return
  eachElement(html, (tag, attributes) => {
    if (tag === "script" || tag === "base") return
    readElement(tag, attributes, context, add)
    // Drupal's caption filter shows this attribute as markup.
    if (!inCaption) readMarkup(attributes.get("data-caption") ?? "", context, add, true)
  })
}

function readElement(tag: string, attributes: Attributes, context: ProcessorContext, add: Add): void {
  const main = attributes.has("href") ? "href" : "src"
  const named = namedTarget(attributes, context)
  let covered: string | undefined
  if (named) {
    const href = attributes.get(main)
    const isFile = attributes.get("data-entity-type") === "file"
    const via = tag !== "a" ? "embed" : isFile ? "file_link" : "text_link"
    add(via, named, href === undefined || href.length > MAX_URL_CHARS ? { tag } : { tag, href })
    // The UUID is right where the URL is stale, and a `srcset` mostly holds other sizes of the same file.
    const locator = href === undefined ? null : locatorOfUrl(href, context)
    if (locator) covered = keyOf(locator)
  }
  for (const [attribute, value] of attributes) {
    for (const href of urlsIn(tag, attribute, value)) {
      const locator = locatorOfUrl(href, context)
      if (!locator || (covered !== undefined && keyOf(locator) === covered)) continue
      if (locator.kind === "file") add("file_link", locator, { tag, href })
      else if (attribute === main && LEADS_TO_PAGE.has(tag)) add("text_link", locator, { tag, href })
    }
  }
}

/** The entity that an editor's dialog wrote into the element. Old Entity Embed markup has a number instead of a UUID. */
function namedTarget(attributes: Attributes, context: ProcessorContext): TextTarget | null {
  const written = attributes.get("data-entity-type") ?? ""
  const entityType = /^\w{1,64}$/.test(written) ? written : null
  const uuid = uuidIn(attributes.get("data-entity-uuid"))
  if (uuid === null)
    return entityType === null ? null : numberLocator(entityType, attributes.get("data-entity-id") ?? "")
  return { kind: "uuid", uuid, type: typeOfApiUrl(attributes.get("data-entity-jsonapi-url"), context) ?? entityType }
}
