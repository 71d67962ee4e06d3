import * as Effect from "effect/Effect"
import { type Db, queryOne } from "#database/sql"
import { type Write, writeAll, writeOf } from "#database/writes"
import type { Actor, KindSql } from "#ledger/actors"
import { forEachActorPage } from "#ledger/pages"
import type { Dependency } from "#ledger/pause"
import { requeue } from "#ledger/requeue"
import type { PushOptions } from "#protocol/push"
import type { Policy } from "#protocol/remote"
import type { Change } from "#protocol/run"

export interface PushActor extends Actor {
  /** The entity's own, for this destination or else for all remotes. */
  readonly policy: Policy | null
  /** The digest that someone chose not to push over the destination's version. */
  readonly keptAgainst: string | null
}

const DESTINATION = "(select remote_id from ferry_data.pulls where id = a.pull_id)"

export const OWN_POLICY = `coalesce(
  (select policy from ferry_data.destination_policies p where p.remote_id = ${DESTINATION} and p.uuid = a.uuid),
  (select policy from ferry_data.policies p where p.uuid = a.uuid))`

const KEPT_AGAINST = `(select digest from ferry_data.conflicts c where c.remote_id = ${DESTINATION} and c.uuid = a.uuid and kept)`

/** The listing gives each actor the ID that the destination has for it, so none is left to look up here. */
export const PUSH_SQL: KindSql = {
  knownId: () => "null",
  actorColumns: [`${OWN_POLICY} as policy`, `${KEPT_AGAINST} as "keptAgainst"`],
}

const PAGE = 5000

/**
 * Adds the stored entities that the push selects, in the order of their first saves, which has dependencies first.
 * After a pull it adds all that the pull met, but only what the pull selected counts as selected.
 */
export const selectEntities = (
  pushId: number,
  { from, types, afterPull }: PushOptions,
  leftOut: ReadonlyArray<string>,
): Db<void> =>
  Effect.gen(function* () {
    for (let after: number | null = 0; after !== null;) {
      const row: { last: number | null } | undefined = yield* queryOne<{ last: number | null }>(
        `with page as (select * from ferry_data.entities where id > $2 order by id limit ${PAGE}),
         added as (insert into ferry_data.actors (pull_id, uuid, type, label, role, state)
           select $1, uuid, type, label, case when pulled.role <> 'selected' then 'dependency' else 'selected' end, 'listed'
           from page e left join lateral (select role from ferry_data.actors a where $6::text is not null and a.uuid = e.uuid
             and a.pull_id = (select id from ferry_data.pulls where name = $6) limit 1) pulled on true
           where removed is null and type <> all($3::text[]) and entity_type <> all($3::text[])
             and (cardinality($4::text[]) = 0 or type = any($4::text[]) or entity_type = any($4::text[]))
             and ($5::text is null or remote_id = (select id from ferry_data.remotes where name = $5))
             and ($6::text is null or pulled.role <> 'suspect')
             and (select config from ferry_data.refs where target_id = e.id and target_id is not null limit 1) is not true
           order by id on conflict do nothing)
         select max(id) as last from page`,
        [pushId, after, leftOut, types, from ?? null, afterPull ?? null],
      )
      after = row?.last ?? null
    }
  })

/** Adds the dependencies that the push has not met yet. */
export const addDependencies = (
  pushId: number,
  edges: ReadonlyArray<{ readonly from: number; readonly to: Dependency }>,
): Db<void> =>
  writeAll(
    writeOf(edges, (p) => {
      const push = p.add(pushId)
      return `insert into ferry_data.actors (pull_id, uuid, type, role, state, asked_by, asked_field, asked_via)
        select ${push}, uuid, type, 'dependency', 'listed', asked_by, field, via from ${p.table("u", edges, {
          uuid: ["text", ({ to }) => to.uuid],
          type: ["text", ({ to }) => to.type],
          asked_by: ["bigint", ({ from }) => from],
          field: ["text", ({ to }) => to.field],
          via: ["text", ({ to }) => to.via],
        })} where not exists (select from ferry_data.actors t where t.uuid = u.uuid and t.pull_id = ${push} offset 0)
        order by n on conflict do nothing`
    }),
  )

/** Gives actors the IDs that their entities have on the destination, so that nobody waits for them. */
export const recordKnownIds = (known: ReadonlyArray<{ readonly actor: number; readonly id: number }>): Db<void> =>
  writeAll(
    writeOf(
      known,
      (p) => `update ferry_data.actors a set entity_id = u.entity_id
        from ${p.table("u", known, { id: ["bigint", (one) => one.actor], entity_id: ["bigint", (one) => one.id] })}
        where a.id = u.id`,
    ),
  )

/** The reason of an actor that is to run again once the finalizer has completed the drafts. */
export const DEFERRED = "It was not saved, because something that it needs is still a hidden draft"

/** Queues the deferred actors again, and counts them. */
export const requeueDeferred = (pushId: number): Db<number> =>
  Effect.gen(function* () {
    let count = 0
    yield* forEachActorPage(pushId, `state = 'skipped' and reason = '${DEFERRED}'`, (ids) =>
      Effect.map(requeue(ids, 1), (requeued) => (count += requeued)),
    )
    return count
  })

export interface SavedPart {
  readonly host: number
  readonly uuid: string
  readonly type: string
  readonly field: string
  /** Null where the destination was not asked, since nothing had changed. */
  readonly id: number | null
  readonly change: Change
}

/** A paragraph is saved with its host, so its actor enters the ledger when it has ended. */
export const partsWrite = (pushId: number, parts: ReadonlyArray<SavedPart>): Write =>
  writeOf(
    parts,
    (p) => `insert into ferry_data.actors
        (pull_id, uuid, type, role, state, change, entity_id, asked_by, asked_field, asked_via, started_at, ended_at)
      select ${p.add(pushId)}, uuid, type, 'part', 'saved', change, id, host, field, 'relationship', now(), now()
      from ${p.table("u", parts, {
        uuid: ["text", (part) => part.uuid],
        type: ["text", (part) => part.type],
        change: ["text", (part) => part.change],
        id: ["bigint", (part) => part.id],
        host: ["bigint", (part) => part.host],
        field: ["text", (part) => part.field],
      })} order by uuid collate "C" on conflict do nothing`,
  )
