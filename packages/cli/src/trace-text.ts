import type { Run } from "#ledger/runs"
import type { TimedActor } from "#ledger/timeline/actors"
import type { CriticalPath, PathStep } from "#ledger/timeline/critical-path"
import type { PhaseSpan } from "#ledger/timeline/phases"
import { segmentsOf } from "#ledger/timeline/segments"
import type { ActorName, Story, StoryEvent } from "#ledger/timeline/story"
import { counted, number } from "#protocol/words"
import { table } from "./output.ts"
import { nameOf } from "./report.ts"
import { bar, clip, LEGEND, showMs } from "./waterfall.ts"

const NAMES_IN_STEP = 3
const NAMES_IN_CYCLE = 8
const BARS_OF_DEPENDENCIES = 12

const indented = (lines: ReadonlyArray<string>): ReadonlyArray<string> => lines.map((line) => `  ${line}`)

function some(names: ReadonlyArray<ActorName>, count: number, most: number): ReadonlyArray<string> {
  const shown = names.slice(0, most).map(nameOf)
  return count > shown.length ? [...shown, `${number(count - shown.length)} more`] : shown
}

const localId = (id: number | null): string => (id ? `with local ID ${id}` : "")

function detailOf(step: StoryEvent): string {
  switch (step.step) {
    case "asked":
      return step.by ? `by ${nameOf(step.by)}, in ${step.field} (${step.via})` : "by the pull's selection"
    case "started":
      return step.worker ? `on worker ${step.worker}` : ""
    case "fetched":
      return "from the source"
    case "paused":
      return step.count > 0 ? `on ${some(step.on, step.count, NAMES_IN_STEP).join(", ")}` : ""
    case "parked":
      return "in the ledger, to free its fiber"
    case "released":
      return `by ${nameOf(step.by)}${step.by.state === "saved" ? "" : `, ${step.by.state}`}`
    case "forced": {
      const round = [...some(step.cycle, step.count, NAMES_IN_CYCLE), ...step.cycle.slice(0, 1).map(nameOf)]
      return `to draft, on the cycle ${round.join(" > ")}`
    }
    case "drafted":
      return localId(step.localId)
    case "saved":
      return `${localId(step.localId)} (${step.change})`.trim()
    case "finalized":
      return step.finalizer ? `on finalizer ${step.finalizer}` : "as the pull stopped"
    case "ended":
      return `as ${step.state}${step.reason ? `: ${step.reason}` : ""}`
    default:
      return step.message
  }
}

const lifetime = (actor: TimedActor, now: number): string => showMs(Math.max(0, (actor.endedAt ?? now) - actor.askedAt))

/** One actor's steps, then its bar among those of its dependencies. */
export function storyLines(
  { actor, steps, dependencies, dependencyCount }: Story,
  pull: string,
): ReadonlyArray<string> {
  const now = Date.now()
  const shown = dependencies.slice(0, BARS_OF_DEPENDENCIES)
  const window = { from: actor.askedAt, to: actor.endedAt ?? now }
  const row = (one: TimedActor, name: string, remark: string): ReadonlyArray<string> => [
    bar(segmentsOf(one, now), window),
    lifetime(one, now).padStart(7),
    name,
    remark,
  ]
  const bars = shown.map((one) => {
    const role = one.id === actor.releasedBy ? ", awaited longest" : one.awaited ? ", awaited" : ""
    return row(one, `  ${nameOf(one)}`, one.state + role)
  })
  return [
    `${nameOf(actor)}${actor.label ? ` ${actor.uuid}` : ""}`,
    `Pull ${pull}: ${actor.state} after ${lifetime(actor, now)}${actor.round > 0 ? ", read again after an edit at the source" : ""}`,
    "",
    ...indented(
      table(
        steps.map((step) => [
          `+${showMs(Math.max(0, step.at - actor.askedAt))}`.padStart(8),
          step.step,
          detailOf(step),
        ]),
      ),
    ),
    "",
    ...indented(table([row(actor, nameOf(actor), actor.state), ...bars])),
    ...(dependencyCount > shown.length
      ? [`  and ${counted(dependencyCount - shown.length, "more dependency", "more dependencies")}`]
      : []),
    `  ${LEGEND}`,
  ]
}

/** The time in each phase, in the order that they first came. */
export function phaseLine(phases: ReadonlyArray<PhaseSpan>): string {
  const totals = new Map<string, number>()
  for (const { phase, from, to } of phases) totals.set(phase, (totals.get(phase) ?? 0) + to - from)
  return [...totals].map(([phase, ms]) => `${phase} ${showMs(ms)}`).join(", ")
}

const MEANING = {
  source: "listing, fetching and downloading",
  waiting: "for a turn, a message or the coordinator",
  saving: "processors, the ledger and the store",
  other: "linking and indexing",
} as const

function milestoneOf({ until, actor }: PathStep): string {
  if (until === "discovered") return "found its dependencies"
  return until === "finalized" ? until : actor.draftedAt === null ? actor.state : "drafted"
}

/** Where a pull's time went, its critical path, and its slowest actors. */
export function pathLines(pull: Run, path: CriticalPath, slowest: ReadonlyArray<TimedActor>): ReadonlyArray<string> {
  const total = Math.max(path.to - path.from, 1)
  const shares = (["source", "waiting", "saving", "other"] as const).map((kind) => [
    kind,
    showMs(path.spent[kind]).padStart(7),
    `${Math.round((100 * path.spent[kind]) / total)}%`.padStart(4),
    MEANING[kind],
  ])
  const steps = path.steps.map((step) => [
    bar(clip(segmentsOf(step.actor, path.to), step), path),
    showMs(step.to - step.from).padStart(7),
    milestoneOf(step),
    nameOf(step.actor),
  ])
  const slow = slowest.map((actor) => [
    showMs((actor.endedAt ?? path.to) - (actor.startedAt ?? actor.askedAt)).padStart(7),
    actor.uuid,
    nameOf(actor) + (actor.retries > 0 ? `, ${counted(actor.retries, "retry", "retries")}` : ""),
  ])
  const count = `${path.truncated ? "more than " : ""}${counted(path.stepCount, "step")}`
  return [
    `Pull ${pull.name} from ${pull.remote}: ${pull.state === "running" ? pull.phase : pull.state} after ${showMs(total)}`,
    ...(pull.error ? [`  ${pull.error}`] : []),
    "",
    "Where the time went",
    ...indented(table(shares)),
    `  By phase: ${phaseLine(path.phases)}`,
    ...(steps.length === 0
      ? []
      : [
          "",
          `Critical path: ${count}${path.stepCount > steps.length ? `, of which these ${steps.length} took longest` : ""}`,
          ...indented([...table(steps), LEGEND]),
        ]),
    ...(slow.length === 0 ? [] : ["", "Slowest actors. Follow one with: ferry trace UUID", ...indented(table(slow))]),
  ]
}
