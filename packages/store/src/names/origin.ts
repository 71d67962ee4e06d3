import * as Effect from "effect/Effect"
import { type Db, query } from "#database/sql"
import { integerOf } from "#drupal/read/fields"
import { readSourceIds } from "./source-ids.ts"

/** How the site that an entity came from knows it. */
export interface Origin {
  /** Its ID there, such as a node's nid. Null where the site serves none. */
  readonly sourceId: number | null
  /** Its page there, a file's body, or else its JSON:API resource. */
  readonly sourceUrl: string | null
}

/** Adds its origin to each stored entity. */
export const withOrigins = <Entity extends { readonly id: number }>(
  entities: ReadonlyArray<Entity>,
): Db<ReadonlyArray<Entity & Origin>> =>
  Effect.gen(function* () {
    const ids = entities.map(({ id }) => id)
    const sourceIds = yield* readSourceIds(ids)
    const urls = yield* query<{ url: string | null }>(
      `select ferry_data.source_url((select uuid from ferry_data.entities where id = u.id)) as url
       from unnest($1::bigint[]) with ordinality u(id, place) order by place`,
      [ids],
    )
    return entities.map((entity, at) => ({
      ...entity,
      sourceId: integerOf(sourceIds.get(entity.id)?.number),
      sourceUrl: urls[at]?.url ?? null,
    }))
  })

export const withOrigin = <Entity extends { readonly id: number }>(entity: Entity): Db<Entity & Origin> =>
  Effect.map(withOrigins([entity]), ([found]) => found as Entity & Origin)
