import type { TimedActor } from "./actors.ts"

/** `draft` lasts from the first save to the finalizer's. */
export type SegmentKind = "queued" | "source" | "waiting" | "saving" | "draft"

/** One bar of a waterfall. Times are in milliseconds since 1970. */
export interface Segment {
  readonly kind: SegmentKind
  readonly from: number
  readonly to: number
}

/** When an actor first had its ID, or knew that it never would. */
export const reportTime = (actor: TimedActor): number | null => actor.draftedAt ?? actor.endedAt

/** A file's body is downloaded as the first part of its save, and is nearly all of it. */
const downloads = ({ type, change }: TimedActor): boolean =>
  type?.startsWith("file--") === true && (change === "created" || change === "updated")

/** An actor's life without gaps or overlaps. One that has not ended is drawn up to `now`. Needs no database. */
export function segmentsOf(actor: TimedActor, now: number): ReadonlyArray<Segment> {
  const end = Math.max(actor.endedAt ?? now, actor.askedAt)
  const reported = reportTime(actor) ?? end
  const marks: ReadonlyArray<readonly [SegmentKind, number | null]> = [
    ["queued", actor.startedAt ?? end],
    // An entity that is missing or failed never has a document, and all its time went into asking for one.
    ["source", actor.fetchedAt ?? (actor.reason !== null && actor.pausedAt === null ? end : null)],
    ["saving", actor.pausedAt],
    ["waiting", actor.pausedAt && (actor.releasedAt ?? reported)],
    [downloads(actor) ? "source" : "saving", reported],
    ["draft", end],
  ]
  const segments: Array<Segment> = []
  let from = actor.askedAt
  for (const [kind, until] of marks) {
    // Starts and fetches are timed by the worker's clock, the rest by the database's.
    const to = Math.min(until ?? from, end)
    if (to <= from) continue
    // A push reads from the store, so none of its time is the source's.
    segments.push({ kind: kind === "source" && actor.kind === "push" ? "saving" : kind, from, to })
    from = to
  }
  return segments
}
