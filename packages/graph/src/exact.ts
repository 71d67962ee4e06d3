import type { Budget, Graph } from "./graph.ts"

/** The most nodes for an exact search, which holds a set of nodes as the bits of a small integer. */
export const MAX_EXACT_NODES = 30

const lowest = (set: number): number => 31 - Math.clz32(set & -set)

function count(set: number): number {
  let bits = 0
  for (let rest = set; rest !== 0; rest &= rest - 1) bits++
  return bits
}

/**
 * The smallest feedback vertex set of a tiny graph, by branch and bound. Once the budget is spent it gives the best
 * so far; the first descent, which is greedy, always finishes. It recurses at most `MAX_EXACT_NODES` deep.
 */
export function exactPicks({ size, starts, targets }: Graph, budget: Budget): Array<number> {
  const all = 2 ** size - 1
  let best = all

  /** `sets` holds each node's successors, then each node's predecessors. */
  function search(sets: Array<number>, nodes: number, picks: number): void {
    budget.steps -= 4 * size
    let branch = -1
    for (let changed = true; changed;) {
      changed = false
      branch = -1
      for (let rest = nodes, mostPaths = 0; rest !== 0; rest &= rest - 1) {
        const v = lowest(rest)
        const out = count(sets[v]! & nodes)
        const into = count(sets[size + v]! & nodes)
        if (sets[v]! & (1 << v)) picks |= 1 << v
        else if (out <= 1 || into <= 1) bypass(sets, nodes, v)
        else {
          if (out * into > mostPaths) [branch, mostPaths] = [v, out * into]
          continue
        }
        nodes &= ~(1 << v)
        changed = true
      }
    }
    // With two ways out of every node, one pick cannot be enough.
    if (count(picks) + (nodes === 0 ? 0 : 2) >= count(best)) return
    if (nodes === 0) return void (best = picks)
    const others = nodes & ~(1 << branch)
    search([...sets], others, picks | (1 << branch))
    if (budget.steps <= 0) return
    bypass(sets, nodes, branch)
    search(sets, others, picks)
  }

  /** Keeps a node unpicked by joining its predecessors to its successors. */
  function bypass(sets: Array<number>, nodes: number, v: number): void {
    for (let rest = sets[size + v]! & nodes; rest !== 0; rest &= rest - 1) sets[lowest(rest)]! |= sets[v]!
    for (let rest = sets[v]! & nodes; rest !== 0; rest &= rest - 1) sets[size + lowest(rest)]! |= sets[size + v]!
  }

  const sets = new Array<number>(2 * size).fill(0)
  for (let v = 0; v < size; v++)
    for (let e = starts[v]!; e < starts[v + 1]!; e++) {
      sets[v]! |= 1 << targets[e]!
      sets[size + targets[e]!]! |= 1 << v
    }
  search(sets, all, 0)
  const picks: Array<number> = []
  for (let rest = best; rest !== 0; rest &= rest - 1) picks.push(lowest(rest))
  return picks
}
