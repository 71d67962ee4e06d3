export const PULL_SUBJECT = "ferry.pull"
export const PUSH_SUBJECT = "ferry.push"
/** Tells idle services of a new run, ahead of their next look at the ledger. */
export const WAKE_SUBJECT = "ferry.wake"
export const EVENT_SUBJECTS = "ferry.event.>"
export const CHANGES_SUBJECT = "ferry.event.entities.changed"

export const runEventSubject = (
  event: "started" | "progress" | "ended",
  run: { readonly kind: string; readonly name: string },
): string => `ferry.event.${run.kind}.${event}.${run.name}`

export const rejectedSubject = (kind: string): string => `ferry.event.${kind}.rejected`

export const apiSubject = (name: string): string => `ferry.api.${name}`

/**
 * The work queue that carries the messages of a run's actors. The services of one store share a lane; a command that runs its
 * own services has one to itself, so that its secrets and processors serve its run alone.
 */
export type Lane = string

export const SHARED_SHARDS = 16

export const sharedLane = (storeId: string): Lane => storeId
export const ownLane = (storeId: string, processId: string): Lane => `${storeId}-${processId}`
export const shardCount = (lane: Lane): number => (lane.includes("-") ? 1 : SHARED_SHARDS)

export const laneSubjects = (lane: Lane): string => `ferry.actor.${lane}.>`
export const shardSubjects = (lane: Lane, shard: number | "finalize"): string => `ferry.actor.${lane}.${shard}.*.*`
export const runSubjects = (lane: Lane, run: number): string => `ferry.actor.${lane}.*.${run}.*`

/** Only numbers from the ledger go into a subject, never text from a site. */
export const shardSubject = (lane: Lane, shard: number | "finalize", run: number): string =>
  `ferry.actor.${lane}.${shard}.${run}.0`

/** The run that a message to a shard is for. */
export function runOf(subject: string): number | null {
  const run = Number(subject.split(".")[4])
  return Number.isSafeInteger(run) && run < 2 ** 31 ? run : null
}
