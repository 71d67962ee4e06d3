import * as Effect from "effect/Effect"
import { type Db, type DbReturn, query, queryOne } from "#database/sql"
import type { Mention } from "../problems.ts"

export type Highlight = Mention & { readonly others: ReadonlyArray<Mention> }

export interface Highlights {
  readonly pull: string
  /** Each with some of its dependencies. */
  readonly paused: ReadonlyArray<Highlight>
  /** Each with its cycle, from itself on. */
  readonly drafts: ReadonlyArray<Highlight>
  /** The UUID of an image. */
  readonly file: string | undefined
}

const some = (runId: number, condition: string, others: string): Db<ReadonlyArray<Highlight>> =>
  query(
    `select uuid, type, label,
       (select json_agg(json_build_object('uuid', o.uuid, 'type', o.type, 'label', o.label) order by n)
        from unnest(${others}) with ordinality u(id, n) join ferry_data.actors o on o.id = u.id) as others
     from ferry_data.actors a where pull_id = $1 and id > 0 and ${condition} order by id limit 4`,
    [runId],
  )

/** A few telling actors of the latest pull that created anything from a remote. */
export const highlightsOf = Effect.fnUntraced(function* (remoteId: number): DbReturn<Highlights> {
  const pull = yield* queryOne<{ id: number; name: string }>(
    "select id, name from ferry_data.pulls where remote_id = $1 and kind = 'pull' order by (counts->>'created')::int > 0 desc nulls last, id desc limit 1",
    [remoteId],
  )
  const id = pull?.id ?? 0
  const dependencies = `array(select target_id from ferry_data.edges join ferry_data.actors t on t.id = target_id
      where actor_id = a.id and t.role <> 'label' order by t.label is null, target_id limit 2)`
  return {
    pull: pull?.name ?? "",
    paused: yield* some(id, "paused_at is not null and drafted_at is null", dependencies),
    drafts: yield* some(id, "drafted_at is not null", "a.cycle"),
    file: (yield* some(id, "label like '%.png'", "array[a.id]"))[0]?.uuid,
  }
})
