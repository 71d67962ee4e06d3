import * as Effect from "effect/Effect"
import { type Db, type DbReturn, execute, query } from "#database/sql"
import type { ChangeKind } from "../content/model.ts"
import { markPermanent, markTemporary } from "../files/counts.ts"
import { noteShapes } from "../views/shapes.ts"
import type { Changed } from "./announcements.ts"
import { Graph } from "./graph.ts"
import { queueHostsOf } from "./hosts.ts"
import { BATCH_ENTITIES, reindex } from "./reindex.ts"
import type { Rules } from "./rules.ts"

interface Entry {
  readonly id: number
  readonly pullId: number | null
  readonly ids: ReadonlyArray<number>
  readonly kinds: ReadonlyArray<ChangeKind>
}

const OLDEST = `select id, pull_id as "pullId", entity_ids as ids, kinds from (
    select *, sum(cardinality(entity_ids)) over (order by id) - cardinality(entity_ids) as before
    from (select * from ferry_data.changes order by id limit 500) c) c
  where before < ${BATCH_ENTITIES} order by id`

/**
 * Those of these new entities that were saved as drafts first. Only they can have hosts that were indexed without
 * their content: the hosts of any other get their reference later, by a change of their own.
 */
const formerDrafts = (ids: ReadonlyArray<number>): Db<ReadonlySet<number>> =>
  ids.length === 0
    ? Effect.succeed(new Set())
    : query<{ id: number }>(
        `select id from ferry_data.entities e where id = any($1::bigint[]) and written_at is distinct from
           (select saved_at from ferry_data.revisions where entity_id = e.id and revision = 1)`,
        [ids],
      ).pipe(Effect.map((rows) => new Set(rows.map(({ id }) => id))))

const idsOf = (changed: ReadonlyArray<Changed>, only?: ChangeKind): Array<number> =>
  changed.filter(({ change }) => change === (only ?? change)).map(({ entity }) => entity.id)

const indexPull = (all: ReadonlyArray<Entry>, pullId: number | null, rules: Rules): Db<void> =>
  Effect.gen(function* () {
    const entries = all.filter((entry) => entry.pullId === pullId)
    const graph = new Graph(rules.levels.pastRevisions)
    yield* graph.readVertices(entries.flatMap(({ ids }) => ids))
    const changed = entries.flatMap(({ ids, kinds }) =>
      kinds.flatMap((change, at) => {
        const entity = graph.vertices.get(ids[at] ?? 0)
        return entity ? [{ entity, change }] : []
      }),
    )
    yield* reindex(idsOf(changed), rules, { pullId, changed, graph })

    const files = changed.filter(({ entity }) => entity.entityType === "file")
    const removedFiles = files.filter(({ entity }) => entity.removed)
    yield* markTemporary(idsOf(removedFiles, "deleted"))
    yield* markPermanent(idsOf(files, "restored"))

    // A block's level can change with an edit.
    const middles = changed.filter(({ entity }) => rules.levels.isPassed(entity) || entity.reusable !== null)
    const finalized = yield* formerDrafts(idsOf(middles, "created"))
    const edited = middles.filter(({ entity, change }) => change !== "created" || finalized.has(entity.id))
    const relinking = [...idsOf(changed, "deleted"), ...idsOf(changed, "restored")]
    yield* queueHostsOf(
      [...idsOf(edited).map((id) => ({ id, relinks: false })), ...relinking.map((id) => ({ id, relinks: true }))],
      pullId,
    )
  })

/** Indexes the oldest changes in the outbox, and counts them. Call it `exclusively`. */
export const indexChanges = Effect.fnUntraced(function* (rules: Rules): DbReturn<number> {
  const entries = yield* query<Entry>(OLDEST)
  for (const pullId of new Set(entries.map((entry) => entry.pullId))) yield* indexPull(entries, pullId, rules)
  yield* noteShapes([...new Set(entries.flatMap(({ ids }) => ids))])
  yield* execute("delete from ferry_data.changes where id = any($1::bigint[])", [entries.map(({ id }) => id)])
  return entries.reduce((sum, { ids }) => sum + ids.length, 0)
})
