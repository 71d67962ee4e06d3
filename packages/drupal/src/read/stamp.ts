import { createHash } from "node:crypto"
import * as Arr from "effect/Array"
import type { Resource } from "#protocol/resource"
import type { Site } from "#protocol/site"
import type { ReadWindow } from "./document.ts"
import { attribute, changedOf, fieldsOf, labelOf, property, revisionOf, textOf } from "./fields.ts"
import { keyAsParent, keyOfParent, partsHeldBy } from "./parts.ts"

export type Children = (holder: Resource) => ReadonlyArray<Resource>

export const childrenByRelationship = (site: Site, paragraphs: ReadonlyArray<Resource>): Children => {
  const byUuid = new Map(paragraphs.map((paragraph) => [paragraph.id, paragraph]))
  return (holder) => partsHeldBy(site, holder).flatMap(({ target }) => byUuid.get(target.id) ?? [])
}

/** Children by `parent_id`, for a sparse answer. It has no relationships, as each costs some 500 bytes of links. */
export const childrenByParent = (site: Site, paragraphs: ReadonlyArray<Resource>): Children => {
  const byParent = Arr.groupBy(paragraphs, (paragraph) => keyOfParent(site, paragraph))
  return (holder) => byParent[keyAsParent(site, holder)] ?? []
}

/** How far `changed` may be ahead: a proxy may write the `Date` header by a clock that is behind Drupal's. */
const CLOCK_SKEW_SECONDS = 60

/** An entity's stamp. Null where an edit could leave it the same: `changed` is absent, or as recent as the read. */
export function stampOf(site: Site, host: Resource, children: Children, moment: ReadWindow | null): string | null {
  const changed = changedOf(site, host)
  if (changed === null || moment === null) return null
  if (changed >= moment.from && changed <= moment.to + CLOCK_SKEW_SECONDS) return null

  const family = new Set([host])
  for (const member of family) for (const child of children(member)) family.add(child)
  const parts = [...family].slice(1).map((part) => {
    const [langcode, edited] = ["langcode", "content_translation_changed"].map((name) => attribute(site, part, name))
    return `${part.id} ${revisionOf(site, part)} ${textOf(langcode)} ${textOf(edited)}`
  })
  const value = (name: string): unknown => attribute(site, host, name)
  const more =
    fieldsOf(site, host.type).entityType === "file"
      ? [property(attribute(site, host, "uri"), "value"), value("filesize")]
      : [property(attribute(site, host, "path"), "alias"), value("status")]
  const facts = [host.type, changed, revisionOf(site, host), value("langcode"), labelOf(site, host), more, parts.sort()]
  return createHash("sha256").update(JSON.stringify(facts)).digest("base64url").slice(0, 22)
}
