export const PULL_SUBJECT = "ferry.pull"
export const PUSH_SUBJECT = "ferry.push"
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
export const mailboxSubject = (lane: Lane, run: number, actor: number): string =>
  `ferry.actor.${lane}.${actor % shardCount(lane)}.${run}.${actor}`

export const finalizeSubject = (lane: Lane, run: number): string => `ferry.actor.${lane}.finalize.${run}.0`

export function addressOf(subject: string): { readonly run: number; readonly actor: number } | null {
  const parts = subject.split(".")
  const [run, actor] = [Number(parts[4]), Number(parts[5])]
  return Number.isSafeInteger(run) && run < 2 ** 31 && Number.isSafeInteger(actor) ? { run, actor } : null
}
