import type { NodeSingular } from "cytoscape"

export type Column = ReadonlyArray<NodeSingular>

const ROUNDS = 12
const CYCLE_PULL = 8

/** The heights nearest to `wanted`, which ascend, that are `step` apart and lie between 0 and `height`. */
function spread(wanted: ReadonlyArray<number>, step: number, height: number): ReadonlyArray<number> {
  // With the room for the boxes above subtracted, the heights only need to be in ascending order.
  const slack = height - (wanted.length - 1) * step
  const free = wanted.map((y, at) => Math.min(Math.max(y - at * step, 0), slack))
  return free.map((_, at) => (Math.max(...free.slice(0, at + 1)) + Math.min(...free.slice(at))) / 2 + at * step)
}

/** The mean height of a box and its neighbours, in which the members of its cycle count most. */
function pullOn(box: NodeSingular): number {
  let [sum, weights] = [box.position("y"), 1]
  for (const edge of box.connectedEdges()) {
    const weight = edge.hasClass("cycle") ? CYCLE_PULL : 1
    sum += weight * (edge.source() === box ? edge.target() : edge.source()).position("y")
    weights += weight
  }
  return sum / weights
}

/**
 * Brings the columns within `height`, or that of the fullest. Dagre keeps a lane free for each long edge, which makes a
 * picture so tall that its labels cannot be read.
 */
export function pack(columns: ReadonlyArray<Column>, step: number, height: number): void {
  const heights = columns.flat().map((box) => box.position("y"))
  const [top, bottom] = [Math.min(...heights), Math.max(...heights)]
  const room = Math.max(height, ...columns.map(({ length }) => (length - 1) * step))
  if (bottom - top <= room) return
  for (const box of columns.flat()) box.position("y", ((box.position("y") - top) * room) / (bottom - top))

  for (let round = 0; round < ROUNDS; round++)
    for (const column of round % 2 === 0 ? columns : columns.toReversed()) {
      const pulled = column.map((box) => ({ box, y: pullOn(box) })).toSorted((a, b) => a.y - b.y)
      const wanted = pulled.map(({ y }) => y)
      spread(wanted, step, room).forEach((y, at) => pulled[at]?.box.position("y", y))
    }
}
