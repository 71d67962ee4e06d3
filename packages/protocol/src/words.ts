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

export const phaseName = (phase: Phase): string => PHASE_NAMES[phase] ?? worded(phase)
