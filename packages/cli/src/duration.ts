import * as Effect from "effect/Effect"
import { UsageError } from "#protocol/errors"

const UNIT_SECONDS: Readonly<Record<string, number>> = { d: 86_400, h: 3600, m: 60, s: 1 }
const MAX_SECONDS = 3650 * 86_400

const UNITS: ReadonlyArray<readonly [word: RegExp, seconds: number]> = [
  [/^(s|secs?|seconds?)$/i, 1],
  // A capital M often means months, which must not be read as minutes where the time says what to delete.
  [/^m$/, 60],
  [/^(mins?|minutes?)$/i, 60],
  [/^(h|hrs?|hours?)$/i, 3600],
  [/^(d|days?)$/i, 86_400],
  [/^(w|wks?|weeks?)$/i, 7 * 86_400],
]
const PART = /(\d{1,9}(?:\.\d{1,3})?) *([a-z]+) */gi

export const secondsInUnit = (word: string): number | undefined => UNITS.find(([unit]) => unit.test(word))?.[1]

/** Reads `90s`, `15 min`, `1h30m`, `1.5 hours` or `1w`. */
export function secondsOf(flag: string, text: string, least = 0): Effect.Effect<number, UsageError> {
  const parts = [...text.matchAll(PART)].map(([, amount, unit = ""]) => Number(amount) * (secondsInUnit(unit) ?? NaN))
  const isWhole = parts.length > 0 && text.replace(PART, "").trim() === ""
  const seconds = isWhole ? Math.round(parts.reduce((sum, part) => sum + part)) : NaN
  return seconds >= least && seconds <= MAX_SECONDS
    ? Effect.succeed(seconds)
    : new UsageError({
        field: flag,
        message: `--${flag}: must be a time such as 90s, 15 min, 1h30m, 30d or 1w, from ${least}s to ten years`,
      })
}

export function showSeconds(seconds: number): string {
  const [unit, size] = Object.entries(UNIT_SECONDS).find(([, size]) => seconds % size === 0) ?? ["s", 1]
  return `${seconds / size}${unit}`
}
