import cytoscape, { type Core, type EdgeSingular, type NodeSingular, type Position } from "cytoscape"
import dagre from "cytoscape-dagre"
import { type Column, pack } from "./pack.ts"

cytoscape.use(dagre)

/** The layout's time grows quickly with the edges, so a dense graph is laid out by some of them. */
const MAX_LAYOUT_EDGES = 160
const GAP_PX = 8
const GUTTER_PX = 40
const MAX_GUTTER_PX = 96

const LAYOUT: dagre.DagreLayoutOptions = {
  name: "dagre",
  rankDir: "LR",
  nodeSep: GAP_PX,
  edgeSep: 2,
  rankSep: GUTTER_PX,
  // The members of a cycle stay together.
  edgeWeight: (edge) => (edge.hasClass("cycle") ? 8 : 1),
  fit: false,
}

const columnOf = (node: NodeSingular): number => Math.round(node.position("x"))

/** The height nearest to `y` at which a line passes between the boxes of a column. */
function passage(column: Column, y: number): number {
  const reach = (box: NodeSingular): number => (box.height() + GAP_PX) / 2
  const box = column.find((one) => Math.abs(one.position("y") - y) < reach(one))
  return box ? box.position("y") + (y < box.position("y") ? -1 : 1) * reach(box) : y
}

/** Cytoscape wants a curve's points as shares along its chord, and as distances from it. */
function inChord(from: Position, to: Position, points: ReadonlyArray<Position>): Record<string, Array<number>> {
  const [dx, dy] = [to.x - from.x, to.y - from.y]
  const length = Math.hypot(dx, dy)
  return {
    along: points.map(({ x, y }) => ((x - from.x) * dx + (y - from.y) * dy) / length ** 2),
    across: points.map(({ x, y }) => ((y - from.y) * dx - (x - from.x) * dy) / length),
  }
}

/** Routes an edge between the sides of two boxes. It changes height between columns, and crosses no box. */
function route(edge: EdgeSingular, columns: ReadonlyMap<number, Column>): void {
  const [source, target] = [edge.source(), edge.target()]
  const flow = Math.sign(columnOf(target) - columnOf(source))
  if (flow === 0) return
  const half = (flow * source.width()) / 2
  const from = { x: source.position("x") + half, y: source.position("y") }
  const to = { x: target.position("x") - half, y: target.position("y") }
  const between = [...columns].filter(([x]) => (x - from.x) * (x - to.x) < 0).sort(([a], [b]) => flow * (a - b))

  const points: Array<Position> = []
  let last = from
  function climbTo(next: Position): void {
    const x = (last.x + next.x) / 2
    points.push({ x, y: last.y }, { x, y: next.y })
  }
  for (const [x, column] of between) {
    const y = passage(column, to.y)
    climbTo({ x: x - half, y })
    last = { x: x + half, y }
    points.push({ x: x - half - (flow * GUTTER_PX) / 4, y }, { x: last.x + (flow * GUTTER_PX) / 4, y })
  }
  climbTo(to)
  edge.data(inChord(from, to, points)).addClass(flow > 0 ? "rightward" : "leftward")
}

/** From left to right, by their places. */
function columnsOf(cy: Core): ReadonlyMap<number, Column> {
  const boxes = cy.nodes().toArray()
  const places = [...new Set(boxes.map(columnOf))].sort((a, b) => a - b)
  return new Map(places.map((x) => [x, boxes.filter((box) => columnOf(box) === x)]))
}

/** Dependents on the left, and their dependencies to the right, to fill the frame. All boxes are of one size. */
export function layOut(cy: Core, padding: number): void {
  cy.nodes().union(cy.edges().slice(0, MAX_LAYOUT_EDGES)).layout(LAYOUT).run()
  const [width, height] = [cy.nodes().first().outerWidth(), cy.nodes().first().outerHeight()]
  const columns = [...columnsOf(cy).values()]
  const gutter = (cy.width() - 2 * padding - columns.length * width) / Math.max(columns.length - 1, 1)
  const pitch = Math.round(width + Math.min(Math.max(gutter, GUTTER_PX), MAX_GUTTER_PX))
  cy.batch(() => {
    columns.forEach((column, at) => column.forEach((box) => box.position("x", at * pitch)))
    pack(columns, height + GAP_PX, cy.height() - 2 * padding - height)
    const placed = columnsOf(cy)
    cy.edges().forEach((edge) => route(edge, placed))
  })
}
