import * as z from "zod"

export const RunId = z
  .string()
  .regex(/^[A-Za-z0-9][\w-]{0,99}$/, "must be up to 100 letters, digits, dashes and underscores")

/** The options that every kind of run has. */
export interface RunOptions {
  readonly dryRun: boolean
  readonly strict: boolean
  /** How many steps from the selection dependencies are followed. */
  readonly depth?: number | undefined
}

export type RunState = "running" | "done" | "failed" | "cancelled"

export const PHASES = [
  "starting",
  "listing",
  "importing",
  "breaking",
  "finalizing",
  "checking",
  "pruning",
  "linking",
  "indexing",
  "ended",
] as const
export type Phase = (typeof PHASES)[number]

export type ActorState =
  "listed" | "queued" | "paused" | "draft" | "saved" | "skipped" | "missing" | "forbidden" | "failed"

export type Change = "created" | "updated" | "unchanged" | "deleted" | "conflict"

export interface Counts {
  readonly created: number
  readonly updated: number
  readonly unchanged: number
  readonly deleted: number
  readonly drafts: number
  /** Only in a kind of run that can have any. */
  readonly conflicts?: number
  readonly failed: number
  readonly warnings: number
  /** Entities that the run has met, and of those: not yet at rest, and waiting now. */
  readonly entities: number
  readonly open: number
  readonly paused: number
  /** Entities that had to wait at some time. */
  readonly waited: number
}

export const NO_COUNTS: Counts = {
  ...{ created: 0, updated: 0, unchanged: 0, deleted: 0, drafts: 0, failed: 0, warnings: 0 },
  ...{ entities: 0, open: 0, paused: 0, waited: 0 },
}

/** How a run stands, in JSON output and events. The run's ID comes first, under the name of its kind. */
export interface RunSummary extends Counts {
  readonly remote: string
  readonly state: RunState
  readonly phase: Phase
  readonly dryRun: boolean
  readonly requests: number
  readonly error: string | null
  readonly startedAt: string
  readonly endedAt: string | null
}

export const isBefore = (phase: Phase, other: Phase): boolean => PHASES.indexOf(phase) < PHASES.indexOf(other)

/** The counts of a run that has done nothing. */
export const noCountsOf = (kind: string): Counts => (kind === "push" ? { ...NO_COUNTS, conflicts: 0 } : NO_COUNTS)

export const kindOfSummary = (summary: RunSummary): string => ("push" in summary ? "push" : "pull")
