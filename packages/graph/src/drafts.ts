import { sizeOf, stronglyConnected } from "./components.ts"
import { cycleFinder } from "./cycles.ts"
import { feedbackSet } from "./feedback-set.ts"
import { graphOf } from "./graph.ts"
import { shortenChains } from "./shorten.ts"

export interface Draft {
  readonly node: number
  /** A shortest cycle that starts at the node, for display: its first 20 nodes, or the node alone if none was near. */
  readonly cycle: ReadonlyArray<number>
  /** The number of nodes in its strongly connected component. */
  readonly componentSize: number
}

/** Steps that all searches for a cycle to show share, besides one pass over each component. */
const DISPLAY_STEPS = 10_000_000

/**
 * Chooses few nodes, each on a cycle, without which no cycle is left. Edge `i` leads from `from[i]` to `to[i]`;
 * duplicates and self-loops are allowed. The same input always gives the same drafts, in ascending order. With a
 * `roundCost`, more are chosen where that shortens long chains.
 */
export function chooseDrafts(nodeCount: number, from: Int32Array, to: Int32Array, roundCost = 0): ReadonlyArray<Draft> {
  checkEdges(nodeCount, from, to)
  const graph = graphOf(nodeCount, from, to)
  const components = stronglyConnected(graph)
  const { componentOf } = components
  const fewest = feedbackSet(graph, componentOf)
  const nodes = roundCost > 0 ? shortenChains(graph, components, fewest, roundCost) : fewest

  const edgesOf = new Int32Array(components.count)
  const draftsOf = new Int32Array(components.count)
  for (let e = 0; e < from.length; e++) edgesOf[componentOf[from[e]!]!]!++
  for (const node of nodes) draftsOf[componentOf[node]!]!++
  const cycleFrom = cycleFinder(graph, componentOf)
  return Array.from(nodes, (node) => {
    const component = componentOf[node]!
    const maxSteps = edgesOf[component]! / draftsOf[component]! + DISPLAY_STEPS / nodes.length
    return { node, cycle: cycleFrom(node, maxSteps), componentSize: sizeOf(components, component) }
  })
}

/** Typed arrays ignore a write out of range, so a bad edge would give a wrong answer instead of an error. */
function checkEdges(nodeCount: number, from: Int32Array, to: Int32Array): void {
  if (!Number.isInteger(nodeCount) || nodeCount < 0) throw new RangeError(`${nodeCount} is not a number of nodes.`)
  if (from.length !== to.length) throw new RangeError(`${from.length} edges start, but ${to.length} end.`)
  for (let e = 0; e < from.length; e++)
    if (from[e]! >>> 0 >= nodeCount || to[e]! >>> 0 >= nodeCount)
      throw new RangeError(`The edge from ${from[e]} to ${to[e]} leaves the ${nodeCount} nodes.`)
}
