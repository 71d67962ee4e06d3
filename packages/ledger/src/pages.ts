import * as Effect from "effect/Effect"
import { type Db, type DbReturn, query } from "#database/sql"

const PAGE = 2000

/** Visits the IDs of a run's actors that meet an SQL condition, page by page, those added meanwhile included. */
export const forEachActorPage = Effect.fnUntraced(function* <E>(
  runId: number,
  condition: string,
  visit: (ids: ReadonlyArray<number>) => Db<unknown, E>,
): DbReturn<void, E> {
  for (let after: number | undefined = 0; after !== undefined;) {
    const rows: ReadonlyArray<{ id: number }> = yield* query<{ id: number }>(
      `select id from ferry_data.actors where pull_id = $1 and id > 0 and id > $2 and (${condition})
       order by id limit ${PAGE}`,
      [runId, after],
    )
    if (rows.length > 0) yield* visit(rows.map(({ id }) => id))
    after = rows.at(-1)?.id
  }
})
