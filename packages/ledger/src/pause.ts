import * as Effect from "effect/Effect"
import type { ActorState } from "#protocol/pull"
import { anyLength, type Params, texts } from "#database/columns"
import { bulk, type Db, query, transaction } from "#database/sql"
import { writeAll } from "#database/writes"
import { type Actor, claimActors } from "./actors.ts"
import { type DocumentRow, documentsWrite } from "#pull/sql/documents"
import { type Name, namesWrite } from "#pull/sql/names"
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
  readonly names: ReadonlyArray<Name>
}

export interface Pause {
  readonly learned: Learned
  readonly actor: Actor
  readonly dependencies: ReadonlyArray<Dependency>
  /** What it fetched, for itself and its paragraphs. */
  readonly documents: ReadonlyArray<DocumentRow>
}

export interface PauseContext {
  readonly pullId: number
  readonly worker: string
  /** With a depth limit, the coordinator starts dependencies level by level, so that each gets its least depth. */
  readonly byLevel: boolean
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

const insertDependencies = (
  edges: ReadonlyArray<Edge>,
  { pullId, byLevel }: PauseContext,
): Db<ReadonlyArray<number>> => {
  const first = new Map(edges.toReversed().map((edge) => [edge.to.uuid, edge]))
  // In one order everywhere, so that two transactions do not wait for each other.
  const rows = [...first.values()].sort((a, b) => (a.to.uuid < b.to.uuid ? -1 : 1))
  return bulk<{ id: number; state: ActorState }>((p) => {
    const pull = p.add(pullId)
    return `insert into ferry_data.actors
        (pull_id, uuid, type, role, state, depth, round, asked_by, asked_field, asked_via, entity_id)
      select ${pull}, uuid, type, role, state, depth, round, asked_by, field, via,
        (select id from ferry_data.entities e where e.uuid = u.uuid)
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
      where not exists (select from ferry_data.actors t where t.uuid = u.uuid and t.pull_id = ${pull} offset 0)
      on conflict do nothing returning id, state`
  }).pipe(Effect.map((inserted) => inserted.filter(({ state }) => state === "queued").map(({ id }) => id)))
}

const targetsOf = (p: Params, edges: ReadonlyArray<Edge>, pullId: number): string =>
  `${p.table("u", edges, {
    actor_id: ["bigint", (edge) => edge.actor.id],
    round: ["integer", (edge) => edge.actor.round],
    uuid: ["text", (edge) => edge.to.uuid],
  })}
   cross join lateral (select id from ferry_data.actors where uuid = u.uuid and pull_id = ${p.add(pullId)} limit 1) t`

/** A host that is read again brings its paragraphs again. */
const reopenParts = (edges: ReadonlyArray<Edge>, pullId: number): Db<ReadonlyArray<number>> =>
  edges.length === 0
    ? Effect.succeed([])
    : bulk<{ id: number }>(
        (p) => `with reopened as (
            update ferry_data.actors a set state = 'queued', round = u.round, ${REOPEN}
            from ${targetsOf(p, edges, pullId)}
            where a.id = t.id and a.round < u.round and a.ended_at is not null returning a.id),
          cleared as (delete from ferry_data.notes n using reopened where n.actor_id = reopened.id and level <> 'retry')
          select id from reopened`,
      ).pipe(Effect.map((rows) => rows.map(({ id }) => id)))

export interface Paused {
  /** The actors that were not yet past this step. */
  readonly claimed: ReadonlySet<number>
  /** Dependencies that are new to the pull, and need a letter to start. */
  readonly started: ReadonlyArray<number>
}

/** Records actors as paused, with their edges and documents, and adds their dependencies to the pull. */
export const recordPauses = (all: ReadonlyArray<Pause>, context: PauseContext): Db<Paused> =>
  transaction(
    Effect.gen(function* () {
      const claimed = yield* claimActors(
        all.map(({ actor }) => actor),
        ["queued", "paused"],
      )
      const pauses = all.filter(({ actor }) => claimed.has(actor.id))
      if (pauses.length === 0) return { claimed, started: [] }
      yield* writeAll(
        (p) => `update ferry_data.actors a
          set state = 'paused', paused_at = coalesce(a.paused_at, clock_timestamp()), waits_for = u.wide,
            worker = ${p.add(context.worker)}, ${SET_LEARNED}
          from ${p.table("u", pauses, {
            ...LEARNED,
            id: ["bigint", (pause) => pause.actor.id],
            wide: ["integer", (pause) => Number(pause.dependencies.length > MANY_DEPENDENCIES)],
          })} where a.id = u.id`,
        documentsWrite(
          context.pullId,
          pauses.flatMap(({ documents }) => documents),
        ),
        namesWrite(
          context.pullId,
          pauses.flatMap(({ learned }) => learned.names),
        ),
      )
      const edges = pauses.flatMap(({ actor, dependencies }) => dependencies.map((to) => ({ actor, to })))
      const added = yield* insertDependencies(edges, context)
      const reopened = yield* reopenParts(
        edges.filter(({ to, actor }) => to.role === "part" && actor.round > 0),
        context.pullId,
      )
      yield* bulk(
        (p) => `insert into ferry_data.edges (actor_id, target_id)
          select u.actor_id, t.id from ${targetsOf(p, edges, context.pullId)} on conflict do nothing`,
      )
      return { claimed, started: [...added, ...reopened] }
    }),
  )

export interface Standing {
  readonly uuid: string
  readonly state: ActorState
  readonly entityId: number | null
}

/**
 * Where these actors stand. Read it after `recordPauses` has committed: a dependency commits its save before it reads
 * who waits, so either it sees the edge or this sees its local ID.
 */
export const readStandings = (pullId: number, uuids: ReadonlyArray<string>): Db<ReadonlyArray<Standing>> =>
  query(
    `select t.uuid, t.state, t.entity_id as "entityId" from unnest(${anyLength("$2", "text")}) u
     cross join lateral (select * from ferry_data.actors where uuid = u and pull_id = $1 limit 1) t`,
    [pullId, texts(uuids)],
  )
