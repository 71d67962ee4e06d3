import fc from "fast-check"
import { describe, expect, it } from "vitest"
import { chooseDrafts, type Draft } from "../src/drafts.ts"
import {
  bothWays,
  bruteForce,
  type Case,
  type Edge,
  grid,
  isAcyclicWithout,
  plantedGraph,
  randomInts,
  range,
  ring,
  shuffled,
} from "./graphs.ts"

const choose = ({ size, edges }: Case): ReadonlyArray<Draft> =>
  chooseDrafts(
    size,
    Int32Array.from(edges, ([from]) => from),
    Int32Array.from(edges, ([, to]) => to),
  )

/** The drafts' nodes, checked to leave no cycle. */
function solve(graph: Case): Array<number> {
  const nodes = choose(graph).map((draft) => draft.node)
  expect(new Set(nodes).size).toBe(nodes.length)
  expect(isAcyclicWithout(graph, new Set(nodes))).toBe(true)
  return nodes
}

const graphs = (maxNodes: number, edgesPerNode: number): fc.Arbitrary<Case> =>
  fc.integer({ min: 1, max: maxNodes }).chain((size) => {
    const edge = fc.noBias(fc.tuple(fc.nat(size - 1), fc.nat(size - 1)))
    return fc.array(edge, { maxLength: size * edgesPerNode, size: "max" }).map((edges) => ({ size, edges }))
  })

function reachable({ edges }: Case, node: number): Set<number> {
  const seen = new Set([node])
  for (const v of seen) for (const [from, to] of edges) if (from === v) seen.add(to)
  return seen
}

describe("plain shapes", () => {
  it("needs no draft for nothing, a diamond or a long chain", () => {
    expect(choose({ size: 0, edges: [] })).toEqual([])
    expect(
      choose({
        size: 4,
        edges: [
          [0, 1],
          [0, 2],
          [1, 3],
          [2, 3],
        ],
      }),
    ).toEqual([])
    expect(choose({ size: 100_000, edges: ring(100_000).slice(1) })).toEqual([])
  })

  it("needs one for a self-loop, however often it is given", () => {
    expect(
      choose({
        size: 2,
        edges: [
          [0, 1],
          [1, 1],
          [1, 1],
        ],
      }),
    ).toEqual([{ node: 1, cycle: [1], componentSize: 1 }])
  })

  it("needs one for a long ring, and shows its start", () => {
    const size = 100_000
    const drafts = choose({ size, edges: ring(size) })
    const node = drafts[0]!.node
    expect(drafts).toEqual([{ node, cycle: range(20).map((i) => (node + i) % size), componentSize: size }])
  })

  it("picks the hub whose spokes all point back", () => {
    const spokes = range(1000).filter((v) => v !== 7)
    expect(solve({ size: 1000, edges: bothWays(spokes.map((v) => [7, v])) })).toEqual([7])
  })

  it("leaves alone a busy node that only joins cycles", () => {
    const rings = range(40).flatMap((i) => ring(3, 1 + 3 * i))
    const joins = range(40).map((i): Edge => (i < 20 ? [1 + 3 * i, 0] : [0, 1 + 3 * i]))
    const nodes = solve({ size: 121, edges: [...rings, ...joins] })
    expect(nodes).toHaveLength(40)
    expect(nodes).not.toContain(0)
  })

  it("refuses edges that leave the graph", () => {
    expect(() => choose({ size: 2, edges: [[0, 2]] })).toThrow(RangeError)
    expect(() => choose({ size: 2, edges: [[-1, 0]] })).toThrow(RangeError)
    expect(() => chooseDrafts(2, Int32Array.of(0), Int32Array.of())).toThrow(RangeError)
  })
})

describe("random graphs", () => {
  it("matches brute force on small ones", () => {
    const property = fc.property(graphs(13, 6), fc.boolean(), ({ size, edges }, loops) => {
      const graph = { size, edges: edges.filter(([from, to]) => loops || from !== to) }
      expect(solve(graph)).toHaveLength(bruteForce(graph))
    })
    fc.assert(property, { seed: 1, numRuns: 400 })
  })

  it("gives the same drafts each time, none of them needless, each with a real cycle and its component", () => {
    const property = fc.property(graphs(90, 6), (graph) => {
      const drafts = choose(graph)
      const nodes = solve(graph)
      expect(drafts.map((draft) => draft.node)).toEqual(nodes)
      const edges = new Set(graph.edges.map(String))
      const backward = { ...graph, edges: graph.edges.map(([from, to]): Edge => [to, from]) }
      for (const { node, cycle, componentSize } of drafts) {
        expect(isAcyclicWithout(graph, new Set(nodes.filter((other) => other !== node)))).toBe(false)
        expect(cycle[0]).toBe(node)
        const walk = cycle.length < 20 ? [...cycle, node] : cycle
        expect(walk.slice(1).every((to, i) => edges.has(`${walk[i]},${to}`))).toBe(true)
        const behind = reachable(backward, node)
        expect([...reachable(graph, node)].filter((v) => behind.has(v))).toHaveLength(componentSize)
      }
    })
    fc.assert(property, { seed: 2, numRuns: 60 })
  })
})

describe("graphs with a known optimum", () => {
  it("is exact on a path with links both ways", () => {
    expect(solve(shuffled({ size: 5001, edges: bothWays(ring(5001).slice(1)) }, 3))).toHaveLength(2500)
  })

  it("is exact on a tree with links both ways", () => {
    const random = randomInts(4)
    const edges = range(4999).map((i): Edge => [i + 1, random(i + 1)])
    // A tree's smallest cover is as large as the matching that pairs leaves with their parents.
    const matched = new Set<number>()
    for (const [child, parent] of edges.toReversed())
      if (!matched.has(child) && !matched.has(parent)) matched.add(child).add(parent)
    expect(solve(shuffled({ size: 5000, edges: bothWays(edges) }, 4))).toHaveLength(matched.size / 2)
  })

  it("is exact on cliques in a chain", () => {
    const cliques = range(500).flatMap((v) => range(5).map((i): Edge => [v, v - (v % 5) + i]))
    const edges = [...cliques.filter(([from, to]) => from !== to), ...ring(500).slice(0, -1)]
    expect(solve(shuffled({ size: 500, edges }, 5))).toHaveLength(400)
  })

  it("is within a tenth on a grid with links both ways", () => {
    expect(solve(shuffled(grid(20), 6)).length).toBeLessThanOrEqual(1.1 * 200)
  })

  it.each([
    [200, 20, 1000],
    [1000, 20, 5000],
    [1000, 200, 4000],
    [3000, 300, 15_000],
  ])("is within a tenth on %i nodes with %i planted and %i edges", (size, planted, edges) => {
    expect(solve(plantedGraph(size, planted, edges, 7)).length).toBeLessThanOrEqual(1.1 * planted)
  })
})

describe("with a cost for each round of saves", () => {
  const withCost = ({ size, edges }: Case) =>
    chooseDrafts(
      size,
      Int32Array.from(edges, ([from]) => from),
      Int32Array.from(edges, ([, to]) => to),
      15,
    ).map(({ node }) => node)

  it("a short ring keeps its one draft, and a long one is cut into short chains", () => {
    expect(withCost({ size: 11, edges: ring(11) })).toHaveLength(1)
    const drafts = withCost({ size: 1500, edges: ring(1500) })
    const gaps = drafts.map((node, at) => ((drafts[(at + 1) % drafts.length]! - node + 1500) % 1500) - 1)
    // The cheapest plan has 150 drafts and about 9 rounds.
    expect(drafts.length + 15 * Math.max(...gaps)).toBeLessThan(295)
  })

  it("a long chain that only leads to a cycle gets no draft", () => {
    const edges = [...range(100).map((node): Edge => [node, node + 1]), [100, 101], [101, 100]] as Array<Edge>
    expect(withCost({ size: 102, edges })).toEqual([expect.toSatisfy((node: number) => node >= 100)])
  })
})
