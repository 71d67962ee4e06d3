import type { Budget, Graph } from "./graph.ts"
import { firstPlace, isPicked, lastPlace, PICKED, placesOf } from "./order.ts"

const ROUNDS = 60
/** The chance of taking a move that costs one more pick, in the first round, and its decline in each later one. */
const FIRST_CHANCE = 0.08
const COOLING = 0.93
/** The steps for each edge that annealing needs. With fewer it could not undo a worse move, so it takes none. */
const STEPS_TO_COOL = 200

/**
 * Improves a feedback vertex set by simulated annealing on a topological order (Galinier, Lemamou and Bouzidi). A
 * move places a picked node after all its predecessors or before all its successors, and picks the neighbours that
 * are then on its wrong side. The result is never larger than `start`.
 */
export function anneal(
  graph: Graph,
  backward: Graph,
  start: ReadonlyArray<number>,
  budget: Budget,
): ReadonlyArray<number> {
  const random = xorshift()
  const picks = [...start]
  const stepsPerRound = budget.steps / ROUNDS
  const roundsPerPlacing = Math.ceil((4 * graph.targets.length) / stepsPerRound)
  let chance = budget.steps < STEPS_TO_COOL * graph.targets.length ? 0 : FIRST_CHANCE
  let places = placesOf(graph, picks)
  let best = start

  for (let round = 1; round <= ROUNDS && best.length > 1; round++, chance *= COOLING) {
    for (let steps = 0; steps < stepsPerRound;) {
      const at = Math.floor(random() * picks.length)
      const node = picks[at]!
      const late = random() < 0.5
      const bound = late ? lastPlace(backward, places, node, Infinity) : firstPlace(graph, places, node, -Infinity)
      const { starts, targets } = late ? graph : backward
      const sign = late ? 1 : -1
      steps += 4 + degree(graph, node) + degree(backward, node)

      let conflicts = 0
      for (let e = starts[node]!; e < starts[node + 1]!; e++)
        if (sign * places[targets[e]!]! <= sign * bound) conflicts++
      let odds = 1
      for (let extra = 1; extra < conflicts; extra++) odds *= chance
      if (odds < 1 && random() >= odds) continue

      const far = late ? firstPlace(graph, places, node, bound) : lastPlace(backward, places, node, bound)
      const low = late ? bound : far
      const high = late ? far : bound
      const place = between(low, high, graph.size, random())
      if (!(low < place && place < high)) continue
      places[node] = place
      picks[at] = picks[picks.length - 1]!
      picks.pop()
      for (let e = starts[node]!; e < starts[node + 1]!; e++) {
        const other = targets[e]!
        if (isPicked(places[other]!) || sign * places[other]! > sign * bound) continue
        places[other] = PICKED
        picks.push(other)
      }
    }
    if (picks.length < best.length) best = [...picks]
    // Number the places anew, since repeated halving of gaps exhausts a float's precision.
    if (round % roundsPerPlacing === 0) places = placesOf(graph, picks)
  }
  return best
}

const degree = ({ starts }: Graph, node: number): number => starts[node + 1]! - starts[node]!

function between(low: number, high: number, size: number, fraction: number): number {
  const from = low === -Infinity ? Math.min(0, high - 1) : low
  const to = high === Infinity ? Math.max(size, from + 1) : high
  return from + (to - from) * fraction
}

/** Numbers in [0, 1) from a fixed seed, so that one graph always gives one answer. */
function xorshift(): () => number {
  const state = Int32Array.of(0x2545f491)
  return () => {
    let x = state[0]!
    x ^= x << 13
    x ^= x >>> 17
    state[0] = x ^= x << 5
    return (x >>> 0) / 2 ** 32
  }
}
