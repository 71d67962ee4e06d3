import type { JsonObject } from "#protocol/json"
import { itemReferences, typeOfApiUrl, uuidIn } from "../fields.ts"
import { MAX_URL_CHARS } from "../limits.ts"
import { indexOf } from "../site-index.ts"
import type { Entity, Processor, ProcessorContext, Target } from "../types.ts"
import { locatorOfUrl, readUrl, type SiteUrl } from "../urls.ts"

/** What the UUID link enhancer of Entity Share and JSON:API Extras makes of `entity:node/5`. */
const ENHANCED = /^entity:(\w{1,64})\/([^/]+)\/([^/?#]+)/

export const linkFields: Processor = {
  name: "link-fields",
  description: "Link fields that lead to the site's own content or files",
  order: -70,
  hooks: {
    findReferences: (entity, context) =>
      itemReferences(entity, (item) => {
        const source = redirectSource(entity, item, context)
        if (source?.locator) return { via: "link", target: source.locator, meta: { uri: source.written } }
        const { uri } = item
        if (typeof uri !== "string" || uri.length > MAX_URL_CHARS) return null
        const target = enhancedTarget(uri, item, context) ?? locatorOfUrl(uri, context)
        return target && { via: "link", target, meta: { uri } }
      }),
  },
}

/** The path that a redirect starts from, if that is an entity's by number. Any other is an old address, and no link. */
export function redirectSource(
  { entityType }: Entity,
  { path }: JsonObject,
  context: ProcessorContext,
): SiteUrl | null {
  const url = entityType === "redirect" && typeof path === "string" ? readUrl(path, context) : null
  return url?.form === "relative" && url.locator?.kind === "number" ? url : null
}

/** The target of a link that the enhancer has changed. */
export function enhancedTarget(uri: string, item: JsonObject, context: ProcessorContext): Target | null {
  // Drupal stores no empty link; the enhancer blanks one whose target is deleted.
  if (uri === "") return item.title === "" && Array.isArray(item.options) ? { kind: "missing" } : null
  const [, entityType, bundle, last] = ENHANCED.exec(uri) ?? []
  const uuid = uuidIn(last)
  if (uuid === null) return null
  const type =
    indexOf(context).typeOfBundle.get(`${entityType}/${bundle}`) ?? typeOfApiUrl(item.content_entity_href, context)
  return { kind: "uuid", uuid, type: type ?? entityType! }
}
