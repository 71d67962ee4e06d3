import { anneal } from "./anneal.ts"
import { splitComponents } from "./components.ts"
import { exactPicks, MAX_EXACT_NODES } from "./exact.ts"
import { type Graph, reversed, type Subgraph } from "./graph.ts"
import { greedyPicks } from "./greedy.ts"
import { withoutRedundant } from "./prune.ts"
import { Reducer } from "./reducer.ts"

/** The steps that each phase of the search gets for an edge: the most on small graphs, the fewest on large ones. */
const MAX_STEPS_PER_EDGE = 4000
const MIN_STEPS_PER_EDGE = 10
const STEPS_PER_GRAPH = 40_000_000
/** Reducing can split a component, and splitting lets the rules apply again. A few rounds get nearly all of that. */
const MAX_SPLITS = 3

/** Few nodes, in ascending order, without which the graph has no cycle. */
export function feedbackSet(graph: Graph, componentOf: Int32Array): Int32Array {
  const { picks, kernel } = reduce(graph, componentOf)
  const share = STEPS_PER_GRAPH / kernel.targets.length
  const stepsPerEdge = Math.max(MIN_STEPS_PER_EDGE, Math.min(MAX_STEPS_PER_EDGE, share))
  const kernels = [{ kernel, splits: 1 }]
  for (let next = kernels.pop(); next; next = kernels.pop()) {
    for (const part of splitComponents(next.kernel)) {
      if (part.size > MAX_EXACT_NODES && part.size < next.kernel.size && next.splits < MAX_SPLITS) {
        const inner = reduce(part)
        for (const v of inner.picks) picks.push(part.names[v]!)
        const names = inner.kernel.names.map((v) => part.names[v]!)
        kernels.push({ kernel: { ...inner.kernel, names }, splits: next.splits + 1 })
      } else for (const v of search(part, stepsPerEdge * part.targets.length)) picks.push(part.names[v]!)
    }
  }
  return Int32Array.from(picks).sort()
}

function reduce(graph: Graph, componentOf?: Int32Array): { picks: Array<number>; kernel: Subgraph } {
  const reducer = new Reducer(graph, componentOf)
  return { picks: reducer.picks, kernel: reducer.kernel() }
}

function search(graph: Graph, steps: number): ReadonlyArray<number> {
  if (graph.size <= MAX_EXACT_NODES) return exactPicks(graph, { steps: 4 * steps })
  const backward = reversed(graph)
  const greedy = withoutRedundant(graph, backward, greedyPicks(graph, { steps }), { steps })
  const annealed = anneal(graph, backward, greedy, { steps })
  return annealed === greedy ? greedy : withoutRedundant(graph, backward, annealed, { steps })
}
