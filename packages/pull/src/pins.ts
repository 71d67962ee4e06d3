/**
 * The store has one revision of a paragraph. Where holders pin different ones, it stays with the one that it has, and
 * the pins of the others are displaced: they are reported, and neither read nor linked.
 */
import type { Found, Outcome } from "#drupal/read/source"
import { isObject, type Json } from "#protocol/json"
import { identifiersOf, type Resource } from "#protocol/resource"

/** The warning for each displaced pin, by `pinKey`. */
export type DisplacedPins = ReadonlyMap<string, string>

export const pinKey = (uuid: string, revision: string): string => `${uuid} ${revision}`

/** The warning for a reference with this `meta`, if its pin is displaced. */
export function displacement(displaced: DisplacedPins, uuid: string, meta: Json | undefined): string | undefined {
  if (displaced.size === 0 || !isObject(meta)) return undefined
  const revision = meta.target_revision_id
  return typeof revision === "number" || typeof revision === "string"
    ? displaced.get(pinKey(uuid, String(revision)))
    : undefined
}

/** The paragraphs that came with a host, less those behind a displaced pin, with all that they hold. */
export function partsToKeep({ resource, parts }: Found, displaced: DisplacedPins): ReadonlyArray<Outcome> {
  if (displaced.size === 0 || !resource) return parts
  const byUuid = new Map(parts.map((part) => [part.uuid, part]))
  const kept: Array<Outcome> = []
  const holders: Array<Resource> = [resource]
  for (const { relationships } of holders)
    for (const { id, meta } of Object.values(relationships).flatMap(identifiersOf)) {
      const part = byUuid.get(id)
      if (!part || displacement(displaced, id, meta)) continue
      byUuid.delete(id)
      kept.push(part)
      if (part.outcome === "found" && part.resource) holders.push(part.resource)
    }
  return kept
}
