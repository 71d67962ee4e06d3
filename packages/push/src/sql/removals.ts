import * as Effect from "effect/Effect"
import { texts } from "#database/columns"
import { bulk, type Db, execute, query, queryOne } from "#database/sql"
import { type Write, writeOf } from "#database/writes"
import type { Policy } from "#protocol/remote"
import type { Change } from "#protocol/run"
import { isHostless } from "#store/usage/graph"
import type { Push } from "../context.ts"
import { OWN_POLICY } from "./actors.ts"

const REMOVED = "The store has removed it"

/** An entity that the store has removed. */
export interface Removed {
  /** Its local ID. */
  readonly id: number
  readonly uuid: string
  readonly type: string
  readonly label: string | null
  readonly remoteId: number
  readonly policy: Policy
  /** The push named it, or has planned for it before. */
  readonly hasActor: boolean
  /** False for a gone dependency of the pull, and in a retry for what the earlier push had not planned to remove. */
  readonly isCovered: boolean
}

/** What a pull selected, beside the entities that it named or suspected. */
export interface PullScope {
  readonly id: number
  readonly remoteId: number
  readonly types: ReadonlyArray<string>
  readonly channels: ReadonlyArray<string>
}

export interface RemovedFilter {
  readonly pull: PullScope | null
  /** The destination's own. */
  readonly policy: Policy
  readonly leftOut: ReadonlyArray<string>
}

/**
 * One page of the removed entities that a push's selection would hold, before a local ID. Latest first, so that an
 * entity comes before those that it depends on. A file that was only collected as garbage is not among them.
 */
export const readRemoved = (
  { id, remoteId, options: { from, types, uuidCount, retryOf, removalsOf } }: Push,
  { pull, policy, leftOut }: RemovedFilter,
  beforeId: number,
  limit: number,
): Db<ReadonlyArray<Removed>> =>
  bulk((p) => {
    const push = `${p.add(id)}::integer`
    const isOf = (names: ReadonlyArray<string>): string => `array[type, entity_type]::text[] && ${p.add(names)}::text[]`
    const hasActorIn = (run: string, condition = "true"): string =>
      `exists (select from ferry_data.actors a where a.uuid = e.uuid and a.pull_id = ${run} and ${condition} offset 0)`
    const selectedByPull = pull
      ? `(${hasActorIn(p.add(pull.id), "role in ('selected', 'suspect')")} or (remote_id = ${p.add(pull.remoteId)}
          and (${isOf(pull.types)} or exists (select from ferry_data.channel_members m where m.remote_id = e.remote_id
            and m.channel = any(${p.add(pull.channels)}::text[]) and m.uuid = e.uuid offset 0))))`
      : "true"
    const selection = [
      String(types.length > 0 || (uuidCount === 0 && retryOf === undefined)),
      ...(types.length > 0 ? [isOf(types)] : []),
      ...(from === undefined ? [] : [`remote_id = (select id from ferry_data.remotes where name = ${p.add(from)})`]),
      ...(pull ? [`(${selectedByPull} or ${hasActorIn(p.add(pull.id))})`] : []),
    ]
    const isCovered =
      removalsOf === undefined
        ? selectedByPull
        : hasActorIn(`(select id from ferry_data.pulls where name = ${p.add(removalsOf)})`, TO_REMOVE)
    return `select id, uuid, type, label, remote_id as "remoteId", ${hasActorIn(push)} as "hasActor",
        ${isCovered} as "isCovered",
        (select coalesce(${OWN_POLICY}, ${p.add(policy)}) from (select e.uuid, ${push} as pull_id) a) as policy
      from (select * from ferry_data.entities where removed is not null and id < ${p.add(beforeId)} order by id desc offset 0) e
      where not collected and remote_id <> ${p.add(remoteId)} and not ${isOf(leftOut)}
        and (${hasActorIn(push)} or (${selection.join(" and ")}))
      limit ${limit}`
  })

/** Adds an ended actor for each removed entity. One with an ID on the destination is still to be removed there. */
export const addRemovals = (
  pushId: number,
  removals: ReadonlyArray<Removed & { readonly destinationId: number | null; readonly warning: string | null }>,
): Db<unknown> =>
  removals.length === 0
    ? Effect.void
    : bulk(
        (p) => `with added as (
          insert into ferry_data.actors as a (pull_id, uuid, type, label, entity_id, role, state, reason, ended_at)
          select ${p.add(pushId)}, uuid, type, label, id, 'suspect', 'skipped', coalesce(warning, '${REMOVED}'), now()
          from ${p.table("u", removals, {
            uuid: ["text", (one) => one.uuid],
            type: ["text", (one) => one.type],
            label: ["text", (one) => one.label],
            id: ["bigint", (one) => one.destinationId],
            warning: ["text", (one) => one.warning],
          })} order by n on conflict (uuid, pull_id) do update set type = excluded.type, label = excluded.label,
            entity_id = excluded.entity_id, role = excluded.role, state = excluded.state, reason = excluded.reason, ended_at = now()
          returning id, pull_id, reason)
        insert into ferry_data.notes (pull_id, actor_id, level, message) select pull_id, id, 'warning', reason from added
        where reason <> '${REMOVED}' and not exists (select from ferry_data.notes where actor_id = added.id offset 0)`,
      )

/** Those of the entities that are still removed, and whether the current revision of any other refers to each. */
export const readStillRemoved = (
  uuids: ReadonlyArray<string>,
): Db<ReadonlyMap<string, { readonly isUsed: boolean }>> => {
  const isReferredTo = (condition: string): string => `exists (select from ferry_data.refs r where ${condition}
    and exists (select from ferry_data.entities h where h.id = r.entity_id and h.revision = r.revision
      and h.removed is null and not ${isHostless("h.id")} offset 0) offset 0)`
  return query<{ uuid: string; isUsed: boolean }>(
    `select uuid, ${isReferredTo("r.target_id = e.id and r.target_id is not null")}
       or ${isReferredTo("r.target_uuid = e.uuid and r.target_id is null and not r.config")} as "isUsed"
     from ferry_data.entities e where uuid = any($1::text[]) and removed is not null and not collected`,
    [texts(uuids)],
  ).pipe(Effect.map((rows) => new Map(rows.map((row) => [row.uuid, row]))))
}

export const TO_REMOVE = "role = 'suspect' and entity_id is not null"

interface Measure {
  readonly gone: number
  /** Entities that would lose a translation. */
  readonly translated: number
  /** How many the destination had of the selection and of those that would go. */
  readonly held: number
}

export const measureRemovals = (pushId: number): Db<Measure> =>
  queryOne<Measure>(
    `select count(*) filter (where ${TO_REMOVE}) as gone, count(*) as held,
       (select losing_translations from ferry_data.pushes where id = $1) as translated
     from ferry_data.actors a where pull_id = $1 and id > 0 and (${TO_REMOVE} or (role = 'selected'
       and (select finding::json->>'id' from ferry_data.placements where pull_id = $1 and key = a.uuid) is not null))`,
    [pushId],
  ).pipe(Effect.map((row) => row ?? { gone: 0, translated: 0, held: 0 }))

export const recordLosingTranslations = (pushId: number, count: number): Db<void> =>
  execute("update ferry_data.pushes set losing_translations = $2 where id = $1", [pushId, count])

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
