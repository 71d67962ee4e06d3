import * as Arr from "effect/Array"
import * as Effect from "effect/Effect"
import { anyLength, texts } from "#database/columns"
import { bulk, type Db, execute, query, transaction } from "#database/sql"
import type { ActorState, Change } from "#protocol/run"

/**
 * Why an entity is in a run. `part`: it belongs to the entity that asked for it, as a paragraph does. `label`: a
 * dependency of very many, which is counted only if it is saved. `suspect`: it may have to be removed.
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
  /** Runs of users' code for it that began and never returned. */
  readonly tries: number
  readonly forced: boolean
  /** The actor ID of a dependency that it still waits for. */
  readonly blocker: number | null
  readonly waitsFor: number
  readonly entityId: number | null
  readonly change: Change | null
}

/** SQL that a kind of run gives the ledger, which knows no table of content itself. */
export interface KindSql {
  /** The ID that the entity with this UUID has already, or null. Such an entity keeps nobody waiting. */
  readonly knownId: (uuid: string) => string
  /** Further columns to load with each actor `a`. */
  readonly actorColumns: ReadonlyArray<string>
}

/** SQL: what the actor `t` reports to its dependents. Null while it has neither an ID nor a reason to have none. */
export const REPORTED = `case when t.entity_id is not null then 'resolved' when t.state = 'skipped' then 'not_followed'
  when t.state in ('missing', 'forbidden', 'failed') then t.state end`

/** SQL: the actor `t` keeps its dependents waiting. */
export const UNSETTLED = `(${REPORTED} is null)`

/** Notes where the search for a blocker got to, so that 10,000 reports to one actor read each of its edges once. */
const rememberBlockers = (actors: ReadonlyArray<Actor>): Db<unknown> =>
  actors.length === 0
    ? Effect.void
    : bulk(
        (p) => `update ferry_data.actors a set waits_for = u.blocker
          from ${p.table("u", actors, { id: ["bigint", (a) => a.id], blocker: ["bigint", (a) => a.blocker] })}
          cross join lateral (select id from ferry_data.actors where id = u.id for update skip locked) free
          where a.id = free.id`,
      )

export const loadActors = <A extends Actor>(ids: ReadonlyArray<number>, kind: KindSql): Db<ReadonlyArray<A>> =>
  query<A>(
    `select a.id, a.uuid, a.type, a.role, a.state, a.ended_at is not null as ended, a.depth, a.round, a.tries,
       a.forced_at is not null as forced, a.entity_id as "entityId", a.change, a.waits_for as "waitsFor",
       case when a.state = 'paused' then (
         select d.target_id from ferry_data.edges d where d.actor_id = a.id and d.target_id >= a.waits_for
           and (select ${UNSETTLED} from ferry_data.actors t where t.id = d.target_id)
         order by d.target_id limit 1) end as blocker${kind.actorColumns.map((column) => `, ${column}`).join("")}
     from ferry_data.actors a where a.id = any(${anyLength("$1", "bigint")})`,
    [ids],
  ).pipe(
    Effect.tap((actors) => rememberBlockers(actors.filter((a) => a.waitsFor > 0 && (a.blocker ?? 0) > a.waitsFor))),
  )

/** Records that actors are parked. The mark is only a hint, so a row that is locked is passed over. */
export const markParked = (ids: ReadonlyArray<number>): Db<void> =>
  execute(
    `update ferry_data.actors set parked_at = now() where id = any(array(
       select id from ferry_data.actors where id = any($1::bigint[]) and state = 'paused' and parked_at is null
       for update skip locked))`,
    [ids],
  )

/** Sets `tries`. It has to outlast a crash of this process only, so the commit does not wait for the disk. */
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
): Db<Set<number>> =>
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

/** Adds an actor for each UUID that a request selects. */
export const addUuids = (runId: number, uuids: ReadonlyArray<string>, { knownId }: KindSql): Db<void> =>
  Effect.forEach(
    Arr.chunksOf(uuids, 10_000),
    (chunk) =>
      execute(
        `insert into ferry_data.actors (pull_id, uuid, role, state, entity_id)
         select $1, u, 'selected', 'listed', ${knownId("u")} from unnest($2::text[]) u on conflict do nothing`,
        [runId, texts(chunk)],
      ),
    { discard: true },
  )
