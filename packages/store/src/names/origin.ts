import * as Effect from "effect/Effect"
import { type Db, query } from "#database/sql"
import { CONTENT_KEYS } from "#drupal/read/fields"

/** How the site that an entity came from knows it. */
export interface Origin {
  /** Its ID there, such as a node's nid. Null where the site serves none. */
  readonly sourceId: number | null
  /** Its page there, a file's body, or else its JSON:API resource. */
  readonly sourceUrl: string | null
}

const ID_KEYS = JSON.stringify(Object.fromEntries([...CONTENT_KEYS].map(([entityType, { id }]) => [entityType, id])))

/** Adds its origin to each stored entity. */
export const withOrigins = <Entity extends { readonly id: number }>(
  entities: ReadonlyArray<Entity>,
): Db<ReadonlyArray<Entity & Origin>> =>
  query<Origin>(
    `select substring(coalesce(t.served->>('drupal_internal__' || e.key), t.served->>e.key) from '^\\d{1,15}$')::bigint
         as "sourceId", ferry_data.source_url(e.uuid) as "sourceUrl"
     from unnest($1::bigint[]) with ordinality u(id, place)
     left join lateral (select uuid, revision, coalesce($2::jsonb->>entity_type, 'id') as key from ferry_data.entities
       where id = u.id limit 1) e on true
     left join lateral (select ferry_data.to_jsonb(attributes) as served from ferry_data.translations
       where entity_id = u.id and revision = e.revision limit 1) t on true
     order by place`,
    [entities.map(({ id }) => id), ID_KEYS],
  ).pipe(Effect.map((origins) => entities.map((entity, at) => ({ ...entity, ...(origins[at] as Origin) }))))

export const withOrigin = <Entity extends { readonly id: number }>(entity: Entity): Db<Entity & Origin> =>
  Effect.map(withOrigins([entity]), ([found]) => found as Entity & Origin)
