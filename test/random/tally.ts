/** What a run of the random test must meet to have tested anything. */
export const EVENTS = [
  "editors' values watched",
  "working entities watched",
  "editors' values overwritten",
  "values updated",
  "values rolled back",
  "references replaced",
  "translations deleted",
  "translations unpublished",
  "conflicts met",
  "conflicts kept",
  "overwrites refused",
  "entities failed",
  "entities left by rollbacks",
  "files collected",
  "retries",
] as const

/** Counts what the scenarios have met. */
export class Tally {
  readonly counts = Object.fromEntries(EVENTS.map((event) => [event, 0])) as Record<(typeof EVENTS)[number], number>

  add(event: (typeof EVENTS)[number], count = 1): undefined {
    this.counts[event] += count
  }
}
