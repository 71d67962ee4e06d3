import { setTimeout as sleep } from "node:timers/promises"

const POLL_MS = 150
/** Far past any recovery, so that only a hang reaches it. */
const PATIENCE_MS = 150_000

/** Polls until `look` gives something truthy. Patience counts from `lastProgress`, where that is given. */
export function until<A>(
  what: string,
  look: () => A | Promise<A>,
  lastProgress = (): number => 0,
): Promise<NonNullable<A>> {
  const began = Date.now()
  const isLate = (): boolean => Date.now() - Math.max(began, lastProgress()) > PATIENCE_MS
  const error = new Error(`Waited in vain until ${what}.`)
  return new Promise((resolve, reject) => {
    // Apart from the polling, since `look` itself may hang.
    const watch = setInterval(() => isLate() && reject(error), 1000).unref()
    const poll = async (): Promise<void> => {
      for (; !isLate(); await sleep(POLL_MS)) {
        const found = await look()
        if (found) return resolve(found)
      }
      reject(error)
    }
    void poll()
      .catch(reject)
      .finally(() => clearInterval(watch))
  })
}
