import * as Effect from "effect/Effect"
import type { ActorState, Change } from "#protocol/pull"
import type { Policy } from "#protocol/remote"
import { anyLength } from "#database/columns"
import type { Body } from "#store/content/model"
import { BODY } from "#store/content/read"
import { bulk, type Db, execute, query, transaction } from "#database/sql"

/**
 * `part`: a paragraph that came with its host. `label`: a configuration entity, saved only where the site shows
 * nothing of it but its label. `suspect`: a stored entity that a prune has to confirm as gone.
 */
export type Role = "selected" | "dependency" | "part" | "label" | "suspect"

export interface Actor {
  readonly id: number
  readonly uuid: string
  /** A resource type, an entity type, or null, as far as it is known. */
  readonly type: string | null
  readonly role: Role
  readonly state: ActorState
  readonly ended: boolean
  readonly depth: number
  /** More than 0 once it was queued again. */
  readonly round: number
  /** Runs of its processors that began and never returned. */
  readonly tries: number
  readonly forced: boolean
  /** The actor ID of a dependency that it still waits for. */
  readonly blocker: number | null
  readonly waitsFor: number
  readonly entityId: number | null
  readonly change: Change | null
  readonly holder: { readonly uuid: string; readonly type: string; readonly field: string } | null
  readonly policy: Policy | null
  readonly stored: {
    readonly id: number
    readonly remoteId: number
    readonly isWhole: boolean
    /** JSON text of a `Seen`. */
    readonly seen: string
    readonly fileVersion: string | null
    readonly body: Body | null
  } | null
}

/** SQL: the actor `t` has neither a local ID nor a reason why it never will. */
export const UNSETTLED = "(t.entity_id is null and t.state in ('listed', 'queued', 'paused'))"

/** So that 10,000 reports to one parked actor read each of its edges once, not once each. */
const rememberBlockers = (actors: ReadonlyArray<Actor>): Db<unknown> =>
  actors.length === 0
    ? Effect.void
    : bulk(
        (p) => `update ferry_data.actors a set waits_for = u.blocker
          from ${p.table("u", actors, { id: ["bigint", (a) => a.id], blocker: ["bigint", (a) => a.blocker] })}
          cross join lateral (select id from ferry_data.actors where id = u.id for update skip locked) free
          where a.id = free.id`,
      )

export const loadActors = (ids: ReadonlyArray<number>): Db<ReadonlyArray<Actor>> =>
  query<Actor>(
    `select a.id, a.uuid, a.type, a.role, a.state, a.ended_at is not null as ended, a.depth, a.round, a.tries,
       a.forced_at is not null as forced, a.entity_id as "entityId", a.change, a.waits_for as "waitsFor",
       case when a.state = 'paused' then (
         select d.target_id from ferry_data.edges d where d.actor_id = a.id and d.target_id >= a.waits_for
           and (select ${UNSETTLED} from ferry_data.actors t where t.id = d.target_id)
         order by d.target_id limit 1) end as blocker,
       case when a.asked_via = 'relationship' then (
         select json_build_object('uuid', h.uuid, 'type', h.type, 'field', a.asked_field)
         from ferry_data.actors h where h.id = a.asked_by) end as holder,
       (select policy from ferry_data.policies p where p.uuid = a.uuid),
       (select json_build_object('id', e.id, 'remoteId', e.remote_id, 'isWhole', not e.draft and e.removed is null,
           'seen', e.seen, 'fileVersion', r.file_version, 'body', ${BODY})
         from ferry_data.entities e
         cross join lateral (select * from ferry_data.revisions
           where entity_id = e.id and revision = e.revision limit 1) r
         where e.uuid = a.uuid) as stored
     from ferry_data.actors a where a.id = any(${anyLength("$1", "bigint")})`,
    [ids],
  ).pipe(
    Effect.tap((actors) => rememberBlockers(actors.filter((a) => a.waitsFor > 0 && (a.blocker ?? 0) > a.waitsFor))),
  )

/** For the timeline alone, so a row that is locked is passed over. */
export const markParked = (ids: ReadonlyArray<number>): Db<void> =>
  execute(
    `update ferry_data.actors set parked_at = now() where id = any(array(
       select id from ferry_data.actors where id = any($1::bigint[]) and state = 'paused' and parked_at is null
       for update skip locked))`,
    [ids],
  )

/** It has to outlast a crash of this process only, so the commit does not wait for the disk. */
export const setTries = (id: number, tries: number): Db<void> =>
  transaction(
    execute(
      `update ferry_data.actors set tries = $2
       where id = $1 and set_config('synchronous_commit', 'off', true) is not null`,
      [id, tries],
    ),
  )

/** Locks those of `actors` that are still in the round and one of the states that they were read in. */
export const claimActors = (
  actors: ReadonlyArray<Pick<Actor, "id" | "round">>,
  states: ReadonlyArray<ActorState>,
): Db<ReadonlySet<number>> =>
  query<{ id: number; round: number; state: ActorState }>(
    `select id, round, state from ferry_data.actors where id = any(${anyLength("$1", "bigint")}) order by id for update`,
    [actors.map(({ id }) => id)],
  ).pipe(
    Effect.map((rows) => {
      const rounds = new Map(actors.map(({ id, round }) => [id, round]))
      return new Set(
        rows.filter((row) => row.round === rounds.get(row.id) && states.includes(row.state)).map(({ id }) => id),
      )
    }),
  )
