import * as Effect from "effect/Effect"
import { type Db, type DbReturn, execute, query } from "#database/sql"
import { type Graph, isHostless, type Vertex } from "./graph.ts"
import { MAX_MIDDLE_DEPTH } from "./walk.ts"

const idsIn = (rows: ReadonlyArray<{ readonly id: number }>): Array<number> => rows.map(({ id }) => id)

/** Those of these paragraphs whose mark is wrong: they have it and are held, or lack it and are not. */
const wronglyMarked = (ids: ReadonlyArray<number>): Db<ReadonlyArray<{ readonly id: number }>> =>
  query(
    `select p.id from unnest($1::bigint[]) p(id) where ${isHostless("p.id")} = ((select true from ferry_data.refs r
       cross join lateral (select id from ferry_data.entities
         where id = r.entity_id and revision = r.revision and removed is null limit 1) holder
       where r.target_id = p.id and r.owned and not ${isHostless("holder.id")} limit 1) is not null)`,
    [ids],
  )

const partsBelow = (holders: ReadonlyArray<number>): Db<ReadonlyArray<{ readonly id: number }>> =>
  query(
    `select distinct r.target_id as id from ferry_data.entities e
     cross join lateral (select target_id from ferry_data.refs
       where entity_id = e.id and revision = e.revision and owned and target_id + 0 is not null offset 0) r
     where e.id = any($1::bigint[])`,
    [holders],
  )

/**
 * Marks the paragraphs that these entities left without a host, and unmarks those that they hold again. Gives the IDs
 * of all whose mark changed. A paragraph that was pulled without its host is never marked: its host is not known.
 */
export const markHostless = Effect.fnUntraced(function* (
  entities: ReadonlyArray<Vertex>,
  graph: Graph,
): DbReturn<ReadonlyArray<number>> {
  const dropped = yield* query<{ id: number }>(
    "delete from ferry_data.dropped_parts where holder_id = any($1::bigint[]) returning part_id as id",
    [idsIn(entities)],
  )
  const holders = entities.filter(({ draft, removed }) => !draft && !removed)
  yield* graph.readLinks(holders)
  const targets = yield* graph.readVertices(
    holders.flatMap((one) => graph.linksOf(one).flatMap(({ targets }) => targets)),
  )
  const changed = new Set<number>()
  let parts = [...new Set(idsIn([...dropped, ...targets.filter(({ hostless }) => hostless)]))]
  for (let depth = 0; parts.length > 0 && depth <= MAX_MIDDLE_DEPTH; depth++) {
    const ids = idsIn(yield* wronglyMarked(parts))
    if (ids.length === 0) break
    yield* execute(
      `with unmarked as (delete from ferry_data.hostless_parts where entity_id = any($1::bigint[]) returning entity_id)
       insert into ferry_data.hostless_parts select unnest($1::bigint[]) except select entity_id from unmarked`,
      [ids],
    )
    for (const id of ids) changed.add(id)
    parts = idsIn(yield* partsBelow(ids))
  }
  for (const id of changed) graph.vertices.delete(id)
  return [...changed]
})
