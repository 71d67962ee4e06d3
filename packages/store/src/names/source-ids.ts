import * as Effect from "effect/Effect"
import { bulk, type DbReturn, query } from "#database/sql"
import { digitsOf, fieldsOf } from "#drupal/read/fields"
import type { Site } from "#protocol/site"
import { remoteById, type StoredRemote } from "#remotes/registry"

/** A remote's site. One that no pull has described is taken for a stock Drupal. */
export const siteOf = ({ site, url }: StoredRemote): Site =>
  site ?? {
    ...{ url, apiPrefix: "/jsonapi", languages: { "": "" }, types: {} },
    ...{ channels: null, publicFilesPath: null, seenHosts: [], loggedIn: false },
  }

export interface SourceId {
  readonly id: number
  readonly type: string
  readonly entityType: string
  readonly remote: StoredRemote
  /** Its ID there, in digits. Null where the site serves none. */
  readonly number: string | null
}

const idFieldsOf = ({ remote, type }: Omit<SourceId, "number">): ReadonlyArray<string> =>
  fieldsOf(siteOf(remote), type).id

/** Each entity's ID on its own remote, under whatever name that serves it. By local ID, for removed entities too. */
export const readSourceIds = Effect.fnUntraced(function* (
  ids: ReadonlyArray<number>,
): DbReturn<ReadonlyMap<number, SourceId>> {
  const rows = yield* query<{ id: number; type: string; entityType: string; remoteId: number }>(
    `select id, type, entity_type as "entityType", remote_id as "remoteId"
     from ferry_data.entities where id = any($1::bigint[])`,
    [ids],
  )
  const remotes = new Map<number, StoredRemote>()
  const entities: Array<Omit<SourceId, "number">> = []
  for (const { remoteId, ...entity } of rows) {
    const remote = remotes.get(remoteId) ?? (yield* remoteById(remoteId))
    remotes.set(remoteId, remote)
    entities.push({ ...entity, remote })
  }
  const found = yield* bulk<{ id: number; number: string | null }>(
    // Drupal serves the ID as the first field, where it is read without parsing the rest.
    (p) => `select k.id, coalesce(
        case when starts_with(t.start, k.opening) then substring(substr(t.start, length(k.opening) + 1) from '^(\\d+)[,}]') end,
        (select served ->> name from ferry_data.read_fields(t.attributes) served, jsonb_array_elements_text(k.names::jsonb) name
         where served ->> name is not null limit 1)) as number
      from ${p.table("k", entities, {
        id: ["bigint", ({ id }) => id],
        names: ["text", (entity) => JSON.stringify(idFieldsOf(entity))],
        opening: ["text", (entity) => `{${JSON.stringify(idFieldsOf(entity)[0] ?? "")}:`],
      })}
      cross join lateral (select revision, seen, seen_elsewhere from ferry_data.entities where id = k.id limit 1) e
      cross join lateral (select attributes, left(attributes, 100) as start from (
          select langcode, attributes, count(*) over () as among from ferry_data.translations
          where entity_id = k.id and revision = e.revision) t
        where case when among = 1 and e.seen_elsewhere is null then true
          else langcode = coalesce(ferry_data.own_langcode(e.seen), langcode) end limit 1) t`,
  )
  const numbers = new Map(found.map(({ id, number }) => [id, digitsOf(number)]))
  return new Map(entities.map((one) => [one.id, { ...one, number: numbers.get(one.id) ?? null }]))
})
