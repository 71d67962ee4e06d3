import * as Effect from "effect/Effect"
import type { Params } from "#database/columns"
import { bulk, type Db, transaction } from "#database/sql"
import { type Write, writeAll } from "#database/writes"
import type { ActorState } from "#protocol/run"
import { type Actor, claimActors, type KindSql } from "./actors.ts"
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

/** A dependency that is new to the run, or is to run again. */
interface Added {
  readonly id: number
  readonly state: ActorState
  readonly askedBy: number
}

const insertDependencies = (
  edges: ReadonlyArray<Edge>,
  { runId, byLevel, sql }: PauseContext,
): Db<ReadonlyArray<Added>> => {
  const first = new Map(edges.toReversed().map((edge) => [edge.to.uuid, edge]))
  // In one order everywhere, so that two transactions do not wait for each other.
  const rows = [...first.values()].sort((a, b) => (a.to.uuid < b.to.uuid ? -1 : 1))
  return bulk<Added>((p) => {
    const run = p.add(runId)
    return `insert into ferry_data.actors
        (pull_id, uuid, type, role, state, depth, round, asked_by, asked_field, asked_via, entity_id)
      select ${run}, uuid, type, role, state, depth, round, asked_by, field, via, ${sql.knownId("u.uuid")}
      from ${p.table("u", rows, {
        uuid: ["text", (edge) => edge.to.uuid],
        type: ["text", (edge) => edge.to.type],
        role: ["text", (edge) => edge.to.role],
        state: ["text", (edge) => (byLevel && edge.to.role === "dependency" ? "listed" : "queued")],
        depth: ["integer", (edge) => edge.actor.depth + (edge.to.role === "part" ? 0 : 1)],
        round: ["integer", (edge) => (edge.to.role === "part" ? edge.actor.round : 0)],
        asked_by: ["bigint", (edge) => edge.actor.id],
        field: ["text", (edge) => edge.to.field],
        via: ["text", (edge) => edge.to.via],
      })}
      where not exists (select from ferry_data.actors t where t.uuid = u.uuid and t.pull_id = ${run} offset 0)
      on conflict do nothing returning id, state, asked_by as "askedBy"`
  })
}

const targetsOf = (p: Params, edges: ReadonlyArray<Edge>, runId: number): string =>
  `${p.table("u", edges, {
    actor_id: ["bigint", (edge) => edge.actor.id],
    round: ["integer", (edge) => edge.actor.round],
    uuid: ["text", (edge) => edge.to.uuid],
  })}
   cross join lateral (select id from ferry_data.actors where uuid = u.uuid and pull_id = ${p.add(runId)} limit 1) t`

/** An entity that runs again has its parts run again too. */
const reopenParts = (edges: ReadonlyArray<Edge>, runId: number): Db<ReadonlyArray<Added>> =>
  edges.length === 0
    ? Effect.succeed([])
    : bulk<Added>(
        (p) => `with reopened as (
            update ferry_data.actors a set state = 'queued', round = u.round, ${REOPEN}
            from ${targetsOf(p, edges, runId)}
            where a.id = t.id and a.round < u.round and a.ended_at is not null
            returning a.id, a.state, u.actor_id as "askedBy"),
          cleared as (delete from ferry_data.notes n using reopened where n.actor_id = reopened.id and level <> 'retry')
          select * from reopened`,
      )

/**
 * Records actors as paused, with their edges, and adds their dependencies to the run. Gives for each actor the
 * dependencies that it must start, or null if it was past this step already.
 */
export const recordPauses = <P extends Pause>(
  all: ReadonlyArray<P>,
  context: PauseContext,
  also: (claimed: ReadonlyArray<P>) => ReadonlyArray<Write>,
): Db<ReadonlyArray<ReadonlyArray<number> | null>> =>
  Effect.gen(function* () {
    const claimed = yield* claimActors(
      all.map(({ actor }) => actor),
      ["queued", "paused"],
    )
    const pauses = all.filter(({ actor }) => claimed.has(actor.id))
    if (pauses.length === 0) return all.map(() => null)
    yield* writeAll(
      (p) => `update ferry_data.actors a
        set state = 'paused', paused_at = coalesce(a.paused_at, clock_timestamp()), waits_for = u.wide,
          worker = ${p.add(context.worker)}, ${SET_LEARNED}
        from ${p.table("u", pauses, {
          ...LEARNED,
          id: ["bigint", (pause) => pause.actor.id],
          wide: ["integer", (pause) => Number(pause.dependencies.length > MANY_DEPENDENCIES)],
        })} where a.id = u.id`,
      ...also(pauses),
    )
    const edges = pauses.flatMap(({ actor, dependencies }) => dependencies.map((to) => ({ actor, to })))
    const added = yield* insertDependencies(edges, context)
    const reopened = yield* reopenParts(
      edges.filter(({ to, actor }) => to.role === "part" && actor.round > 0),
      context.runId,
    )
    yield* bulk(
      (p) => `insert into ferry_data.edges (actor_id, target_id)
        select u.actor_id, t.id from ${targetsOf(p, edges, context.runId)} on conflict do nothing`,
    )
    const toStart = new Map(pauses.map(({ actor }) => [actor.id, new Array<number>()]))
    for (const { id, state, askedBy } of [...added, ...reopened]) if (state === "queued") toStart.get(askedBy)?.push(id)
    return all.map(({ actor }) => toStart.get(actor.id) ?? null)
  }).pipe(transaction)
