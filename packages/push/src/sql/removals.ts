import * as Effect from "effect/Effect"
import { type Db, execute, query, queryOne } from "#database/sql"
import { type Write, writeAll, writeOf } from "#database/writes"
import type { Policy } from "#protocol/remote"
import type { Change } from "#protocol/run"
import type { Push } from "../context.ts"
import { OWN_POLICY } from "./actors.ts"

/** An entity that the store has removed. */
export interface Removed {
  /** Its local ID. */
  readonly id: number
  readonly uuid: string
  readonly type: string
  readonly label: string | null
  readonly remoteId: number
}

/**
 * One page of the removed entities that a push's selection would hold and whose policy lets them go, before a local
 * ID. Latest first, so that an entity comes before those that it depends on.
 */
export const readRemoved = (
  { id, remoteId, options: { from, types, uuidCount, afterPull, retryOf } }: Push,
  policy: Policy,
  leftOut: ReadonlyArray<string>,
  beforeId: number,
  limit: number,
): Db<ReadonlyArray<Removed>> =>
  query(
    `select id, uuid, type, label, remote_id as "remoteId" from (select *, $1::integer as push from ferry_data.entities
       where removed is not null and id < $2 order by id desc offset 0) e
     where remote_id <> $9 and type <> all($3::text[]) and entity_type <> all($3::text[])
       and (exists (select from ferry_data.actors a where a.uuid = e.uuid and a.pull_id = $1 offset 0) or ($7
         and (cardinality($4::text[]) = 0 or type = any($4::text[]) or entity_type = any($4::text[]))
         and ($5::text is null or remote_id = (select id from ferry_data.remotes where name = $5))
         and ($6::text is null or remote_id = (select remote_id from ferry_data.pulls where name = $6))))
       and (select coalesce(${OWN_POLICY}, $8) from (select e.uuid, e.push as pull_id) a) = 'update'
     limit ${limit}`,
    [
      id,
      beforeId,
      leftOut,
      types,
      from ?? null,
      afterPull ?? null,
      types.length > 0 || (uuidCount === 0 && !retryOf),
      policy,
      remoteId,
    ],
  )

/** Adds an ended actor for each removed entity. One with an ID on the destination is still to be removed there. */
export const addRemovals = (
  pushId: number,
  removals: ReadonlyArray<Removed & { readonly destinationId: number | null }>,
): Db<void> =>
  writeAll(
    writeOf(
      removals,
      (p) => `insert into ferry_data.actors as a (pull_id, uuid, type, label, entity_id, role, state, reason, ended_at)
        select ${p.add(pushId)}, uuid, type, label, id, 'suspect', 'skipped', 'The store has removed it', now()
        from ${p.table("u", removals, {
          uuid: ["text", (one) => one.uuid],
          type: ["text", (one) => one.type],
          label: ["text", (one) => one.label],
          id: ["bigint", (one) => one.destinationId],
        })} order by n on conflict (uuid, pull_id) do update set type = excluded.type, label = excluded.label,
          entity_id = excluded.entity_id, role = excluded.role, state = excluded.state, reason = excluded.reason, ended_at = now()`,
    ),
  )

export const TO_REMOVE = "role = 'suspect' and entity_id is not null"

/** How many entities would go, and how many the destination had of the selection and of those. */
export const measureRemovals = (pushId: number): Db<{ readonly gone: number; readonly held: number }> =>
  queryOne<{ gone: number; held: number }>(
    `select count(*) filter (where ${TO_REMOVE}) as gone, count(*) as held from ferry_data.actors a
     where pull_id = $1 and id > 0 and (${TO_REMOVE} or (role = 'selected'
       and (select finding::json->>'id' from ferry_data.placements where pull_id = $1 and key = a.uuid) is not null))`,
    [pushId],
  ).pipe(Effect.map((row) => row ?? { gone: 0, held: 0 }))

/** Makes the push treat what it is going to delete as absent, so that no link to it is written. */
export const unplace = (pushId: number, actors: ReadonlyArray<number>, evenEdited: boolean): Db<void> =>
  execute(
    `update ferry_data.placements set id = null where pull_id = $1 and ($3 or not (finding::json->'record'->>'edited')::boolean)
       and key = any(array(select uuid from ferry_data.actors where id = any($2::bigint[])))`,
    [pushId, actors, evenEdited],
  )

export const removalsWrite = (
  removals: ReadonlyArray<{ readonly actor: number; readonly change: Change | null; readonly reason: string }>,
): Write =>
  writeOf(
    removals,
    (p) => `update ferry_data.actors a set change = u.change, reason = u.reason, ended_at = clock_timestamp()
      from ${p.table("u", removals, {
        id: ["bigint", (one) => one.actor],
        change: ["text", (one) => one.change],
        reason: ["text", (one) => one.reason],
      })} where a.id = u.id`,
  )
