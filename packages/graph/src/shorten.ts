import { type Components, sizeOf } from "./components.ts"
import type { Graph } from "./graph.ts"
import { isPicked, placesOf } from "./order.ts"

/** A graph that is saved in this many rounds is left with its fewest drafts. */
const FEW_ROUNDS = 10

/**
 * Adds drafts to a feedback set where that spares rounds of saves. The fewest drafts can leave a long chain, of which
 * each link waits for the save before it. `roundCost` is what a round costs, counted in drafts. Only nodes on a cycle
 * are added.
 */
export function shortenChains(graph: Graph, components: Components, drafts: Int32Array, roundCost: number): Int32Array {
  const { size, starts, targets } = graph
  const places = placesOf(graph, drafts)
  const dependenciesFirst = Int32Array.from({ length: size }, (_, node) => node)
    .filter((node) => !isPicked(places[node]!))
    .sort((a, b) => places[b]! - places[a]!)

  /** The round in which each node is saved, where a node past `limit` becomes a draft, which is round 0. */
  function schedule(limit: number): { readonly rounds: Int32Array; readonly depth: number; readonly cost: number } {
    const rounds = new Int32Array(size)
    let [depth, added] = [0, 0]
    for (const node of dependenciesFirst) {
      let round = 1
      for (let e = starts[node]!; e < starts[node + 1]!; e++) round = Math.max(round, rounds[targets[e]!]! + 1)
      if (round > limit && sizeOf(components, components.componentOf[node]!) > 1) added++
      else depth = Math.max(depth, (rounds[node] = round))
    }
    return { rounds, depth, cost: added + depth * roundCost }
  }

  let best = schedule(Infinity)
  const longest = best.depth
  if (longest <= FEW_ROUNDS) return drafts
  for (let limit = 2; limit < longest; limit = Math.ceil(limit * 1.3)) {
    const next = schedule(limit)
    if (next.cost < best.cost) best = next
  }
  return Int32Array.from({ length: size }, (_, node) => node).filter((node) => best.rounds[node] === 0)
}
