import type { JsonObject } from "#protocol/json"
import { menuParentsOf } from "../built-in/parents.ts"
import { mapItems } from "../fields.ts"
import type { Links } from "../rewrite-types.ts"
import { walkTexts } from "../text-walk.ts"
import type { Entity, ProcessorContext } from "../types.ts"
import { rewriteBlock, rewriteInput, rewriteLink, rewriteOutline, rewriteRedirectSource } from "./items.ts"
import { type Job, notThere, placementOf } from "./job.ts"
import { rewriteElement } from "./texts.ts"

/**
 * An entity's attributes with every built-in form of reference rewritten for the destination. This is no processor,
 * because a remote must not be able to switch it off. What does not change is shared with the entity, not copied.
 */
export function rewriteAttributes(
  entity: Entity,
  context: ProcessorContext,
  links: Links,
  warn: (message: string) => void,
): JsonObject {
  const jobFor = (field: string): Job => ({ context, links, warn: (message) => warn(`${field}: ${message}`) })
  for (const { field, target } of menuParentsOf(entity, context)) {
    const job = jobFor(field)
    if (!placementOf(target, job)) job.warn(`the parent ${target.uuid} ${notThere(job)}`)
  }
  return mapItems(entity, (served, field) => {
    const job = jobFor(field)
    let item = walkTexts(served, field, context, (element) => rewriteElement(element, job))
    item = rewriteLink(item, job)
    item = rewriteRedirectSource(item, entity, job)
    item = rewriteBlock(item, job)
    item = rewriteInput(item, job)
    return rewriteOutline(item, entity, job)
  })
}
