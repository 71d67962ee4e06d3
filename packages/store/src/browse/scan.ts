import * as Effect from "effect/Effect"
import { type Db, type DbReturn, query } from "#database/sql"
import type { Page } from "./page.ts"

const IDS_PER_QUERY = 500
/** A request ends after this long, with what it has found, so that a clean store of any size answers at once. */
const BUDGET_MS = 250

export interface Report<Row> {
  /** The entity type that it looks at. All, if absent. */
  readonly entityType?: string
  /** Its rows for these entities, in the order of their local IDs. */
  readonly among: (ids: ReadonlyArray<number>) => Db<ReadonlyArray<Row>>
}

/** A report's rows for the entities past `afterId`. A page may pass `limit`, to hold all the rows of its last entity. */
export const pageOfReport = Effect.fnUntraced(function* <Row extends { readonly id: number }>(
  { entityType, among }: Report<Row>,
  afterId: number,
  limit: number,
): DbReturn<Page<Row>> {
  const deadline = performance.now() + BUDGET_MS
  const items: Array<Row> = []
  let last = afterId
  do {
    const keys = yield* query<{ id: number }>(
      `select id from ferry_data.entities where id > $1 and removed is null and entity_type = coalesce($2, entity_type)
       order by id limit ${IDS_PER_QUERY}`,
      [last, entityType ?? null],
    )
    for (const row of yield* among(keys.map(({ id }) => id))) {
      const before = items.at(-1)?.id
      if (items.length >= limit && row.id !== before) return { items, next: String(before) }
      items.push(row)
    }
    if (keys.length < IDS_PER_QUERY) return { items, next: null }
    last = keys.at(-1)?.id ?? last
  } while (performance.now() < deadline)
  return { items, next: String(last) }
})
