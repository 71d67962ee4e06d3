import * as Arr from "effect/Array"
import * as Effect from "effect/Effect"
import { type DbReturn, transaction } from "#database/sql"
import { chooseDraftsInThread } from "#graph/in-thread"
import { forceDrafts, forEachWaiting } from "#ledger/waiting"
import type { MessageSender } from "../message-sender.ts"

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

/** Forces a few paused actors to save as drafts, so that no cycle is left. Counts them. */
export const breakCycles = Effect.fnUntraced(function* (
  runId: number,
  sender: MessageSender,
  roundCost: number,
): DbReturn<number> {
  const [actors, waiters, targets] = [new Numbers(), new Numbers(), new Numbers()]
  yield* forEachWaiting(runId, (actor, blockers) => {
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
    chooseDraftsInThread(signal, ids.length, from.subarray(0, edges), to.subarray(0, edges), roundCost),
  )
  const idOf = (node: number): number => ids[node] ?? 0
  // In one transaction: after a crash halfway, a new choice for the rest could force more drafts than needed.
  yield* transaction(
    Effect.forEach(
      Arr.chunksOf(drafts, 2000),
      (chunk) => forceDrafts(chunk.map(({ node, cycle }) => ({ id: idOf(node), cycle: cycle.map(idOf) }))),
      { discard: true },
    ),
  )
  for (const { node } of drafts) sender.send(idOf(node), { kind: "force" })
  return drafts.length
})
