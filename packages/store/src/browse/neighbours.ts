import * as Effect from "effect/Effect"
import { type Db, query, queryOne } from "#database/sql"
import type { Mention } from "#ledger/problems"
import type { ActorState } from "#protocol/run"

export interface GraphNode extends Mention {
  readonly id: number
  readonly state: ActorState
  /** Where it was forced to be a draft: its cycle, from itself on. Of a long one, only the first actors. */
  readonly cycle: ReadonlyArray<number> | null
}

/** From an actor to one that it depends on. */
export interface Edge {
  readonly from: number
  readonly to: number
}

/** SQL: not a paragraph or media type, which is read for its label. Each would draw a line from all of its entities. */
export const isDrawn = (actor: string): string => `(${actor}.role <> 'label' or ${actor}.state = 'failed')`

const NODE = "id, uuid, type, label, state, cycle"

export const readNodes = (ids: ReadonlyArray<number>): Db<ReadonlyArray<GraphNode>> =>
  query(`select ${NODE} from ferry_data.actors where id = any($1::bigint[]) order by id`, [ids])

export const nodeByUuid = (pullId: number, uuid: string): Db<GraphNode | undefined> =>
  queryOne(`select ${NODE} from ferry_data.actors where uuid = $2 and pull_id = $1`, [pullId, uuid])

export const firstNodes = (pullId: number, limit: number): Db<ReadonlyArray<GraphNode>> =>
  query(
    `select ${NODE} from ferry_data.actors a where pull_id = $1 and id > 0 and ${isDrawn("a")} order by id limit $2`,
    [pullId, limit],
  )

export type Direction = "dependencies" | "dependents"

const COLUMNS = { dependencies: ["actor_id", "target_id"], dependents: ["target_id", "actor_id"] } as const

/** SQL: the IDs of an actor's neighbours that are drawn, in order. */
export function neighboursOf(actorId: string, direction: Direction): string {
  const [near, far] = COLUMNS[direction]
  return `select ${far} as id from ferry_data.edges e
    where ${near} = ${actorId} and (select ${isDrawn("a")} from ferry_data.actors a where id = e.${far}) order by ${far}`
}

/** Up to `limit` neighbours of each actor, in the order of the actors and then of their IDs. */
export const neighbourIds = (
  ids: ReadonlyArray<number>,
  direction: Direction,
  limit: number,
  offset = 0,
): Db<ReadonlyArray<number>> =>
  query<{ id: number }>(
    `select d.id from unnest($1::bigint[]) with ordinality u(id, n)
     cross join lateral (${neighboursOf("u.id", direction)} limit $2 offset $3) d order by u.n, d.id`,
    [ids, limit, offset],
  ).pipe(Effect.map((rows) => rows.map(({ id }) => id)))

/** A push saves a paragraph with its host and records no edge to it, so that edge is read from the paragraph's row. */
export const edgesAmong = (ids: ReadonlyArray<number>): Db<ReadonlyArray<Edge>> =>
  query(
    `select u.id as "from", d.target_id as "to" from unnest($1::bigint[]) u(id)
     cross join lateral (select target_id from ferry_data.edges
       where actor_id = u.id and target_id = any($1::bigint[]) offset 0) d
     union select asked_by, id from ferry_data.actors
       where id = any($1::bigint[]) and role = 'part' and asked_by = any($1::bigint[])
     order by 1, 2`,
    [ids],
  )
