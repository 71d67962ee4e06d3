import * as Effect from "effect/Effect"
import type { DbReturn } from "#database/sql"
import { isConfigType, own } from "#drupal/read/fields"
import type { ResourceType } from "#protocol/site"
import { readSourceIds } from "../names/source-ids.ts"

/** The cache tags that Drupal invalidates when it saves an entity, as core's `EntityBase` names them. */
export interface SourceTags {
  readonly remote: string
  /** Empty where the entity's ID on the source is unknown. */
  readonly own: ReadonlyArray<string>
  readonly lists: ReadonlyArray<string>
}

function tagsOf({ entityType, bundle }: Omit<ResourceType, "path">, number: string | null): Omit<SourceTags, "remote"> {
  // Core's two content types with tags of their own.
  if (entityType === "path_alias") return { own: ["route_match"], lists: [] }
  const ofBundle = bundle === entityType ? [] : [`${entityType}_list:${bundle}`]
  if (entityType === "shortcut")
    return { own: [`config:shortcut.set.${bundle}`], lists: ["config:shortcut_set_list", ...ofBundle] }
  // Configuration is stored only where it shows nothing but a label, and its tag needs its name.
  if (isConfigType({ entityType, bundle, path: "" })) return { own: [], lists: [] }
  return { own: number === null ? [] : [`${entityType}:${number}`], lists: [`${entityType}_list`, ...ofBundle] }
}

/** By local ID, for removed entities too. */
export const readSourceTags = Effect.fnUntraced(function* (
  ids: ReadonlyArray<number>,
): DbReturn<ReadonlyMap<number, SourceTags>> {
  const tags = new Map<number, SourceTags>()
  for (const { id, type, entityType, remote, number } of (yield* readSourceIds(ids)).values()) {
    const bundle = own(remote.site?.types, type)?.bundle ?? type.split("--")[1] ?? entityType
    tags.set(id, { remote: remote.name, ...tagsOf({ entityType, bundle }, number) })
  }
  return tags
})

export function tagsByRemote(all: ReadonlyArray<SourceTags>): Record<string, ReadonlyArray<string>> {
  const tags = new Map<string, Set<string>>()
  for (const { remote, own, lists } of all)
    for (const tag of [...own, ...lists]) tags.set(remote, (tags.get(remote) ?? new Set<string>()).add(tag))
  return Object.fromEntries([...tags].map(([remote, ofRemote]) => [remote, [...ofRemote]]))
}
