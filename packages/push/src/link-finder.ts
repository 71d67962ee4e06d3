import type { Links, Placement } from "#processors/rewrite-types"
import { isLocator, locatorKey } from "#pull/locators"
import type { DocumentReference } from "#store/content/documents"
import { isIndirect } from "./indirect-links.ts"

/** Finds what a translation's links lead to, by the references that the pull stored with it. */
export function finderOf(
  references: ReadonlyArray<DocumentReference>,
  placementOf: (uuid: string) => Placement | "absent",
): Links["find"] {
  let byLocator: ReadonlyMap<string | null, DocumentReference> | undefined
  return (target) => {
    if (target.kind === "uuid") return placementOf(target.uuid)
    if (!isLocator(target)) return "absent"
    byLocator ??= new Map(references.map((reference) => [reference.locator, reference]))
    const reference = byLocator.get(locatorKey(target))
    // The pull keeps no reference for a path that it found to be a page of no entity.
    if (!reference) return target.kind === "alias" ? "page" : "absent"
    const placement = reference.uuid === null ? "absent" : placementOf(reference.uuid)
    return placement !== "absent" && isIndirect(target, reference) ? { ...placement, isIndirect: true } : placement
  }
}
