import { setTimeout as sleep } from "node:timers/promises"
import type { Reply } from "./http.ts"

/** What answers cost, as on a pool of PHP workers. File bodies are free. */
export interface CostOptions {
  /** For each resource served, sparse and included ones too. */
  readonly msPerEntity?: number

  /** Spends that time. By default the worker sleeps, which leaves the cores to the client. */
  readonly spend?: (ms: number) => Promise<unknown>

  /** Requests worked on at once. The rest queue. */
  readonly slots?: number
}

export class Workers {
  private busy = 0
  private readonly queue: Array<() => void> = []

  constructor(
    private readonly options: CostOptions,
    private readonly closed: AbortSignal,
  ) {}

  /** Like PHP, a worker finishes its request even when the client has left. */
  async run(work: () => Reply): Promise<Reply> {
    const { msPerEntity = 0, slots = Infinity, spend } = this.options
    if (this.busy < slots) this.busy++
    else await new Promise<void>((resolve) => this.queue.push(resolve))
    try {
      const reply = work()
      const costMs = msPerEntity * (reply.entities?.length ?? 0)
      if (costMs > 0) await (spend?.(costMs) ?? sleep(costMs, undefined, { signal: this.closed }))
      return reply
    } finally {
      const next = this.queue.shift()
      if (next) next()
      else this.busy--
    }
  }
}
