import type { VNode } from "preact"
import { worded } from "#protocol/words"

export type Tone = "good" | "live" | "warn" | "bad" | "cycle" | "plain"

const TONES: Readonly<Record<Exclude<Tone, "plain">, ReadonlyArray<string>>> = {
  good: ["done", "saved", "created", "updated", "resolved", "current", "added"],
  live: ["running", "stopping", "queued", "paused"],
  warn: ["warning", "missing", "forbidden", "pending", "no_body", "retry", "conflict"],
  bad: ["failed", "failure", "body_gone", "removed"],
  cycle: ["draft", "forced", "drafted"],
}

export const toneOf = (state: string): Tone =>
  (Object.entries(TONES).find(([, states]) => states.includes(state))?.[0] as Tone | undefined) ?? "plain"

/** A state of a run, an actor or a reference. */
export const Badge = ({ state, label }: { state: string; label?: string }): VNode => (
  <span class={`badge ${toneOf(state)}`}>{label ?? worded(state)}</span>
)
