import { setTimeout as sleep } from "node:timers/promises"

const MAX_PAUSE_MS = 100

/** Polls until the condition holds, and says whether it did in time. Other processes give us no event to wait on. */
export const waitUntil = async (holds: () => boolean, timeoutMs: number): Promise<boolean> => {
  const start = performance.now()
  while (!holds()) {
    const waitedMs = performance.now() - start
    if (waitedMs > timeoutMs) return false
    // Short at first, as most waits are; uneven, so that rivals for a lock fall out of step.
    await sleep(Math.min(4 + waitedMs / 20, MAX_PAUSE_MS) * (0.5 + Math.random()))
  }
  return true
}
