/** Rewrites the field items that are no text. Each function gives back the same item if it is not of its kind. */
import { isObject, type Json, type JsonObject } from "#protocol/json"
import { blockTarget } from "../built-in/block-fields.ts"
import { enhancedTarget, redirectSource } from "../built-in/link-fields.ts"
import { isOutline, outlineTarget } from "../built-in/parents.ts"
import { inputTarget } from "../canvas.ts"
import { applyEdits } from "../edits.ts"
import type { Entity, UuidTarget } from "../types.ts"
import { readUrl } from "../urls.ts"
import { type Job, notThere, placementOf, quoted } from "./job.ts"
import { answerFor, urlEdits } from "./url.ts"

const OUTLINE_NUMBERS = ["nid", "bid", "pid", "p1", "p2", "p3", "p4", "p5", "p6", "p7", "p8", "p9"]

const without = (item: JsonObject, property: string): JsonObject =>
  property in item ? Object.fromEntries(Object.entries(item).filter(([name]) => name !== property)) : item

function rewritten(written: string, job: Job): string {
  const url = readUrl(written, job.context)
  return url ? applyEdits(written, urlEdits(url, answerFor(url, job), job)) : written
}

export function rewriteLink(item: JsonObject, job: Job): JsonObject {
  const { uri, options } = item
  if (typeof uri !== "string") return item
  const enhanced = enhancedTarget(uri, item, job.context)
  if (enhanced?.kind === "missing") job.warn("a link is blank, because its target is deleted on the source")
  const after = enhanced?.kind === "uuid" ? plainUri(uri, enhanced, job) : rewritten(uri, job)
  const result = without(after === uri ? item : { ...item, uri: after }, "content_entity_href")
  // Linkit's widget keeps a copy of the URL among the options.
  if (!isObject(options) || typeof options.href !== "string") return result
  return { ...result, options: { ...options, href: rewritten(options.href, job) } }
}

/** What Drupal stores for `entity:node/BUNDLE/UUID`. */
function plainUri(uri: string, target: UuidTarget, job: Job): string {
  const tail = /[?#].*/s.exec(uri)?.[0] ?? ""
  const placement = placementOf(target, job)
  const head =
    placement && (job.frontEnd ? job.frontEnd.urlOf(placement, null) : `entity:${placement.entityType}/${placement.id}`)
  if (head) return head + tail
  job.warn(`the target of ${quoted(uri)} ${notThere(job)}, so the link points at the source`)
  // The enhancer hides the number, and only the API serves an entity by its UUID.
  const { url, apiPrefix, types } = job.context.site
  const type = target.type !== null && Object.hasOwn(types, target.type) ? types[target.type] : undefined
  return type ? `${url}${apiPrefix}${type.path}/${target.uuid}${tail}` : `${url}/`
}

/** A redirect cannot start on another site, and the source's number would take over a page of the destination's. */
export function rewriteRedirectSource(item: JsonObject, entity: Entity, job: Job): JsonObject {
  const url = redirectSource(entity, item, job.context)
  if (!url) return item
  const answer = answerFor(url, job)
  if (typeof answer === "string" || answer.isIndirect)
    throw new Error(`it redirects from ${quoted(url.written)}, which ${notThere(job)}`)
  return { ...item, path: applyEdits(url.written, urlEdits(url, answer, job)) }
}

export function rewriteBlock(item: JsonObject, job: Job): JsonObject {
  const target = blockTarget(item, job.context)
  if (!target) return item
  if (!placementOf(target, job)) job.warn(`the block ${target.uuid} ${notThere(job)}`)
  return without(item, "block_content_href")
}

/** The source's number would show another image on the destination, so an input without its target is left out. */
export function rewriteInput(item: JsonObject, job: Job): JsonObject {
  const target = inputTarget(item)
  if (!target) return item
  const id = placementOf(target, job)?.id
  if (id !== undefined) return { ...item, target_id: typeof item.target_id === "number" ? id : String(id) }
  const { target_type, target_id, component_input } = item as Readonly<Record<string, string | number>>
  job.warn(`${target_type} ${target_id} ${notThere(job)}, so the input ${component_input} omits it`)
  return { ...item, target_id: null }
}

/** In a book outline, 0 stands for no page. */
export function rewriteOutline(item: JsonObject, entity: Entity, job: Job): JsonObject {
  if (!isOutline(entity, item)) return item
  const result: Record<string, Json> = { ...item } as Record<string, Json>
  for (const name of OUTLINE_NUMBERS) {
    const target = outlineTarget(item, name, job.context)
    if (!target) continue
    const number = item[name] as string | number
    const id = placementOf(target, job)?.id ?? 0
    // A page that is new to the destination has no number there until it is saved.
    if (id === 0 && number !== item.nid) job.warn(`the book page ${number} ${notThere(job)}`)
    result[name] = typeof number === "number" ? id : String(id)
    delete result[`${name}__url`]
  }
  return result
}
