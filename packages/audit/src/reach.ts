/** Marks what the pages reach. The walk is in the database, one step at a time, so that memory stays bounded. */
import * as Effect from "effect/Effect"
import { type Db, type DbReturn, queryOne } from "#database/sql"

/** SQL: the entities that are not reached yet, and have the UUID, file URI or file name `name`. */
const NAMED = ["uuid", "file_uri", "file_name"]
  .map(
    (column) => `(select ctid from (select ctid, pull_id, step from ferry_data.audit_entities
      where ${column} = name collate "C" ${column === "uuid" ? "and pull_id = $1" : ""} offset 0) named
      where pull_id = $1 and step is null)`,
  )
  .join(" union all ")

/** Marks the entities that `names` (SQL for rows of `name` and `page`) leads to, and gives their number. */
const mark = (names: string, params: ReadonlyArray<unknown>): Db<number> =>
  queryOne<{ count: number }>(
    `with found as materialized (
       select t.ctid as place, min(page) as page from (${names}) n cross join lateral (${NAMED}) t group by t.ctid),
     marked as (update ferry_data.audit_entities e set step = $2, only_mentioned = $3, page = found.page
       from found where e.ctid = found.place returning 1)
     select count(*) from marked`,
    params,
  ).pipe(Effect.map((row) => row?.count ?? 0))

type Edges = "parts" | "uses" | "mentions"

/** Walks along these edges from all that is reached up to `lastStep`, and gives the new last step. */
const walk = Effect.fnUntraced(function* (
  pullId: number,
  edges: ReadonlyArray<Edges>,
  lastStep: number,
): DbReturn<number> {
  const names = `select name, page from ferry_data.audit_entities
    cross join lateral jsonb_array_elements_text(${edges.map((list) => `ferry_data.to_jsonb(${list})`).join(" || ")}) name
    where step >= 0 and step >= $4 and pull_id = $1 offset 0`
  let step = lastStep
  for (let from = 0; (yield* mark(names, [pullId, step + 1, edges.includes("mentions"), from])) > 0; from = step) step++
  return step
})

/** Paragraphs go first, so that each has its own host for a page. What only a mention reaches goes last. */
export const markReached = Effect.fnUntraced(function* (pullId: number): DbReturn<void> {
  const afterParts = yield* walk(pullId, ["parts"], 0)
  const afterUses = yield* walk(pullId, ["parts", "uses"], afterParts)
  yield* walk(pullId, ["parts", "uses", "mentions"], afterUses)
})
