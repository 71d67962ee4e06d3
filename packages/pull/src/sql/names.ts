import * as Effect from "effect/Effect"
import { texts } from "#database/columns"
import { type Db, query } from "#database/sql"
import { type Write, writeOf } from "#database/writes"

export const REDIRECT = "redirect "

/**
 * What a locator's key means in a pull. `answer` is the entity's type. With no UUID it is `page`, `unknown`, or
 * `REDIRECT` followed by a URL.
 */
export interface Name {
  readonly key: string
  readonly uuid: string | null
  readonly answer: string
}

export const namesWrite = (pullId: number, names: ReadonlyArray<Name>): Write =>
  writeOf(
    names,
    (p) => `insert into ferry_data.names as n (pull_id, key, uuid, answer)
      select distinct on (key collate "C") ${p.add(pullId)}::integer, key, uuid, answer from ${p.table("u", names, {
        key: ["text", (name) => name.key],
        uuid: ["text", (name) => name.uuid],
        answer: ["text", (name) => name.answer],
      })} order by key collate "C"
      on conflict (pull_id, key) do update set uuid = excluded.uuid, answer = excluded.answer
      where n.uuid is null and excluded.uuid is not null`,
  )

export const readNames = (pullId: number, keys: ReadonlyArray<string>): Db<ReadonlyMap<string, Name>> =>
  query<Name>(
    `select key, uuid, answer from unnest($2::text[]) u
     cross join lateral (select * from ferry_data.names where pull_id = $1 and key = u limit 1) n`,
    [pullId, texts(keys)],
  ).pipe(Effect.map((rows) => new Map(rows.map((row) => [row.key, row]))))
