import * as Effect from "effect/Effect"
import type { Scope } from "effect/Scope"
import { kindOfSummary, type RunSummary } from "#protocol/run"
import { counted, number, phaseName } from "#protocol/words"
import { say } from "./output.ts"

const BAR_CHARS = 20
const LOG_EVERY_MS = 5000

export function progressLine(summary: RunSummary): string {
  const { phase, entities, open, paused, drafts, requests } = summary
  const done = `${number(entities - open)} of ${counted(entities, "entity", "entities")}`
  return `${phaseName(phase, kindOfSummary(summary))}: ${done}, ${number(paused)} paused, ${counted(drafts, "draft")}, ${counted(requests, "request")}`
}

/** On a terminal one line is kept up to date. Elsewhere a line is added for each phase, and every five seconds. */
export const showProgress: Effect.Effect<(summary: RunSummary) => void, never, Scope> = Effect.gen(function* () {
  const { stderr } = process
  if (stderr.isTTY) {
    yield* Effect.addFinalizer(() => Effect.sync(() => stderr.write("\r\x1b[K")))
    return (summary) => {
      const filled = Math.floor((BAR_CHARS * (summary.entities - summary.open)) / Math.max(summary.entities, 1))
      const line = `${"█".repeat(filled).padEnd(BAR_CHARS, "░")} ${progressLine(summary)}`
      stderr.write(`\r\x1b[K${line.slice(0, (stderr.columns || 80) - 1)}`)
    }
  }
  let [shownPhase, shownAt] = ["", 0]
  return (summary) => {
    if (summary.entities === 0 || summary.phase === "ended") return
    if (summary.phase === shownPhase && Date.now() - shownAt < LOG_EVERY_MS) return
    ;[shownPhase, shownAt] = [summary.phase, Date.now()]
    say(progressLine(summary))
  }
})
