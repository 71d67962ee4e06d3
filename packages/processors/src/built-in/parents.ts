import type { JsonObject } from "#protocol/json"
import { publicField } from "#protocol/site"
import { itemReferences, typeOfApiUrl, uuidIn } from "../fields.ts"
import { numberLocator } from "../routes.ts"
import type { Entity, FoundReference, Processor, ProcessorContext, Target, UuidTarget } from "../types.ts"

const MENU_LINK = "menu_link_content"

type MenuParent = FoundReference & { readonly target: UuidTarget }

export const menuParents: Processor = {
  name: "menu-parents",
  description: "The parent of a menu link",
  order: -20,
  dependsOn: [`entity-type:${MENU_LINK}`],
  hooks: { findReferences: menuParentsOf },
}

export function menuParentsOf({ entityType, type, attributes }: Entity, { site }: ProcessorContext): Array<MenuParent> {
  if (entityType !== MENU_LINK) return []
  const known = publicField(site, type, "parent")
  // Only Entity Share says what a field was renamed to; without it, the value's shape has to do.
  return (known in attributes ? [known] : Object.keys(attributes)).flatMap((field): Array<MenuParent> => {
    const uuid = uuidIn(attributes[field], `${MENU_LINK}:`)
    return uuid === null ? [] : [{ field, delta: 0, via: "parent", target: { kind: "uuid", uuid, type: MENU_LINK } }]
  })
}

export const bookParents: Processor = {
  name: "book-parents",
  description: "The parent of a book page",
  order: -10,
  hooks: {
    findReferences: (entity, context) =>
      itemReferences(entity, (item) => {
        const target = isOutline(entity, item) ? outlineTarget(item, "pid", context) : null
        return target && { via: "parent", target }
      }),
  },
}

/** A path has a `pid` too, but no book. */
export const isOutline = ({ entityType }: Entity, { bid, pid }: JsonObject): boolean =>
  entityType === "node" && bid !== undefined && pid !== undefined

/** The page that one of a book outline's numbers stands for. */
export function outlineTarget(outline: JsonObject, name: string, context: ProcessorContext): Target | null {
  const number = outline[name]
  if (typeof number !== "string" && typeof number !== "number") return null
  const uuid = uuidIn(outline[`${name}__uuid`])
  if (uuid === null) return numberLocator("node", String(number))
  return { kind: "uuid", uuid, type: typeOfApiUrl(outline[`${name}__url`], context) ?? "node" }
}
