import * as Effect from "effect/Effect"
import { type Db, type DbReturn, query } from "#database/sql"
import type { Actor, KindSql } from "#ledger/actors"
import { forEachActorPage } from "#ledger/pages"
import { requeue } from "#ledger/requeue"
import type { Policy } from "#protocol/remote"
import { LARGE_BYTES } from "#runtime/turn"
import type { Body } from "#store/content/model"
import { BODY } from "#store/content/read"
import { documentsOfActor } from "./documents.ts"

/** An actor of a pull, with what the store has of its entity. */
export interface PullActor extends Actor {
  /** The entity whose relationship asked for it. */
  readonly holder: { readonly uuid: string; readonly type: string; readonly field: string } | null
  readonly policy: Policy | null
  /** See `documentsOfActor`. */
  documents: string | null
  readonly stored: {
    readonly id: number
    readonly type: string
    readonly entityType: string
    readonly remoteId: number
    readonly isWhole: boolean
    /** It came from another remote, and pushes go to that one or to this. */
    readonly isSyndicated: boolean
    /** JSON text of a `Seen`. */
    readonly seen: string
    readonly fileVersion: string | null
    readonly body: Body | null
  } | null
}

/** SQL: the local ID of the entity with this UUID. */
export const knownId = (uuid: string): string => `(select id from ferry_data.entities e where e.uuid = ${uuid})`

export const PULL_SQL: KindSql = {
  knownId,
  actorColumns: [
    `case when a.asked_via = 'relationship' then (
       select json_build_object('uuid', h.uuid, 'type', h.type, 'field', a.asked_field)
       from ferry_data.actors h where h.id = a.asked_by) end as holder`,
    `case when a.ended_at is null then ${documentsOfActor(LARGE_BYTES)} end as documents`,
    "(select policy from ferry_data.policies p where p.uuid = a.uuid)",
    `(select json_build_object('id', e.id, 'remoteId', e.remote_id, 'isWhole', not e.draft and e.removed is null,
         'isSyndicated', exists (select from ferry_data.pulls p where p.id = a.pull_id and p.remote_id <> e.remote_id
           and exists (select from ferry_data.remotes where id in (p.remote_id, e.remote_id) and pushed_to) offset 0),
         'type', e.type, 'entityType', e.entity_type, 'seen', e.seen, 'fileVersion', r.file_version, 'body', ${BODY})
       from ferry_data.entities e
       cross join lateral (select * from ferry_data.revisions where entity_id = e.id and revision = e.revision limit 1) r
       where e.uuid = a.uuid) as stored`,
  ],
}

/** The resource types of which the pull has saved an entity. */
export const savedTypes = (pullId: number): Db<ReadonlyArray<{ readonly type: string; readonly sample: string }>> =>
  query(
    `select type, min(uuid) as sample from ferry_data.actors
     where pull_id = $1 and id > 0 and state = 'saved' and role not in ('part', 'label') group by type`,
    [pullId],
  )

/**
 * Queues again each actor whose stored copy has a relationship to an entity that this pull found deleted. The source
 * now serves that relationship as "missing", though the actor's stamp is the same.
 */
export const requeueHoldersOfDeleted = Effect.fnUntraced(function* (pullId: number, round: number): DbReturn<number> {
  let count = 0
  yield* forEachActorPage(pullId, "state = 'missing'", (ids) =>
    query<{ id: number }>(
      `select distinct a.id from ferry_data.actors t
       cross join lateral (select actor_id from ferry_data.edges where target_id = t.id offset 0) d
       cross join lateral (select id, entity_id from ferry_data.actors
         where id = d.actor_id and round = 0 and state = 'saved' and change = 'unchanged' limit 1) a
       cross join lateral (select id, revision from ferry_data.entities where id = a.entity_id limit 1) e
       where t.id = any($1::bigint[]) and t.uuid = any(array(select target_uuid from ferry_data.refs
         where entity_id = e.id and revision = e.revision and via = 'relationship'))`,
      [ids],
    ).pipe(
      Effect.flatMap((holders) =>
        requeue(
          holders.map(({ id }) => id),
          round,
        ),
      ),
      Effect.map((requeued) => (count += requeued)),
    ),
  )
  return count
})
