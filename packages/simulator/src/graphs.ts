import type { SiteOptions } from "./options.ts"
import { SimulatedSite } from "./site.ts"
import type { Handle } from "./specs.ts"

/** Pages of the type `node--page`, labelled `Page 0`, `Page 1` and so on, that link through `field_related`. */
export class GraphSite extends SimulatedSite {
  readonly nodes: ReadonlyArray<Handle>

  constructor(edges: ReadonlyArray<ReadonlyArray<number>>, options?: SiteOptions) {
    super(options)
    this.defineType("node--page", { field_related: ["node--page"] })
    this.addChannel("pages", "node--page", { label: "Pages" })
    this.nodes = Array.from(edges, (_, index) => this.add("node--page", { label: `Page ${index}` }))
    edges.forEach((targets, index) => {
      const links = targets.map((target) => this.node(target))
      this.link(this.node(index), "field_related", links, { revision: false, touch: false })
    })
  }

  node(index: number): Handle {
    const node = this.nodes[index]
    if (!node) throw new RangeError(`The graph has no node ${index}.`)
    return node
  }
}

const range = (length: number, from = 0): number[] => Array.from({ length }, (_, index) => from + index)

/** `edges[i]` lists the nodes that node `i` refers to. */
export const graphSite = (edges: ReadonlyArray<ReadonlyArray<number>>, options?: SiteOptions): GraphSite =>
  new GraphSite(edges, options)

/** A graph of `n` nodes in all. Node 0 is the head or the centre of each shape below. */
const shape = (n: number, options: SiteOptions | undefined, targetsOf: (index: number) => number[]): GraphSite =>
  graphSite(range(n).map(targetsOf), options)

export const chain = (n: number, options?: SiteOptions): GraphSite =>
  shape(n, options, (index) => (index + 1 < n ? [index + 1] : []))

export const ring = (n: number, options?: SiteOptions): GraphSite => shape(n, options, (index) => [(index + 1) % n])

/** Node 0 refers to all the others, and each of them back to it. */
export const hub = (n: number, options?: SiteOptions): GraphSite =>
  shape(n, options, (index) => (index === 0 ? range(n - 1, 1) : [0]))

/** Node 0 refers to all the others. */
export const fanOut = (n: number, options?: SiteOptions): GraphSite =>
  shape(n, options, (index) => (index === 0 ? range(n - 1, 1) : []))

/** All the others refer to node 0. */
export const fanIn = (n: number, options?: SiteOptions): GraphSite =>
  shape(n, options, (index) => (index === 0 ? [] : [0]))
