import * as Effect from "effect/Effect"
import type { Db } from "#database/sql"
import type { Graph, RevisionKey, Vertex, Write } from "./graph.ts"
import type { Levels } from "./levels.ts"

/** The most middle entities in a row between a source and a target. */
export const MAX_MIDDLE_DEPTH = 1000

/** The translation that holds a reference. */
export interface Holder extends RevisionKey {
  readonly langcode: string
}

/** All that one translation of one revision of a source reaches. */
export interface Walk {
  readonly source: Vertex
  readonly revision: number
  readonly langcode: string
  /** The write that ended this revision. Null for the current one. */
  readonly until: Write | null
  /** Each entity, with the one before it on a shortest way from the source. */
  readonly reached: Map<number, Holder>
}

interface Position {
  readonly walk: Walk
  readonly at: RevisionKey
}

/** Whether a write came first. One by the same pull never did, as a pull saves hosts and parts in either order. */
const isBefore = (write: Write, until: Write): boolean => write.pullId !== until.pullId && write.at <= until.at

/** The revision of a middle entity that a walk passes through, if it had one then. */
function revisionFor(graph: Graph, middle: Vertex, { until }: Walk): RevisionKey | undefined {
  if (!until) return middle.removed ? undefined : middle
  if (middle.removed && isBefore(middle.removed, until)) return undefined
  return graph.historyOf(middle.id).find((revision) => isBefore(revision, until))
}

const startWalks = (graph: Graph, sources: ReadonlyArray<Vertex>): Db<ReadonlyArray<Walk>> =>
  Effect.gen(function* () {
    yield* graph.readHistories(sources.filter(({ revision }) => revision > 1).map(({ id }) => id))
    const starts = sources.flatMap((source) => {
      const history = graph.historyOf(source.id).filter(({ revision }) => revision <= source.revision)
      const past = history.slice(1).map(({ revision }, at) => ({ revision, until: history[at] ?? null }))
      return [{ revision: source.revision, until: null }, ...past].map((one) => ({ ...one, id: source.id, source }))
    })
    yield* graph.readLinks(starts)
    return starts.flatMap((start) =>
      graph.linksOf(start).map(({ langcode }) => ({ ...start, langcode, reached: new Map<number, Holder>() })),
    )
  })

/**
 * Walks from all revisions and translations of the sources at once, one level of middle entities a turn.
 * Gives up, with null, once more than `maxReached` entities are reached in all.
 */
export const walkFrom = (
  graph: Graph,
  levels: Levels,
  sources: ReadonlyArray<Vertex>,
  maxReached = Infinity,
): Db<ReadonlyArray<Walk> | null> =>
  Effect.gen(function* () {
    const walks = yield* startWalks(graph, sources)
    let frontier = walks.map((walk): Position => ({ walk, at: { id: walk.source.id, revision: walk.revision } }))
    let room = maxReached
    for (let depth = 0; frontier.length > 0 && depth <= MAX_MIDDLE_DEPTH; depth++) {
      yield* graph.readLinks(frontier.map(({ at }) => at))
      const found: Array<{ readonly walk: Walk; readonly id: number }> = []
      for (const { walk, at } of frontier) {
        const translations = graph.linksOf(at)
        const links = translations.find(({ langcode }) => langcode === walk.langcode) ?? translations[0]
        if (!links) continue
        const holder = { id: at.id, revision: at.revision, langcode: links.langcode }
        for (const id of links.targets) {
          if (id === walk.source.id || walk.reached.has(id)) continue
          if (--room < 0) return null
          walk.reached.set(id, holder)
          found.push({ walk, id })
        }
      }
      const vertices = yield* graph.readVertices(found.map(({ id }) => id))
      const middles = new Map(vertices.filter((one) => !one.draft && levels.isPassed(one)).map((one) => [one.id, one]))
      yield* graph.readHistories(found.filter(({ walk, id }) => walk.until && middles.has(id)).map(({ id }) => id))
      frontier = found.flatMap(({ walk, id }) => {
        const middle = middles.get(id)
        const at = middle && revisionFor(graph, middle, walk)
        return at ? [{ walk, at }] : []
      })
    }
    return walks
  })
