import { type Db, query } from "#database/sql"
import type { Mention } from "./problems.ts"

const MAX_CHAIN = 20

export interface PlannedChange extends Mention {
  readonly id: number
  readonly change: "created" | "updated" | "deleted" | "conflict"
  /** How it came into the run: the nearest 20 entities above it, outermost first, each with its field. */
  readonly chain: ReadonlyArray<Mention & { readonly field: string | null }>
}

/** One page of what a run changed or, in a dry run, would change. */
export const readChanges = (runId: number, afterId: number, limit: number): Db<ReadonlyArray<PlannedChange>> =>
  query(
    `select a.id, a.change, a.uuid, a.type, a.label,
       (with recursive up as (
          select 0 as step, a.asked_by, a.asked_field, a.uuid, a.type, a.label, null::text as field
          union all
          select step + 1, b.asked_by, b.asked_field, b.uuid, b.type, b.label, up.asked_field from up
          cross join lateral (select * from ferry_data.actors where id = up.asked_by limit 1) b where step < ${MAX_CHAIN})
        select coalesce(json_agg(json_build_object('uuid', uuid, 'type', type, 'label', label, 'field', field)
          order by step desc), '[]') from up where step > 0) as chain
     from ferry_data.actors a
     where a.pull_id = $1 and a.id > 0 and a.id > $2 and a.change in ('created', 'updated', 'deleted', 'conflict')
     order by a.id limit $3`,
    [runId, afterId, limit],
  )
