import * as Effect from "effect/Effect"
import { containing } from "#database/pattern"
import { bulk, type Db, query, queryOne } from "#database/sql"
import type { ActorState } from "#protocol/run"
import { storable } from "#protocol/text"
import type { Actor } from "../actors.ts"

/** One actor as the ledger remembers it. Times are in milliseconds since 1970, and null for a step it did not take. */
export interface TimedActor extends Pick<Actor, "id" | "uuid" | "type" | "role" | "state" | "depth" | "change"> {
  readonly pullId: number
  /** The kind of its run. */
  readonly kind: string
  readonly label: string | null
  /** More than 0 once it was queued again. */
  readonly round: number
  /** Null in a push. */
  readonly localId: number | null
  /** Null in a pull, and for what a dry run would create. */
  readonly destinationId: number | null
  readonly reason: string | null
  readonly worker: string | null
  readonly finalizer: string | null
  /** The actor that first asked for it, with the field. Null for one of the selection. */
  readonly askedBy: number | null
  readonly askedField: string | null
  readonly askedVia: string | null
  /** The dependency whose report ended its wait. Null for a draft, whose wait the coordinator ended. */
  readonly releasedBy: number | null
  /** Actor IDs, from itself on. */
  readonly cycle: ReadonlyArray<number> | null
  readonly retries: number
  readonly askedAt: number
  readonly startedAt: number | null
  /** Null where its document came with a listing or its host. */
  readonly fetchedAt: number | null
  readonly pausedAt: number | null
  readonly parkedAt: number | null
  readonly forcedAt: number | null
  readonly releasedAt: number | null
  readonly draftedAt: number | null
  readonly endedAt: number | null
}

/** SQL: a timestamp in milliseconds since 1970. */
export const ms = (time: string): string => `round(extract(epoch from ${time}) * 1000, 3)::float8`

/** SQL: not a configuration entity that was only looked at. Nearly every entity refers to one, and they tell nothing. */
export const isShown = (actor: string): string => `(${actor}.role <> 'label' or ${actor}.state <> 'skipped')`

/** SQL: when an actor told its dependents its ID, or that it never will. */
export const reportedAt = (actor: string): string => `coalesce(${actor}.drafted_at, ${actor}.ended_at)`

/** SQL: an entity that had its ID before the run keeps nobody waiting. */
export const couldBlock = (actor: string): string => `(${actor}.entity_id is null or ${actor}.change = 'created')`

/** SQL: the dependencies of an actor, as `t`. */
export const dependenciesOf = (actor: string): string => `ferry_data.edges d
  cross join lateral (select * from ferry_data.actors where id = d.target_id limit 1) t where d.actor_id = ${actor}.id`

/** SQL: the `id` of the dependency that reported last to an actor which waited, and when: `at`. */
export const releaserOf = (actor: string): string => `select t.id, ${reportedAt("t")} as at
  from ${dependenciesOf(actor)} and ${actor}.paused_at is not null and ${actor}.drafted_at is null and t.id <> ${actor}.id
    and ${couldBlock("t")} and ${reportedAt("t")} <= ${actor}.ended_at
  order by 2 desc, 1 limit 1`

/** SQL: a `TimedActor` for each row of `rows`, a subquery over the actors. */
export const selectTimed = (rows: string, order = "a.id"): string =>
  `select a.id, a.pull_id as "pullId", a.uuid, a.type, a.label, a.role, a.state, a.depth, a.round,
     run.kind, case when run.kind <> 'push' then a.entity_id end as "localId",
     case when run.kind = 'push' then nullif(a.entity_id, 0) end as "destinationId",
     a.change, a.reason, a.worker, a.finalizer, a.asked_by as "askedBy",
     a.asked_field as "askedField", a.asked_via as "askedVia", r.id as "releasedBy", a.cycle,
     (select count(*) from ferry_data.notes n where n.actor_id = a.id and n.level = 'retry') as retries,
     ${["asked", "started", "fetched", "paused", "parked", "forced", "drafted", "ended"]
       .map((step) => `${ms(`a.${step}_at`)} as "${step}At"`)
       .join(", ")},
     ${ms("coalesce(r.at, a.forced_at)")} as "releasedAt"
   from (${rows}) a cross join lateral (select kind from ferry_data.pulls where id = a.pull_id limit 1) run
   left join lateral (${releaserOf("a")}) r on true order by ${order}`

/** In the order of `ids`. */
export const actorsByIds = (ids: ReadonlyArray<number>): Db<ReadonlyArray<TimedActor>> =>
  ids.length === 0
    ? Effect.succeed([])
    : query(
        selectTimed(
          `select x.*, u.place from unnest($1::bigint[]) with ordinality u(id, place)
           cross join lateral (select * from ferry_data.actors where id = u.id limit 1) x`,
          "a.place",
        ),
        [ids],
      )

export const actorInRun = (runId: number, uuid: string): Db<TimedActor | undefined> =>
  queryOne(selectTimed("select * from ferry_data.actors where uuid = $2 and pull_id = $1"), [runId, storable(uuid)])

export interface ActorOfRun extends TimedActor {
  readonly run: string
  readonly remote: string
  readonly dryRun: boolean
}

/** An entity's actors in the runs of one kind that met it, newest first. */
export const actorsOfEntity = (kind: string, uuid: string, limit: number): Db<ReadonlyArray<ActorOfRun>> =>
  query(
    `select t.*, p.name as run, m.name as remote, coalesce((p.options->'dryRun')::boolean, false) as "dryRun"
     from (${selectTimed(
       `select * from ferry_data.actors x where uuid = $1 and (select kind from ferry_data.pulls where id = x.pull_id) = $3
        order by pull_id desc limit $2`,
     )}) t join ferry_data.pulls p on p.id = t."pullId" join ferry_data.remotes m on m.id = p.remote_id
     order by "pullId" desc`,
    [storable(uuid), limit, kind],
  )

/** SQL conditions on an actor of run $1. */
const MARKS = {
  waited: "paused_at is not null",
  parked: "parked_at is not null",
  drafted: "drafted_at is not null",
  open: "ended_at is null",
  conflict: "change = 'conflict'",
  retried: "id = any(array(select actor_id from ferry_data.notes where pull_id = $1 and level = 'retry'))",
}

export interface ActorFilter {
  readonly states?: ReadonlyArray<ActorState> | undefined
  /** A resource type such as `node--article`, or an entity type such as `node`. */
  readonly type?: string | undefined
  /** A part of the label, or the start of the UUID. */
  readonly search?: string | undefined
  readonly only?: keyof typeof MARKS | undefined
}

export interface ActorPage {
  readonly actors: ReadonlyArray<TimedActor>
  /** The `after` of the next page. Null on the last. */
  readonly next: number | null
}

function matching(runId: number, filter: ActorFilter, add: (value: unknown) => string): string {
  const conditions = [`pull_id = ${add(runId)} and id > 0`, isShown("x")]
  if (filter.states?.length) conditions.push(`state = any(${add(filter.states)}::text[])`)
  if (filter.type) conditions.push(`${add(storable(filter.type))} in (type, split_part(type, '--', 1))`)
  if (filter.search) {
    const start = add(storable(filter.search).toLowerCase())
    conditions.push(`(label ~ ${add(containing(filter.search))} or starts_with(uuid, ${start}::text collate "C"))`)
  }
  if (filter.only) conditions.push(MARKS[filter.only])
  return `select * from ferry_data.actors x where ${conditions.join(" and ")}`
}

/** One page of a run's actors, in the order that they were asked for. */
export const listActors = (
  runId: number,
  page: ActorFilter & { readonly after?: number | undefined; readonly limit: number },
): Db<ActorPage> =>
  bulk<TimedActor>((p) =>
    selectTimed(
      `${matching(runId, page, (value) => p.add(value))} and id > ${p.add(page.after ?? 0)}::bigint
       order by id limit ${p.add(page.limit + 1)}`,
    ),
  ).pipe(
    Effect.map((rows) => ({
      actors: rows.slice(0, page.limit),
      next: rows.length > page.limit ? (rows[page.limit - 1]?.id ?? null) : null,
    })),
  )

const LIFETIME = "coalesce(ended_at, now()) - started_at desc, id"

/** The actors that took longest from their start. Reads every actor of the run. */
export const slowestActors = (runId: number, limit: number, filter: ActorFilter = {}): Db<ReadonlyArray<TimedActor>> =>
  bulk((p) =>
    selectTimed(
      `select *, row_number() over () as place from (${matching(runId, filter, (value) => p.add(value))}
         and started_at is not null order by ${LIFETIME} limit ${p.add(limit)}) slowest`,
      "a.place",
    ),
  )
