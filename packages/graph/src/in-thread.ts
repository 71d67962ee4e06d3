import { Worker } from "node:worker_threads"
import { chooseDrafts } from "./drafts.ts"

/** The most edges for which no thread is started. The choice then takes well under a second. */
const INLINE_EDGES = 50_000

type Drafts = ReturnType<typeof chooseDrafts>

/** `chooseDrafts`, on a thread of its own for a large graph, so that the process goes on renewing its leases. */
export function chooseDraftsInThread(
  signal: AbortSignal,
  nodeCount: number,
  from: Int32Array,
  to: Int32Array,
  roundCost: number,
): Promise<Drafts> {
  if (from.length <= INLINE_EDGES) return Promise.resolve(chooseDrafts(nodeCount, from, to, roundCost))
  return new Promise((resolve, reject) => {
    const workerData = [nodeCount, from, to, roundCost]
    const thread = new Worker(new URL("./drafts.js", import.meta.url), { workerData, execArgv: [], env: {} })
    thread.once("message", resolve).once("error", reject)
    signal.addEventListener("abort", () => void thread.terminate())
  })
}
