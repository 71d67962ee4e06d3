import * as Effect from "effect/Effect"
import { UsageError } from "#protocol/errors"

const UNIT_SECONDS: Readonly<Record<string, number>> = { d: 86_400, h: 3600, m: 60, s: 1 }
const MAX_SECONDS = 3650 * 86_400

/** Reads `90s`, `15m`, `6h` or `30d`. */
export function secondsOf(flag: string, text: string, least = 0): Effect.Effect<number, UsageError> {
  const [, amount, unit] = /^(\d{1,9}) ?([smhd])$/.exec(text.trim()) ?? []
  const seconds = Number(amount) * (UNIT_SECONDS[unit ?? ""] ?? NaN)
  return seconds >= least && seconds <= MAX_SECONDS
    ? Effect.succeed(seconds)
    : new UsageError({
        field: flag,
        message: `--${flag}: must be a time such as 90s, 15m, 6h or 30d, from ${least}s to ten years`,
      })
}

export function showSeconds(seconds: number): string {
  const [unit, size] = Object.entries(UNIT_SECONDS).find(([, size]) => seconds % size === 0) ?? ["s", 1]
  return `${seconds / size}${unit}`
}
