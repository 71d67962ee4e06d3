import * as Effect from "effect/Effect"
import { anyLength, texts } from "#database/columns"
import { type Db, query } from "#database/sql"
import { type Write, writeOf } from "#database/writes"
import type { Finding } from "#protocol/module-api"

/** What the destination has under one key: its answer to a look-up, and what this push has saved since. */
export interface Place {
  /** Null where it has none. 0 for configuration, and for what a dry run would create. */
  readonly id: number | null
  readonly entityType: string | null
  readonly fileUri: string | null
  readonly found: Finding | null
}

export const readPlaces = (pushId: number, keys: ReadonlyArray<string>): Db<ReadonlyMap<string, Place>> =>
  query<Place & { key: string }>(
    `select key, id, entity_type as "entityType", file_uri as "fileUri", finding::json as found
     from unnest(${anyLength("$2", "text")}) u
     cross join lateral (select * from ferry_data.placements where pull_id = $1 and key = u limit 1) p`,
    [pushId, texts(keys)],
  ).pipe(Effect.map((rows) => new Map(rows.map((row) => [row.key, row]))))

export type KeyedPlace = Place & { readonly key: string }

const insert = (pushId: number, places: ReadonlyArray<KeyedPlace>, onConflict: string): Write =>
  writeOf(
    places,
    (p) => `insert into ferry_data.placements (pull_id, key, id, entity_type, file_uri, finding)
      select ${p.add(pushId)}, key, id, entity_type, file_uri, finding from ${p.table("u", places, {
        key: ["text", (place) => place.key],
        id: ["bigint", (place) => place.id],
        entity_type: ["text", (place) => place.entityType],
        file_uri: ["text", (place) => place.fileUri],
        finding: ["text", (place) => place.found && JSON.stringify(place.found)],
      })} order by key collate "C" on conflict (pull_id, key) ${onConflict}`,
  )

/** A look-up never replaces what a save has recorded. */
export const foundPlacesWrite = (pushId: number, places: ReadonlyArray<KeyedPlace>): Write =>
  insert(pushId, places, "do nothing")

export const savedPlacesWrite = (pushId: number, places: ReadonlyArray<KeyedPlace>): Write =>
  insert(
    pushId,
    places,
    "do update set id = excluded.id, entity_type = excluded.entity_type, file_uri = coalesce(excluded.file_uri, placements.file_uri)",
  )
