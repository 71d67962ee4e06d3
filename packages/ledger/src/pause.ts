import * as Effect from "effect/Effect"
import type { Params } from "#database/columns"
import { bulk, type Db, transaction } from "#database/sql"
import { asSteps, type Write } from "#database/writes"
import type { Report } from "#protocol/messages"
import { type Actor, type KindSql, REPORTED } from "./actors.ts"
import { REOPEN } from "./requeue.ts"

export interface Dependency {
  readonly uuid: string
  readonly type: string | null
  readonly field: string
  readonly via: string
  readonly role: "dependency" | "part" | "label"
}

/** What an actor has learned of itself, for the timeline. Times are in milliseconds since 1970. */
export interface Learned {
  readonly type: string | null
  readonly label: string | null
  readonly startedAt: number
  readonly fetchedAt: number | null
}

export interface Pause {
  readonly learned: Learned
  readonly actor: Actor
  readonly dependencies: ReadonlyArray<Dependency>
}

export interface PauseContext {
  readonly runId: number
  readonly worker: string
  /** With a depth limit, the coordinator starts dependencies level by level, so that each gets its least depth. */
  readonly byLevel: boolean
  readonly sql: KindSql
}

type Learner = { readonly learned: Learned }

export const LEARNED = {
  type: ["text", ({ learned }: Learner) => learned.type],
  label: ["text", ({ learned }: Learner) => learned.label],
  started: ["float8", ({ learned }: Learner) => learned.startedAt / 1000],
  fetched: ["float8", ({ learned }: Learner) => learned.fetchedAt && learned.fetchedAt / 1000],
} as const

export const SET_LEARNED = `type = coalesce(u.type, a.type), label = coalesce(u.label, a.label),
  started_at = coalesce(a.started_at, to_timestamp(u.started)),
  fetched_at = coalesce(to_timestamp(u.fetched), a.fetched_at)`

const MANY_DEPENDENCIES = 50

interface Edge {
  readonly actor: Actor
  readonly to: Dependency
}

/** What an actor has to do once its edges are recorded. */
export interface Paused {
  /** The dependencies that it must start. */
  readonly toStart: Array<number>
  /** The reports that were in the ledger already. */
  readonly reports: Array<Report>
  /** Dependencies that were at work, and may have saved without seeing the edge. A new one cannot miss it. */
  readonly atWork: Array<string>
}

interface EdgeRow {
  /** The edge's place, from 1. */
  readonly n: number
  readonly targetId: number
  /** Whether the statement added the dependency to the run, and whether this edge's actor is to start it. */
  readonly isNew: boolean
  readonly starts: boolean
  readonly id: number | null
  readonly state: Report["state"] | null
}

const pausesOf = (p: Params, pauses: ReadonlyArray<Pause>): string =>
  p.table("u", pauses, {
    ...LEARNED,
    id: ["bigint", (pause) => pause.actor.id],
    round: ["integer", (pause) => pause.actor.round],
    wide: ["integer", (pause) => Number(pause.dependencies.length > MANY_DEPENDENCIES)],
  })

const edgesOf = (p: Params, edges: ReadonlyArray<Edge>, { byLevel }: PauseContext): string =>
  p.table("u", edges, {
    actor_id: ["bigint", (edge) => edge.actor.id],
    uuid: ["text", (edge) => edge.to.uuid],
    type: ["text", (edge) => edge.to.type],
    role: ["text", (edge) => edge.to.role],
    state: ["text", (edge) => (byLevel && edge.to.role === "dependency" ? "listed" : "queued")],
    depth: ["integer", (edge) => edge.actor.depth + (edge.to.role === "part" ? 0 : 1)],
    round: ["integer", (edge) => (edge.to.role === "part" ? edge.actor.round : 0)],
    field: ["text", (edge) => edge.to.field],
    via: ["text", (edge) => edge.to.via],
  })

/**
 * Pauses the actors that are still in their round and state, adds their new dependencies and records their edges, in
 * one statement. Rows are taken in one order everywhere, so that two such statements do not wait for each other. The
 * idle `do update` gives the ID of a dependency that another statement has just added, and `xmax` tells it from ours.
 * New IDs go through a JSON object, since a join of two such lists would be a nested loop.
 */
const writePauses = (
  pauses: ReadonlyArray<Pause>,
  edges: ReadonlyArray<Edge>,
  context: PauseContext,
  also: ReadonlyArray<Write>,
): Db<ReadonlyArray<EdgeRow>> =>
  bulk((p) => {
    const run = p.add(context.runId)
    return `with paused as (
        update ferry_data.actors a set state = 'paused', paused_at = coalesce(a.paused_at, clock_timestamp()),
          waits_for = u.wide, worker = ${p.add(context.worker)}, ${SET_LEARNED}
        from ${pausesOf(p, pauses)} where a.id = u.id and a.round = u.round and a.state in ('queued', 'paused')
        returning a.id),
      wanted as materialized (
        select u.*, t.id as target_id, t.entity_id, ${REPORTED} as reported from ${edgesOf(p, edges, context)}
        left join lateral (select id, entity_id, state from ferry_data.actors
          where uuid = u.uuid and pull_id = ${run} limit 1) t on true
        where u.actor_id = any(array(select id from paused))),
      added as (
        insert into ferry_data.actors as t
          (pull_id, uuid, type, role, state, depth, round, asked_by, asked_field, asked_via, entity_id)
        select ${run}, uuid, type, role, state, depth, round, actor_id, field, via, ${context.sql.knownId("u.uuid")}
        from (select distinct on (uuid collate "C") * from wanted where target_id is null order by uuid collate "C", n) u
        on conflict (uuid, pull_id) do update set tries = t.tries
        returning uuid, jsonb_build_array(id, xmax = 0, case when state = 'queued' then asked_by end, entity_id) as facts),
      linked as materialized (
        select n, actor_id, coalesce(target_id, (facts -> 0)::bigint) as target_id,
          coalesce((facts -> 1)::boolean, false) as is_new, (facts ->> 2)::bigint as starter,
          coalesce(entity_id, (facts ->> 3)::bigint) as entity_id,
          case when facts ->> 3 is null then reported else 'resolved' end as reported
        from (select *, case when target_id is null then (select jsonb_object_agg(uuid, facts) from added) -> uuid end as facts
          from wanted offset 0) w),
      recorded as (insert into ferry_data.edges (actor_id, target_id)
        select actor_id, target_id from linked on conflict do nothing)
      ${asSteps(p, also)
        .map((step) => `, ${step}`)
        .join("")}
      select n, target_id as "targetId", is_new as "isNew", is_new and starter is not distinct from actor_id as starts,
        entity_id as id, reported as state from linked`
  })

/** An entity that runs again has its parts run again too. Gives the actors of those that it reopened. */
const reopenParts = (parts: ReadonlyArray<{ readonly id: number; readonly round: number }>): Db<Set<number>> =>
  bulk<{ id: number }>(
    (p) => `with reopened as (
        update ferry_data.actors a set state = 'queued', round = u.round, ${REOPEN}
        from ${p.table("u", parts, { id: ["bigint", (part) => part.id], round: ["integer", (part) => part.round] })}
        where a.id = u.id and a.round < u.round and a.ended_at is not null returning a.id),
      cleared as (delete from ferry_data.notes n using reopened where n.actor_id = reopened.id and level <> 'retry')
      select id from reopened`,
  ).pipe(Effect.map((rows) => new Set(rows.map(({ id }) => id))))

const runsAgain = ({ actor, to }: Edge): boolean => to.role === "part" && actor.round > 0

/**
 * Records actors as paused, with their edges, and adds their dependencies to the run. Each has at least one. Gives
 * null for an actor that was past this step already.
 */
export function recordPauses(
  all: ReadonlyArray<Pause>,
  context: PauseContext,
  also: ReadonlyArray<Write>,
): Db<ReadonlyArray<Paused | null>> {
  const pauses = all.toSorted((a, b) => a.actor.id - b.actor.id)
  const edges = all.flatMap(({ actor, dependencies }) => dependencies.map((to) => ({ actor, to })))
  const record = Effect.gen(function* () {
    const rows = yield* writePauses(pauses, edges, context, also)
    const edgeOf = ({ n }: EdgeRow): Edge => edges[n - 1] as Edge
    const parts = rows.flatMap((row) =>
      runsAgain(edgeOf(row)) ? [{ id: row.targetId, round: edgeOf(row).actor.round }] : [],
    )
    const reopened = parts.length > 0 ? yield* reopenParts(parts) : new Set<number>()
    const results = new Map<number, Paused>()
    for (const row of rows) {
      const [edge, { id, state, targetId }] = [edgeOf(row), row]
      const paused = results.get(edge.actor.id) ?? { toStart: [], reports: [], atWork: [] }
      results.set(edge.actor.id, paused)
      if (row.starts || (runsAgain(edge) && reopened.delete(targetId))) paused.toStart.push(targetId)
      if (state !== null && !runsAgain(edge)) paused.reports.push({ kind: "report", uuid: edge.to.uuid, id, state })
      else if (!row.isNew || state !== null) paused.atWork.push(edge.to.uuid)
    }
    return all.map(({ actor }) => results.get(actor.id) ?? null)
  })
  return edges.some(runsAgain) ? transaction(record) : record
}
