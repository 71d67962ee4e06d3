import * as Effect from "effect/Effect"
import { bulk, type Db, type DbReturn, execute, query } from "#database/sql"
import { recordChanges } from "../content/outbox.ts"
import { Graph } from "./graph.ts"
import { BATCH_ENTITIES, reindex } from "./reindex.ts"
import type { Rules } from "./rules.ts"

interface Queued {
  readonly id: number
  /** The transaction that queued the change below it. */
  readonly wave: number
  readonly pullId: number | null
  /** Its hosts are still to be queued. */
  readonly climb: boolean
  readonly reindex: boolean
  readonly relinks: boolean
}

/** Queues entities. One that is queued already starts again only for a later wave, so cycles end and changes merge. */
const enqueue = (rows: ReadonlyArray<Queued>): Db<unknown> =>
  rows.length === 0
    ? Effect.void
    : bulk(
        (p) => `insert into ferry_data.usage_queue as q (entity_id, wave, pull_id, climb, reindex, relinks)
          select id, max(wave), max(pull_id), bool_or(climb), bool_or(reindex), bool_or(relinks)
          from ${p.table("u", rows, {
            id: ["bigint", (row) => row.id],
            wave: ["bigint", (row) => row.wave],
            pull_id: ["integer", (row) => row.pullId],
            climb: ["boolean", (row) => row.climb],
            reindex: ["boolean", (row) => row.reindex],
            relinks: ["boolean", (row) => row.relinks],
          })} group by id
          on conflict (entity_id) do update set wave = excluded.wave, after = 0, pull_id = excluded.pull_id,
            climb = q.climb or excluded.climb, reindex = q.reindex or excluded.reindex,
            relinks = q.relinks or excluded.relinks
          where q.wave < excluded.wave or excluded.relinks`,
      )

/** Queues the hosts of these entities for indexing. `relinks`: the hosts' references to the entity changed too. */
export const queueHostsOf = Effect.fnUntraced(function* (
  entities: ReadonlyArray<{ readonly id: number; readonly relinks: boolean }>,
  pullId: number | null,
): DbReturn<void> {
  if (entities.length === 0) return
  const [{ wave } = { wave: 0 }] = yield* query<{ wave: number }>("select txid_current() as wave")
  yield* enqueue(entities.map((entity) => ({ ...entity, wave, pullId, climb: true, reindex: false })))
})

interface Edge extends Pick<Queued, "wave" | "pullId"> {
  readonly id: number
  /** Null on the last row of each entity, once all its hosts have come. */
  readonly host: number | null
  readonly relinked: boolean
}

/** The next page of hosts. The nested loop gives each entity's hosts together and in order, up to the limit. */
const NEXT_HOSTS = `select q.entity_id as id, q.wave, q.pull_id as "pullId", h.host,
    q.relinks and (select true from ferry_data.entities e where e.id = h.host and not e.draft and e.removed is null
      and (select true from ferry_data.refs
        where (target_id, entity_id, revision) = (q.entity_id, e.id, e.revision) limit 1)) is not null as relinked
  from (select * from ferry_data.usage_queue where climb order by entity_id limit ${BATCH_ENTITIES}) q
  cross join lateral (
    (select distinct entity_id as host from ferry_data.refs where target_id = q.entity_id and entity_id > q.after
      order by entity_id limit ${BATCH_ENTITIES})
    union all select null offset 0) h
  limit ${BATCH_ENTITIES}`

const queueHosts = Effect.fnUntraced(function* (edges: ReadonlyArray<Edge>, { levels }: Rules): DbReturn<void> {
  const reached = [...new Map(edges.map((edge) => [edge.id, edge])).values()]
  yield* bulk(
    (p) => `update ferry_data.usage_queue q
      set after = coalesce(u.host, 0), climb = u.host is not null, relinks = relinks and u.host is not null
      from ${p.table("u", reached, { id: ["bigint", (row) => row.id], host: ["bigint", (row) => row.host] })}
      where q.entity_id = u.id`,
  )
  const graph = new Graph(0)
  yield* graph.readVertices(edges.flatMap(({ host }) => host ?? []))
  const relinked = new Map<number | null, Set<number>>()
  const queued: Array<Queued> = []
  for (const { host, wave, pullId, ...edge } of edges) {
    const vertex = graph.vertices.get(host ?? 0)
    if (!vertex) continue
    // A relinked host goes through the outbox, so that it is announced as well as indexed.
    if (edge.relinked) relinked.set(pullId, (relinked.get(pullId) ?? new Set<number>()).add(vertex.id))
    else queued.push({ id: vertex.id, wave, pullId, climb: levels.isPassed(vertex), reindex: true, relinks: false })
  }
  yield* enqueue(queued)
  for (const [pullId, ids] of relinked) yield* recordChanges(pullId, "relinked", ids)
})

/** Does one page of the queue's work. All hosts are found before any is indexed, so that each is indexed once. */
export const indexQueuedHosts = Effect.fnUntraced(function* (rules: Rules): DbReturn<void> {
  const edges = yield* query<Edge>(NEXT_HOSTS)
  if (edges.length > 0) return yield* queueHosts(edges, rules)
  const rows = yield* query<Pick<Queued, "id" | "pullId" | "reindex">>(
    `select entity_id as id, pull_id as "pullId", reindex from ferry_data.usage_queue
     order by entity_id limit ${BATCH_ENTITIES}`,
  )
  const due = rows.filter((row) => row.reindex)
  for (const pullId of new Set(due.map((row) => row.pullId)))
    yield* reindex(
      due.filter((row) => row.pullId === pullId).map(({ id }) => id),
      rules,
      { pullId },
    )
  yield* execute("delete from ferry_data.usage_queue where entity_id <= $1", [rows.at(-1)?.id ?? 0])
})
