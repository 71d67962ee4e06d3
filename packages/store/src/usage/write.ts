import * as Effect from "effect/Effect"
import { bulk, type Db, query } from "#database/sql"
import type { Graph, Vertex } from "./graph.ts"
import { allowedUses, type Use } from "./hook.ts"
import type { Rules } from "./rules.ts"
import { type Walk, walkFrom } from "./walk.ts"

/** A batch whose sources reach more than this is halved, down to a single source. */
const MAX_REACHED = 200_000

interface Row {
  readonly sourceId: number
  readonly targetId: number
  readonly langcode: string
  readonly sourceType: string
  readonly past: boolean
  readonly revisions: ReadonlyArray<number>
}

type Found = Row & Use & { readonly revisions: Array<number> }

const keyOf = (sourceId: number, targetId: number, langcode: string): string => `${sourceId} ${targetId} ${langcode}`

/** The usage rows of walks. They come newest revision first, so the first at a target says if the use is current. */
function rowsOf(walks: ReadonlyArray<Walk>, graph: Graph, { levels }: Rules): ReadonlyArray<Found> {
  const targets = new Map([...graph.vertices].filter(([, one]) => !one.removed && levels.isTarget(one)))
  const rows = new Map<string, Found>()
  for (const { source, revision, langcode, until, reached } of walks)
    for (const targetId of reached.keys()) {
      const target = targets.get(targetId)
      const key = keyOf(source.id, targetId, langcode)
      if (!target || rows.get(key)?.revisions.push(revision)) continue
      const [sourceId, sourceType, past] = [source.id, source.type, until !== null]
      rows.set(key, { source, target, sourceId, targetId, langcode, sourceType, past, revisions: [revision] })
    }
  return [...rows.values()]
}

const KEY = {
  source_id: ["bigint", (row: Row) => row.sourceId],
  target_id: ["bigint", (row: Row) => row.targetId],
  langcode: ["text", (row: Row) => row.langcode],
} as const

const isSame = (one: Row, other: Row | undefined): boolean =>
  one.past === other?.past && one.sourceType === other.sourceType && one.revisions.join() === other.revisions.join()

/** Writes only the difference: most changes of a host leave its usage as it is. */
const replaceRows = (ids: ReadonlyArray<number>, wanted: ReadonlyArray<Row>): Db<void> =>
  Effect.gen(function* () {
    const stored = yield* query<Row>(
      `select source_id as "sourceId", target_id as "targetId", langcode, source_type as "sourceType", past, revisions
       from ferry_data.usages where source_id = any($1::bigint[])`,
      [ids],
    )
    const stale = new Map(stored.map((row) => [keyOf(row.sourceId, row.targetId, row.langcode), row]))
    const fresh = wanted.filter((row) => {
      if (stale.size === 0) return true
      const key = keyOf(row.sourceId, row.targetId, row.langcode)
      return !(isSame(row, stale.get(key)) && stale.delete(key))
    })
    if (stale.size > 0)
      yield* bulk(
        (p) => `delete from ferry_data.usages where ctid = any(array(
          select (select ctid from ferry_data.usages
            where (source_id, target_id, langcode) = (k.source_id, k.target_id, k.langcode))
          from ${p.table("k", [...stale.values()], KEY)}))`,
      )
    if (fresh.length > 0)
      yield* bulk(
        (p) => `insert into ferry_data.usages (source_id, target_id, langcode, source_type, past, revisions)
          select source_id, target_id, langcode, source_type, past, revisions::integer[] from ${p.table("u", fresh, {
            ...KEY,
            source_type: ["text", (row) => row.sourceType],
            past: ["boolean", (row) => row.past],
            revisions: ["text", (row) => `{${row.revisions.join()}}`],
          })}`,
      )
  })

/** Makes the index say what these entities use now, which is nothing for those that are no sources. */
export const writeUsage = (entities: ReadonlyArray<Vertex>, graph: Graph, rules: Rules): Db<void> =>
  Effect.gen(function* () {
    const sources = entities.filter((one) => !one.draft && !one.removed && !one.hostless && rules.levels.isSource(one))
    const walks = yield* walkFrom(graph, rules.levels, sources, sources.length > 1 ? MAX_REACHED : Infinity)
    if (!walks) {
      const half = entities.length >> 1
      yield* writeUsage(entities.slice(0, half), graph, rules)
      return yield* writeUsage(entities.slice(half), graph, rules)
    }
    const rows = rowsOf(walks, graph, rules)
    const ids = entities.map(({ id }) => id)
    yield* replaceRows(ids, rules.pipelineOf ? yield* allowedUses(rows, rules.pipelineOf) : rows)
  })
