import * as Effect from "effect/Effect"
import { texts } from "#database/columns"
import { type Db, query } from "#database/sql"
import { type Write, writeAll, writeOf } from "#database/writes"
import type { ChangeKind } from "./model.ts"

type Changes = ReadonlyArray<{ readonly id: number; readonly kind: ChangeKind }>

export const changesWrite = (pullId: number | null, changes: Changes): Write =>
  writeOf(
    changes,
    (p) => `insert into ferry_data.changes (pull_id, entity_ids, kinds) values (${p.add(pullId)},
      ${p.add(changes.map(({ id }) => id))}::bigint[], ${p.add(texts(changes.map(({ kind }) => kind)))}::text[])`,
  )

/** Call it in the transaction that makes the changes. */
export function recordChanges(pullId: number | null, kind: ChangeKind, ids: Iterable<number>): Db<void> {
  const changes = Array.from(ids, (id) => ({ id, kind }))
  return writeAll(changesWrite(pullId, changes))
}

/** Whether changes of this pull still wait for the indexer. Queued hosts are shared by all pulls, so any counts. */
export const hasUnindexed = (pullId: number): Db<boolean> =>
  Effect.map(
    query(
      `(select from ferry_data.changes where pull_id = $1 order by id limit 1)
       union all (select from ferry_data.usage_queue order by entity_id limit 1)
       union all (select from ferry_data.announcements where pull_id = $1 order by id limit 1)`,
      [pullId],
    ),
    (rows) => rows.length > 0,
  )
