/** How many requests a source should get at once: additive increase, multiplicative decrease. Pure. */
export interface Pace {
  readonly ceiling: number
  /** Fractional, so that a whole round of good answers adds one slot. */
  readonly window: number
  /** Counts decreases. Requests that left before the last one say nothing about the present limit. */
  readonly epoch: number
  /** The usual milliseconds per byte, by size class: a small answer is nearly all fixed cost. */
  readonly baselines: Readonly<Record<number, number>>
  readonly slowInARow: number
  /** Good answers still to come before the limit may rise again. */
  readonly hold: number
}

export type Signal =
  /** 429, 503 or a time-out. */
  | { readonly kind: "overload"; readonly epoch: number }
  /** An API answer, whose time shows how hard the source works. */
  | { readonly kind: "timed"; readonly epoch: number; readonly durationMs: number; readonly bytes: number }
  /** Anything else that the source served. */
  | { readonly kind: "served"; readonly epoch: number }

const SLOW_FACTOR = 3
/** The shortest answer that can count as slow. A shorter delay may be a pause of our own process. */
const MIN_SLOW_MS = 250
const SLOW_IN_A_ROW = 8
const HOLD_AFTER_SLOW = 16
const BASELINE_WEIGHT = 0.02

export const startPace = (ceiling: number): Pace => ({
  ceiling,
  window: ceiling,
  epoch: 0,
  baselines: {},
  slowInARow: 0,
  hold: 0,
})

export const limitOf = (pace: Pace): number => Math.floor(pace.window)

const decrease = (pace: Pace, factor: number): Pace => ({
  ...pace,
  window: Math.max(1, Math.floor(pace.window * factor)),
  epoch: pace.epoch + 1,
  slowInARow: 0,
})

const recover = (pace: Pace): Pace =>
  pace.hold > 0
    ? { ...pace, hold: pace.hold - 1 }
    : { ...pace, window: Math.min(pace.ceiling, pace.window + 1 / pace.window) }

export function adapt(pace: Pace, signal: Signal): Pace {
  if (signal.epoch !== pace.epoch) return pace
  if (signal.kind === "overload") return decrease(pace, 0.5)
  if (signal.kind === "served") return recover(pace)

  const bytes = Math.max(1024, signal.bytes)
  const sizeClass = Math.floor(Math.log2(bytes) / 2)
  const cost = Math.max(1, signal.durationMs) / bytes
  const baseline = pace.baselines[sizeClass] ?? cost
  // A geometric mean, which one outlier barely moves.
  const baselines = { ...pace.baselines, [sizeClass]: baseline * (cost / baseline) ** BASELINE_WEIGHT }
  const slow = signal.durationMs >= MIN_SLOW_MS && cost > baseline * SLOW_FACTOR
  if (!slow) return recover({ ...pace, baselines, slowInARow: 0 })
  if (pace.slowInARow + 1 < SLOW_IN_A_ROW) return { ...pace, baselines, slowInARow: pace.slowInARow + 1 }
  // The content may just cost more (a cold cache), so reset the baseline: only a further rise lowers the limit again.
  return { ...decrease(pace, 0.75), baselines: { [sizeClass]: cost }, hold: HOLD_AFTER_SLOW }
}
