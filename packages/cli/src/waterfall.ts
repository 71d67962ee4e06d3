import type { Segment, SegmentKind } from "#ledger/timeline/segments"

export const BAR_CHARS = 32

const MARKS: Record<SegmentKind, string> = { queued: "·", source: "▒", waiting: "─", saving: "█", draft: "░" }

/** A push never waits for a source. */
export const legendOf = (runKind: string): string =>
  Object.entries(MARKS)
    .filter(([kind]) => runKind !== "push" || kind !== "source")
    .map(([kind, mark]) => `${mark} ${kind}`)
    .join("   ")

/** Milliseconds, with about three digits. */
export function showMs(ms: number): string {
  if (ms < 999.5) return `${Math.round(ms)} ms`
  if (ms < 100_000) return `${(ms / 1000).toFixed(ms < 10_000 ? 2 : 1)} s`
  const seconds = Math.round(ms / 1000)
  return `${Math.floor(seconds / 60)} min ${seconds % 60} s`
}

export type Interval = Pick<Segment, "from" | "to">

/** Draws segments on the scale of `window`. A cell shows the segment that fills most of it. */
export function bar(segments: ReadonlyArray<Segment>, window: Interval): string {
  const cellMs = Math.max(window.to - window.from, 1) / BAR_CHARS
  const cells = Array.from({ length: BAR_CHARS }, (_, at) => {
    const start = window.from + at * cellMs
    const share = ({ from, to }: Interval): number => Math.min(to, start + cellMs) - Math.max(from, start)
    const [most] = segments.filter((one) => share(one) > 0).sort((a, b) => share(b) - share(a))
    return most ? MARKS[most.kind] : " "
  })
  return `│${cells.join("")}│`
}

/** The part of `segments` that lies in `window`. */
export const clip = (segments: ReadonlyArray<Segment>, window: Interval): ReadonlyArray<Segment> =>
  segments.map(({ kind, from, to }) => ({ kind, from: Math.max(from, window.from), to: Math.min(to, window.to) }))
