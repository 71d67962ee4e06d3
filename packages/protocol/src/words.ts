import type { Phase } from "./run.ts"

export const number = (value: number): string => value.toLocaleString("en-US")

export const counted = (count: number, one: string, many = `${one}s`): string =>
  `${number(count)} ${count === 1 ? one : many}`

/** `not_followed` as `Not followed`. */
export const worded = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1).replaceAll("_", " ")

const PHASE_NAMES: Partial<Record<Phase, string>> = {
  breaking: "Breaking cycles",
  finalizing: "Finalizing drafts",
  checking: "Checking for edits",
}

/** A push passes through a pull's phases, but it imports nothing. */
export const phaseWord = (phase: Phase, kind: string): string =>
  kind === "push" && phase === "importing" ? "saving" : phase

export const phaseName = (phase: Phase, kind: string): string => PHASE_NAMES[phase] ?? worded(phaseWord(phase, kind))

/** Such as "from old" for a pull, and "to new" for a push. */
export const direction = ({ kind, remote }: { readonly kind: string; readonly remote: string }): string =>
  `${kind === "push" ? "to" : "from"} ${remote}`

export const pluralOf = (kind: string): string => (kind === "push" ? "pushes" : `${kind}s`)

/** The ID that a save gave an entity, if any. */
export const withId = (ids: { readonly localId: number | null; readonly destinationId?: number | null }): string =>
  ids.destinationId ? `with destination ID ${ids.destinationId}` : ids.localId ? `with local ID ${ids.localId}` : ""

const UNITS = ["kB", "MB", "GB", "TB"]

export function size(bytes: number): string {
  if (bytes < 1000) return counted(bytes, "byte")
  const power = Math.min(Math.floor(Math.log10(bytes) / 3), UNITS.length)
  return `${(bytes / 1000 ** power).toFixed(1)} ${UNITS[power - 1]}`
}
