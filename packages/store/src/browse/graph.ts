import * as Effect from "effect/Effect"
import { stronglyConnected } from "#graph/components"
import { graphOf } from "#graph/graph"
import type { Db } from "#database/sql"
import {
  type Direction,
  type Edge,
  edgesAmong,
  firstNodes,
  type GraphNode,
  neighbourIds,
  readNodes,
} from "./neighbours.ts"
import { openingNode } from "./opening.ts"

/** More than this cannot be read as a picture. */
const MAX_WHOLE_NODES = 70
const NEIGHBOURS_PER_PAGE = 12
/** A small neighbourhood is filled up to this size with what lies further on, then with what shares a dependency. */
const FILL_NODES = 28
const FILL_STEPS = 2
const FILL_PER_NODE = 4

export interface PullGraph {
  /** False for a neighbourhood. */
  readonly whole: boolean
  /** The actor in the middle of a neighbourhood, or the one asked for. */
  readonly focus: number | null
  /** The focus has more neighbours, on the next page. */
  readonly hasMore: boolean
  readonly nodes: ReadonlyArray<GraphNode>
  readonly edges: ReadonlyArray<Edge & { readonly onCycle: boolean }>
}

/** An edge is on a cycle that the picture holds whole, or on the part of a longer one that a draft has recorded. */
function markCycles(nodes: ReadonlyArray<GraphNode>, edges: ReadonlyArray<Edge>): PullGraph["edges"] {
  const places = new Map(nodes.map(({ id }, place) => [id, place]))
  const ends = (end: keyof Edge): Int32Array => Int32Array.from(edges, (edge) => places.get(edge[end]) ?? 0)
  const { componentOf } = stronglyConnected(graphOf(nodes.length, ends("from"), ends("to")))
  const componentAt = (id: number): number | undefined => componentOf[places.get(id) ?? 0]
  const recorded = new Set(nodes.flatMap(({ cycle }) => cycle?.map((id, at) => `${id} ${cycle[at + 1]}`) ?? []))
  return edges.map(({ from, to }) => ({
    from,
    to,
    onCycle: componentAt(from) === componentAt(to) || recorded.has(`${from} ${to}`),
  }))
}

const around = (focus: GraphNode, page: number): Db<Pick<PullGraph, "nodes" | "hasMore">> =>
  Effect.gen(function* () {
    const [dependencies = [], dependents = []] = yield* Effect.forEach(
      ["dependencies", "dependents"] as const,
      (side) => neighbourIds([focus.id], side, NEIGHBOURS_PER_PAGE + 1, page * NEIGHBOURS_PER_PAGE),
    )
    const near = dependencies.slice(0, NEIGHBOURS_PER_PAGE)
    const ids = new Set([focus.id, ...(focus.cycle ?? []), ...near, ...dependents.slice(0, NEIGHBOURS_PER_PAGE)])
    const fill = (from: ReadonlyArray<number>, side: Direction): Db<ReadonlyArray<number>> =>
      Effect.map(neighbourIds(ids.size < FILL_NODES ? from : [], side, FILL_PER_NODE), (found) => {
        const added = [...new Set(found)].filter((id) => !ids.has(id)).slice(0, FILL_NODES - ids.size)
        for (const id of added) ids.add(id)
        return added
      })
    let rim: ReadonlyArray<number> = near
    for (let step = 0; step < FILL_STEPS; step++) rim = yield* fill(rim, "dependencies")
    yield* fill(near, "dependents")
    const hasMore = Math.max(dependencies.length, dependents.length) > NEIGHBOURS_PER_PAGE
    return { nodes: yield* readNodes([...ids]), hasMore }
  })

/** A small pull's whole graph. Of a large one, the neighbourhood of `asked`, or else of a well-connected actor. */
export const readGraph = (pullId: number, asked: GraphNode | undefined, page: number): Db<PullGraph> =>
  Effect.gen(function* () {
    const first = yield* firstNodes(pullId, MAX_WHOLE_NODES + 1)
    const whole = first.length <= MAX_WHOLE_NODES
    const focus = asked ?? (whole ? undefined : ((yield* openingNode(pullId, NEIGHBOURS_PER_PAGE)) ?? first[0]))
    const { nodes, hasMore } = whole || !focus ? { nodes: first, hasMore: false } : yield* around(focus, page)
    const edges = markCycles(nodes, yield* edgesAmong(nodes.map(({ id }) => id)))
    return { whole, focus: focus?.id ?? null, hasMore, nodes, edges }
  })
