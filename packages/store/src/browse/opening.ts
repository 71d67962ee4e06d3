import * as Effect from "effect/Effect"
import { type Db, query } from "#database/sql"
import { type Direction, type GraphNode, isDrawn, neighboursOf, readNodes } from "./neighbours.ts"

/** Drafts have no index, so they are looked for among this many of a run's first actors. */
const ACTORS_SEARCHED = 20_000
const EDGES_PER_SAMPLE = 150
const MAX_CANDIDATES = 100

const DRAFTS = `select id from (select id, cycle from ferry_data.actors
    where pull_id = $1 and id > 0 order by id limit ${ACTORS_SEARCHED}) a
  where cycle is not null limit ${MAX_CANDIDATES}`

/**
 * The actors that occur most often in samples of the run's edges. Each sample lies twice as far from the run's first
 * actor as the one before, so a million actors take 17 samples, and these stay in place while the run grows.
 */
const BUSIEST = `select seen.id
  from (select ends.id, count(*) as times from (
      select distinct e.actor_id, e.target_id
      from (select min(id) as first, max(id) as last from ferry_data.actors where pull_id = $1 and id > 0) run
      cross join lateral (select run.first + (16::bigint << n) - 16 as id from generate_series(0, 30) n) start
      cross join lateral (select actor_id, target_id from ferry_data.edges where actor_id between start.id and run.last
        order by actor_id, target_id limit ${EDGES_PER_SAMPLE}) e) e
    cross join lateral (values (e.actor_id), (e.target_id)) ends(id)
    where (select a.pull_id = $1 and ${isDrawn("a")} from ferry_data.actors a where id = e.target_id)
    group by ends.id) seen
  order by times desc, id limit ${MAX_CANDIDATES}`

/** SQL: a dependency weighs twice a dependent, since the picture goes on from it, and more if shared or on a cycle. */
const WEIGHT = `2 + (select count(*) from (select from ferry_data.edges where target_id = n.id offset 1 limit 2) shared)
  + 2 * (select count(*) from ferry_data.edges where actor_id = n.id and target_id = c.id)`

function bestOf(candidates: string, runId: number, shown: number): Db<ReadonlyArray<GraphNode>> {
  const first = (side: Direction): string => `(${neighboursOf("c.id", side)} limit $2) n`
  return query<{ id: number }>(
    `select c.id from (${candidates}) c
     order by (select coalesce(sum(${WEIGHT}), 0)
         from ${first("dependencies")}) + (select count(*) from ${first("dependents")}) desc, c.id
     limit 1`,
    [runId, shown],
  ).pipe(Effect.flatMap((best) => readNodes(best.map(({ id }) => id))))
}

/**
 * Where a large run's graph opens: on its best-connected draft, or else on a well-connected actor. Only the first
 * `shown` neighbours on each side count. Undefined where no edge was found.
 */
export const openingNode = (runId: number, shown: number): Db<GraphNode | undefined> =>
  Effect.gen(function* () {
    return (yield* bestOf(DRAFTS, runId, shown))[0] ?? (yield* bestOf(BUSIEST, runId, shown))[0]
  })
