import type { JsonObject } from "#protocol/json"
import { keyOf } from "#protocol/locator"
import { eachItem } from "./fields.ts"
import { MAX_REFERENCES, MAX_URL_CHARS } from "./limits.ts"
import { type Element, type TextTarget, walkTexts } from "./text-walk.ts"
import type { Entity, FoundReference, ProcessorContext } from "./types.ts"

export type TextVia = "embed" | "text_link" | "file_link"
type Add = (via: TextVia, target: TextTarget, meta: JsonObject) => void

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
    const seen = new Set<string>()
    const add: Add = (via, target, meta) => {
      const key = `${via} ${target.kind === "uuid" ? target.uuid : keyOf(target)}`
      if (seen.has(key)) return
      if (references.length === MAX_REFERENCES) throw new Error(`its texts hold over ${MAX_REFERENCES} references`)
      seen.add(key)
      references.push({ field, delta, via, target, meta })
    }
    walkTexts(item, field, context, (element) => void addReferences(element, add))
  })
  return references
}

function addReferences({ tag, attributes, named, href, urls }: Element, add: Add): void {
  if (named) {
    const isFile = attributes.get("data-entity-type")?.value === "file"
    const via = tag !== "a" ? "embed" : isFile ? "file_link" : "text_link"
    add(via, named, href === undefined || href.length > MAX_URL_CHARS ? { tag } : { tag, href })
  }
  for (const { url, written, isNamed, leadsToPage } of urls) {
    if (!url.locator || isNamed) continue
    if (url.locator.kind === "file") add("file_link", url.locator, { tag, href: written })
    else if (leadsToPage) add("text_link", url.locator, { tag, href: written })
  }
}
