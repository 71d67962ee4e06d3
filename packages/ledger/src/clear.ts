import * as Effect from "effect/Effect"
import { type Db, execute, query } from "#database/sql"

const PAGE = 10_000

/** Deletes a run's rows in key order, a page at a time. */
export const deleteInPages = (table: string, key: string, runId: number, first: unknown, also = ""): Db<void> =>
  Effect.gen(function* () {
    const mine = table === "actors" ? "pull_id = $1 and id > 0" : "pull_id = $1"
    for (let after = first; after !== null;) {
      const [row] = yield* query<{ last: unknown }>(
        `with gone as (delete from ferry_data.${table} where ctid = any(array(
           select ctid from ferry_data.${table} where ${mine} and ${key} >= $2 order by ${key} limit ${PAGE}))
           returning ${key}) ${also}
         select case when count(*) = ${PAGE} then max(${key}) end as last from gone`,
        [runId, after],
      )
      after = row?.last ?? null
    }
  })

/** Deletes the ledger of each run that ended at least this long ago, and gives their kinds. The store is untouched. */
export const clearOldRuns = (
  olderThanSeconds: number,
  clearKindRows: (runId: number) => Db<void>,
): Db<ReadonlyArray<string>> =>
  Effect.gen(function* () {
    const runs = yield* query<{ id: number; kind: string }>(
      "select id, kind from ferry_data.pulls where announced and ended_at <= now() - make_interval(secs => $1) order by id",
      [olderThanSeconds],
    )
    const edges = ", edges as (delete from ferry_data.edges where actor_id = any(array(select id from gone)))"
    for (const { id } of runs) {
      yield* clearKindRows(id)
      yield* deleteInPages("actors", "id", id, 0, edges)
      yield* execute("delete from ferry_data.notes where pull_id = $1", [id])
      yield* execute("delete from ferry_data.pulls where id = $1", [id])
    }
    return runs.map(({ kind }) => kind)
  })
