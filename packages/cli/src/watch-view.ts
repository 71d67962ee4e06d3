import * as Effect from "effect/Effect"
import type { Scope } from "effect/Scope"
import type { Run } from "#ledger/runs"
import type { TimedNote, Wait } from "#ledger/timeline/live"
import type { PhaseSpan } from "#ledger/timeline/phases"
import type { RunSummary } from "#protocol/run"
import { printable, shorten } from "#protocol/text"
import { direction } from "#protocol/words"
import { nameOf } from "./entity-name.ts"
import { print, printJson, write } from "./output.ts"
import { progressLine } from "./progress.ts"
import { phaseLine } from "./trace-text.ts"
import { BAR_CHARS, showMs } from "./waterfall.ts"

export interface Snapshot extends RunSummary {
  /** Whether a coordinator is at work on the run. */
  readonly held: boolean
  readonly phases: ReadonlyArray<PhaseSpan>
  readonly waits: ReadonlyArray<Wait>
  /** The notes written since the previous snapshot. */
  readonly notes: ReadonlyArray<TimedNote>
}

export type View = (snapshot: Snapshot) => Effect.Effect<void>

const noteLine = ({ level, entity, message }: TimedNote): string =>
  `${level.padEnd(7)}  ${entity ? `${nameOf(entity)}: ` : ""}${message}`

const idleLines = ({ kind, name }: Run, { held, state }: Snapshot): ReadonlyArray<string> =>
  held || state !== "running" ? [] : [`Nothing is working on this ${kind}. Finish it with: ferry resume ${name}`]

/** Shows only the snapshots in which something changed. */
function onChange(show: View): View {
  let shown = ""
  return (snapshot) => {
    const now = progressLine(snapshot) + snapshot.held
    if (now === shown && snapshot.notes.length === 0) return Effect.void
    shown = now
    return show(snapshot)
  }
}

function panelLines(run: Run, snapshot: Snapshot): ReadonlyArray<string> {
  const { entities, open, phases, waits } = snapshot
  const filled = Math.floor((BAR_CHARS * (entities - open)) / Math.max(entities, 1))
  const waitLine = (wait: Wait): string =>
    `${showMs(wait.waitingMs).padStart(9)}  ${nameOf(wait)} ${wait.on ? `waits for ${nameOf(wait.on)}, ${wait.on.state}` : "is about to save"}`
  return [
    `${"█".repeat(filled).padEnd(BAR_CHARS, "░")} ${run.name} ${direction(run)}`,
    progressLine(snapshot),
    `By phase: ${phaseLine(phases, run.kind)}`,
    ...idleLines(run, snapshot),
    ...waits.map(waitLine),
  ]
}

/** Notes scroll by, above a panel that is drawn again in place. */
const panel = Effect.fnUntraced(function* (run: Run): Effect.fn.Return<View, never, Scope> {
  let height = 0
  const erase = (): string => (height > 0 ? `\x1b[${height}F\x1b[J` : "")
  yield* Effect.addFinalizer(() => write(erase()))
  return (snapshot) => {
    const { columns, rows } = process.stdout
    const lines = panelLines(run, snapshot).slice(0, (rows || 24) - 1)
    const notes = snapshot.notes.map((note) => `${printable(noteLine(note))}\n`).join("")
    const drawn = lines.map((line) => `${shorten(printable(line), (columns || 80) - 1)}\n`).join("")
    // Wrapping is off for the panel: wide characters in a label would otherwise add lines that are never erased.
    const text = `${erase()}${notes}\x1b[?7l${drawn}\x1b[?7h`
    height = lines.length
    return write(text)
  }
})

export function openView(run: Run, json: boolean): Effect.Effect<View, never, Scope> {
  if (json) return Effect.sync(() => onChange(printJson))
  if (process.stdout.isTTY) return panel(run)
  return Effect.sync(() =>
    onChange((now) => print(...now.notes.map(noteLine), progressLine(now), ...idleLines(run, now))),
  )
}
