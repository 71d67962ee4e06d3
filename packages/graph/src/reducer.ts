import { EdgeSet, NONE } from "./edge-set.ts"
import type { Graph, Subgraph } from "./graph.ts"

/**
 * Shrinks a graph by rules that never make the smallest feedback vertex set larger: a node with a self-loop is picked,
 * a node with no way in or out is dropped, and a node with one way in or out is merged into that neighbour, which lies
 * on all its cycles.
 */
export class Reducer {
  /** Nodes of the given graph, in the order in which they were picked. */
  readonly picks: Array<number> = []
  private readonly edges: EdgeSet
  /** The node of the given graph that each node stands for after merges. */
  private readonly names: Int32Array
  private readonly looped: Uint8Array
  private readonly queued: Uint8Array
  private readonly queue: Int32Array
  private waiting = 0

  /** Given `componentOf`, edges between components are left out: they lie on no cycle. */
  constructor({ size, starts, targets }: Graph, componentOf?: Int32Array) {
    this.edges = new EdgeSet(size, targets.length)
    this.names = new Int32Array(size)
    this.looped = new Uint8Array(size)
    this.queued = new Uint8Array(size)
    this.queue = new Int32Array(size)
    for (let v = 0; v < size; v++) {
      this.names[v] = v
      this.enqueue(v)
      for (let e = starts[v]!; e < starts[v + 1]!; e++)
        if (!componentOf || componentOf[v] === componentOf[targets[e]!]) this.connect(e, v, targets[e]!)
    }
    this.reduce()
  }

  /** The number of two-step paths through a node; 0 once it is gone. */
  pathsThrough(node: number): number {
    return this.edges.incoming.degree[node]! * this.edges.outgoing.degree[node]!
  }

  pick(node: number): void {
    this.looped[node] = 1
    this.enqueue(node)
    this.reduce()
  }

  /** What no rule applies to. `slots` gives each of its nodes as `pick` and `pathsThrough` know it. */
  kernel(): Subgraph & { readonly slots: Int32Array } {
    const { outgoing, incoming } = this.edges
    const localOf = new Int32Array(this.names.length)
    let size = 0
    let edges = 0
    for (let v = 0; v < localOf.length; v++) {
      localOf[v] = outgoing.degree[v] === 0 ? NONE : size++
      edges += outgoing.degree[v]!
    }
    const slots = new Int32Array(size)
    const starts = new Int32Array(size + 1)
    const targets = new Int32Array(edges)
    for (let v = 0, at = 0; v < localOf.length; v++) {
      const local = localOf[v]!
      if (local === NONE) continue
      slots[local] = v
      for (let e = outgoing.first[v]!; e !== NONE; e = outgoing.next[e]!) targets[at++] = localOf[incoming.owner[e]!]!
      starts[local + 1] = at
    }
    return { size, starts, targets, slots, names: slots.map((v) => this.names[v]!) }
  }

  private reduce(): void {
    const { outgoing, incoming } = this.edges
    while (this.waiting > 0) {
      const v = this.queue[--this.waiting]!
      this.queued[v] = 0
      if (this.looped[v] === 1) {
        this.picks.push(this.names[v]!)
        this.looped[v] = 0
        this.moveEdges(v, NONE)
      } else if (this.pathsThrough(v) === 0) this.moveEdges(v, NONE)
      else if (outgoing.degree[v] === 1) this.merge(v, outgoing.first[v]!, incoming.owner[outgoing.first[v]!]!)
      else if (incoming.degree[v] === 1) this.merge(v, incoming.first[v]!, outgoing.owner[incoming.first[v]!]!)
    }
  }

  private merge(node: number, edge: number, neighbour: number): void {
    const { outgoing, incoming } = this.edges
    this.edges.remove(edge)
    // Moving the fewer edges keeps a hub at the end of a long chain from being moved once for each link.
    const nodeIsLarger =
      outgoing.degree[node]! + incoming.degree[node]! > outgoing.degree[neighbour]! + incoming.degree[neighbour]!
    const kept = nodeIsLarger ? node : neighbour
    const gone = nodeIsLarger ? neighbour : node
    this.names[kept] = this.names[neighbour]!
    this.looped[kept] = this.looped[neighbour]!
    this.looped[gone] = 0
    this.moveEdges(gone, kept)
    this.enqueue(kept)
  }

  /** Hands all edges of a node to `receiver`, or drops them. */
  private moveEdges(node: number, receiver: number): void {
    const { outgoing, incoming } = this.edges
    for (let e = outgoing.first[node]!; e !== NONE; e = outgoing.first[node]!) {
      const to = incoming.owner[e]!
      this.edges.remove(e)
      if (receiver !== NONE) this.connect(e, receiver, to)
      if (incoming.degree[to]! <= 1) this.enqueue(to)
    }
    for (let e = incoming.first[node]!; e !== NONE; e = incoming.first[node]!) {
      const from = outgoing.owner[e]!
      this.edges.remove(e)
      if (receiver !== NONE) this.connect(e, from, receiver)
      if (outgoing.degree[from]! <= 1) this.enqueue(from)
    }
  }

  private connect(slot: number, from: number, to: number): void {
    if (from === to) this.looped[from] = 1
    else this.edges.add(slot, from, to)
  }

  private enqueue(node: number): void {
    if (this.queued[node] === 1) return
    this.queued[node] = 1
    this.queue[this.waiting++] = node
  }
}
