import * as Effect from "effect/Effect"
import { bulk, type DbReturn, query } from "#database/sql"
import { digitsOf, fieldsOf, isConfigType, own } from "#drupal/read/fields"
import type { ResourceType } from "#protocol/site"
import { remoteById, type StoredRemote } from "#remotes/registry"

/** The cache tags that Drupal invalidates when it saves an entity, as core's `EntityBase` names them. */
export interface SourceTags {
  readonly remote: string
  /** Empty where the entity's ID on the source is unknown. */
  readonly own: ReadonlyArray<string>
  readonly lists: ReadonlyArray<string>
}

interface Entity extends Pick<ResourceType, "entityType"> {
  readonly id: number
  readonly type: string
  readonly remoteId: number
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

/**
 * Each entity's ID on its remote, under the first of its `names` that has a value. A translation that another remote
 * wrote holds that site's ID, so it reads one that its own remote served, and prefers one with a stamp: another
 * remote's write takes the stamps away.
 */
const readNumbers = (entities: ReadonlyArray<{ readonly id: number; readonly names: ReadonlyArray<string> }>) =>
  bulk<{ id: number; number: string | null }>(
    (p) => `select k.id, (select t.served ->> name from jsonb_array_elements_text(k.names::jsonb) name
        where t.served ->> name is not null limit 1) as number
      from ${p.table("k", entities, { id: ["bigint", (k) => k.id], names: ["text", (k) => JSON.stringify(k.names)] })}
      cross join lateral (select revision, seen from ferry_data.entities where id = k.id limit 1) e
      cross join lateral (select value ->> 'langcode' as langcode from jsonb_each(ferry_data.to_jsonb(e.seen))
        order by value ->> 'stamp' is null, key limit 1) s
      cross join lateral (select ferry_data.read_fields(attributes) as served from ferry_data.translations
        where entity_id = k.id and revision = e.revision and langcode = s.langcode limit 1) t`,
  ).pipe(Effect.map((rows) => new Map(rows.map(({ id, number }) => [id, digitsOf(number)]))))

/** By local ID, for removed entities too. */
export const readSourceTags = Effect.fnUntraced(function* (
  ids: ReadonlyArray<number>,
): DbReturn<ReadonlyMap<number, SourceTags>> {
  const rows = yield* query<Entity>(
    `select id, type, entity_type as "entityType", remote_id as "remoteId"
     from ferry_data.entities where id = any($1::bigint[])`,
    [ids],
  )
  const remotes = new Map<number, StoredRemote>()
  const entities = []
  for (const { id, type, entityType, remoteId } of rows) {
    const remote = remotes.get(remoteId) ?? (yield* remoteById(remoteId))
    remotes.set(remoteId, remote)
    const bundle = own(remote.site?.types, type)?.bundle ?? type.split("--")[1] ?? entityType
    const names = remote.site ? fieldsOf(remote.site, type).id : []
    entities.push({ id, entityType, bundle, names, remote: remote.name })
  }
  const numbers = yield* readNumbers(entities)
  return new Map(entities.map((one) => [one.id, { remote: one.remote, ...tagsOf(one, numbers.get(one.id) ?? null) }]))
})

export function tagsByRemote(all: ReadonlyArray<SourceTags>): Record<string, ReadonlyArray<string>> {
  const tags = new Map<string, Set<string>>()
  for (const { remote, own, lists } of all)
    for (const tag of [...own, ...lists]) tags.set(remote, (tags.get(remote) ?? new Set<string>()).add(tag))
  return Object.fromEntries([...tags].map(([remote, ofRemote]) => [remote, [...ofRemote]]))
}
