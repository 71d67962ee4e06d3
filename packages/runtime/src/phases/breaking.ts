import * as Arr from "effect/Array"
import * as Effect from "effect/Effect"
import { chooseDraftsAside } from "#graph/aside"
import { forceDrafts, forEachWaiting } from "#ledger/waiting"
import { transaction } from "#database/sql"
import type { Held, Step } from "#pull/phases/starting"

/** A list of numbers outside the JavaScript heap. */
class Numbers {
  private values = new Float64Array(1024)
  private length = 0

  push(value: number): void {
    if (this.length === this.values.length) {
      const grown = new Float64Array(this.length * 2)
      grown.set(this.values)
      this.values = grown
    }
    this.values[this.length++] = value
  }

  get all(): Float64Array {
    return this.values.subarray(0, this.length)
  }
}

function indexIn(sorted: Float64Array, value: number): number {
  let [low, high] = [0, sorted.length]
  while (low < high) {
    const middle = (low + high) >>> 1
    if ((sorted[middle] ?? 0) < value) low = middle + 1
    else high = middle
  }
  return sorted[low] === value ? low : -1
}

/** Phase 3b: forces a few paused actors to save as drafts, so that no cycle is left. Counts them. */
export const breakCycles = ({ pull, post }: Held): Step<number> =>
  Effect.gen(function* () {
    const [actors, waiters, targets] = [new Numbers(), new Numbers(), new Numbers()]
    yield* forEachWaiting(pull.id, (actor, blockers) => {
      actors.push(actor)
      for (const blocker of blockers) {
        waiters.push(actor)
        targets.push(blocker)
      }
    })
    const ids = actors.all.sort()
    const [from, to] = [new Int32Array(waiters.all.length), new Int32Array(waiters.all.length)]
    const targetIds = targets.all
    let edges = 0
    waiters.all.forEach((waiter, at) => {
      // A dependency that waits for nobody is about to save, and is on no cycle.
      const target = indexIn(ids, targetIds[at] ?? 0)
      if (target < 0) return
      from[edges] = indexIn(ids, waiter)
      to[edges++] = target
    })
    const drafts = yield* Effect.promise((signal) =>
      chooseDraftsAside(signal, ids.length, from.subarray(0, edges), to.subarray(0, edges)),
    )
    const idOf = (node: number): number => ids[node] ?? 0
    // All or none: the best choice for the rest of a graph is not the rest of the best choice.
    yield* transaction(
      Effect.forEach(
        Arr.chunksOf(drafts, 2000),
        (chunk) => forceDrafts(chunk.map(({ node, cycle }) => ({ id: idOf(node), cycle: cycle.map(idOf) }))),
        { discard: true },
      ),
    )
    for (const { node } of drafts) post.send(idOf(node), { kind: "force" })
    return drafts.length
  })
