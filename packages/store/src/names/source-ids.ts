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
    (p) => `select k.id, (select t.served ->> name from jsonb_array_elements_text(k.names::jsonb) name
        where t.served ->> name is not null limit 1) as number
      from ${p.table("k", entities, {
        id: ["bigint", ({ id }) => id],
        names: ["text", ({ remote, type }) => JSON.stringify(fieldsOf(siteOf(remote), type).id)],
      })}
      cross join lateral (select revision, ferry_data.own_langcode(seen) as own from ferry_data.entities
        where id = k.id limit 1) e
      cross join lateral (select ferry_data.read_fields(attributes) as served from ferry_data.translations
        where entity_id = k.id and revision = e.revision and langcode = coalesce(e.own, langcode) limit 1) t`,
  )
  const numbers = new Map(found.map(({ id, number }) => [id, digitsOf(number)]))
  return new Map(entities.map((one) => [one.id, { ...one, number: numbers.get(one.id) ?? null }]))
})
