import * as Effect from "effect/Effect"
import { type Db, query } from "#database/sql"

/** Where an entity can be seen on both sites. Each is http or https, or null. */
export interface EntityUrls {
  readonly sourceUrl: string | null
  readonly destinationUrl: string | null
}

/** Adds to each actor its entity's URLs. Only a push has a destination. */
export const withUrls = <Actor extends { readonly pullId: number; readonly uuid: string }>(
  actors: ReadonlyArray<Actor>,
): Db<ReadonlyArray<Actor & EntityUrls>> =>
  query<EntityUrls>(
    `select ferry_data.source_url(uuid) as "sourceUrl", ferry_data.destination_url(run, uuid) as "destinationUrl"
     from unnest($1::integer[], $2::text[]) with ordinality u(run, uuid, place) order by place`,
    [actors.map(({ pullId }) => pullId), actors.map(({ uuid }) => uuid)],
  ).pipe(Effect.map((urls) => actors.map((actor, at) => ({ ...actor, ...(urls[at] as EntityUrls) }))))

export const urlsOf = ({ pullId = 0, uuid }: { readonly pullId?: number; readonly uuid: string }): Db<EntityUrls> =>
  Effect.map(withUrls([{ pullId, uuid }]), ([found]) => ({
    sourceUrl: found?.sourceUrl ?? null,
    destinationUrl: found?.destinationUrl ?? null,
  }))
