import * as Effect from "effect/Effect"
import { bulk, type Db, type DbReturn, execute, query, transaction } from "#database/sql"
import type { Finish } from "#ledger/finish"
import { forEachActorPage } from "#ledger/pages"
import type { Policy } from "#protocol/remote"
import { recordChanges } from "#store/content/outbox"
import { isHostless } from "#store/usage/graph"
import type { PullActor } from "./actors.ts"

const PAGE = 5000

/** SQL: the entity `e` is from the remote $2, or from a twin of it, and that remote has served it too. */
const isFromRemote = (
  e: string,
): string => `(${e}.remote_id = $2 or (ferry_data.to_jsonb(${e}.seen_elsewhere) ? $2::integer::text
  and (select true from ferry_data.language_twins where (remote_id, twin_id) = ($2, ${e}.remote_id))))`

export interface Pruner {
  readonly pullId: number
  readonly remoteId: number
  readonly policy: Policy
  readonly dryRun: boolean
}

/** `page` selects stored entities after the key $3. Those that the pull has not met become suspects. */
const addSuspects = Effect.fnUntraced(function* (
  { pullId, remoteId }: Pruner,
  first: unknown,
  page: string,
  params: ReadonlyArray<unknown>,
): DbReturn<void> {
  for (let after = first; after !== null;) {
    const [row] = yield* query<{ last: unknown }>(
      `with page as (${page} limit ${PAGE}),
       added as (insert into ferry_data.actors (pull_id, uuid, type, label, role, state, entity_id)
         select $1, uuid, asked_type, label, 'suspect', 'listed', id from page
         where (removed is null or collected) and ${isFromRemote("page")}
           and not exists (select from ferry_data.actors a where a.uuid = page.uuid and a.pull_id = $1 offset 0)
         on conflict do nothing)
       select max(key) as last from page`,
      [pullId, remoteId, after, ...params],
    )
    after = row?.last ?? null
  }
})

/** `askAs` is the type under which the source is asked: the entity type, where the bundle itself is gone. */
export const suspectType = (pruner: Pruner, type: string, askAs: string): Db<void> =>
  addSuspects(
    pruner,
    0,
    "select id as key, $5::text as asked_type, * from ferry_data.entities where type = $4 and (type, id) > ($4, $3::bigint) order by type, id",
    [type, askAs],
  )

export const suspectChannel = (pruner: Pruner, channel: string): Db<void> =>
  addSuspects(
    pruner,
    "",
    `select m.uuid as key, e.type as asked_type, e.* from ferry_data.channel_members m
     cross join lateral (select * from ferry_data.entities where uuid = m.uuid limit 1) e
     where m.remote_id = $2 and m.channel = $4 and m.uuid > $3 order by m.uuid`,
    [channel],
  )

export const GONE = "state in ('missing', 'forbidden') and entity_id is not null"

/** SQL: the stored entity `e` of the gone actor `a` may be removed. $2 is the remote, $3 its policy. */
export const REMOVABLE = `e.removed is null and ${isFromRemote("e")} and (e.pull_id = a.pull_id or e.written_at <= a.asked_at)
  and coalesce((select policy from ferry_data.policies p where p.uuid = a.uuid),
    case when a.role = 'part' then 'update' else $3 end) = 'update'`

/** Paragraphs aside: how many entities would go, and how many the store held of the selection and of those. */
export const measurePrune = ({
  pullId,
  remoteId,
  policy,
}: Pruner): Db<{ readonly gone: number; readonly held: number }> =>
  query<{ gone: number; held: number }>(
    `select count(*) filter (where goes) as gone,
       count(*) filter (where goes or (role <> 'dependency' and change is distinct from 'created')) as held
     from (select role, change, change is not distinct from 'deleted' or (${GONE} and exists (
         select from ferry_data.entities e where e.id = a.entity_id and ${REMOVABLE} offset 0)) as goes
       from ferry_data.actors a where pull_id = $1 and id > 0 and role not in ('part', 'label') and entity_id is not null) known`,
    [pullId, remoteId, policy],
  ).pipe(Effect.map(([row]) => row ?? { gone: 0, held: 0 }))

/** The paragraphs of removed hosts, of any revision, join the pull as gone too, unless a host that stays has them. */
const addParts = (pullId: number, hosts: ReadonlyArray<number>): Db<void> =>
  execute(
    `insert into ferry_data.actors
       (pull_id, uuid, type, label, role, state, reason, entity_id, asked_by, asked_field, ended_at)
     select $1, e.uuid, e.type, e.label, 'part', h.state, 'Its host is removed', e.id, h.id, r.field, now()
     from ferry_data.actors h
     cross join lateral (select target_id, field from ferry_data.refs where entity_id = h.entity_id and owned offset 0) r
     cross join lateral (select * from ferry_data.entities where id = r.target_id and removed is null limit 1) e
     where h.id = any($2::bigint[]) and not exists (
       select from ferry_data.refs o
       cross join lateral (select uuid from ferry_data.entities
         where id = o.entity_id and revision = o.revision and removed is null and not ${isHostless("o.entity_id")} limit 1) other
       where o.target_id = e.id and o.target_id is not null and o.owned and not exists (
         select from ferry_data.actors g where g.uuid = other.uuid and g.pull_id = $1 and g.change = 'deleted' offset 0)
       offset 0)
     on conflict do nothing`,
    [pullId, hosts],
  )

/** Removes each stored entity that this pull has confirmed as gone. Its row stays, so that it can return. */
export const removeGone = ({ pullId, remoteId, policy, dryRun }: Pruner): Db<void> =>
  forEachActorPage(pullId, `${GONE} and change is null`, (ids) =>
    Effect.gen(function* () {
      const gone = yield* query<{ id: number; entityId: number; state: string }>(
        `update ferry_data.actors a set change = 'deleted',
           label = coalesce(label, (select label from ferry_data.entities where id = a.entity_id))
         where a.id = any($1::bigint[]) and exists (
           select from ferry_data.entities e where e.id = a.entity_id and ${REMOVABLE} offset 0 for no key update)
         returning a.id, a.entity_id as "entityId", a.state`,
        [ids, remoteId, policy],
      )
      yield* addParts(
        pullId,
        gone.map(({ id }) => id),
      )
      if (dryRun) return
      yield* execute(
        `update ferry_data.entities e set removed = u.state, pull_id = $1, written_at = clock_timestamp()
         from unnest($2::bigint[], $3::text[]) u(id, state) where e.id = u.id`,
        [pullId, gone.map(({ entityId }) => entityId), gone.map(({ state }) => state)],
      )
      const goneIds = gone.map(({ entityId }) => entityId)
      yield* recordChanges(pullId, "deleted", goneIds)
    }).pipe(transaction),
  )

/** Forgets that entities were in these channels, where the pull found them visible but no longer listed. */
export const dropFormerMembers = ({ pullId, remoteId }: Pruner, channels: ReadonlyArray<string>): Db<void> =>
  forEachActorPage(pullId, "role = 'suspect' and state = 'skipped'", (ids) =>
    execute(
      `delete from ferry_data.channel_members where remote_id = $1 and channel = any($2::text[])
       and uuid = any(array(select uuid from ferry_data.actors where id = any($3::bigint[])))`,
      [remoteId, channels, ids],
    ),
  )

/** Updates why removed entities are gone. The source may since have deleted a hidden entity or a collected file. */
export const restateRemovals = (finishes: ReadonlyArray<Pick<Finish<PullActor>, "actor" | "state">>): Db<unknown> => {
  const gone = finishes.filter(
    ({ actor, state }) => actor.stored?.isWhole === false && (state === "missing" || state === "forbidden"),
  )
  if (gone.length === 0) return Effect.void
  return bulk(
    (p) => `update ferry_data.entities e set removed = u.state, collected = false
      from ${p.table("u", gone, { id: ["bigint", (f) => f.actor.stored?.id], state: ["text", (f) => f.state] })}
      where e.id = u.id and (e.removed <> u.state or e.collected)`,
  )
}
