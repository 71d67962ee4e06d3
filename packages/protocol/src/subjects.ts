export const PULL_SUBJECT = "ferry.pull"
export const EVENT_SUBJECTS = "ferry.event.>"
export const REJECTED_SUBJECT = "ferry.event.pull.rejected"
export const CHANGES_SUBJECT = "ferry.event.entities.changed"

export const pullEventSubject = (event: "started" | "progress" | "ended", pull: string): string =>
  `ferry.event.pull.${event}.${pull}`

export const apiSubject = (name: string): string => `ferry.api.${name}`

/**
 * The work queue that a pull's letters travel on. The services of one store share a lane; a command that runs its
 * own services has one to itself, so that its secrets and processors serve its pull alone.
 */
export type Lane = string

export const SHARED_SHARDS = 16

export const sharedLane = (storeId: string): Lane => storeId
export const ownLane = (storeId: string, processId: string): Lane => `${storeId}-${processId}`
export const shardCount = (lane: Lane): number => (lane.includes("-") ? 1 : SHARED_SHARDS)

export const laneSubjects = (lane: Lane): string => `ferry.actor.${lane}.>`
export const shardSubjects = (lane: Lane, shard: number | "finalize"): string => `ferry.actor.${lane}.${shard}.*.*`
export const runSubjects = (lane: Lane, pull: number): string => `ferry.actor.${lane}.*.${pull}.*`

/** Only numbers from the ledger go into a subject, never text from a site. */
export const mailboxSubject = (lane: Lane, pull: number, actor: number): string =>
  `ferry.actor.${lane}.${actor % shardCount(lane)}.${pull}.${actor}`

export const finalizeSubject = (lane: Lane, pull: number): string => `ferry.actor.${lane}.finalize.${pull}.0`

export function addressOf(subject: string): { readonly pull: number; readonly actor: number } | null {
  const parts = subject.split(".")
  const [pull, actor] = [Number(parts[4]), Number(parts[5])]
  return Number.isSafeInteger(pull) && pull < 2 ** 31 && Number.isSafeInteger(actor) ? { pull, actor } : null
}
