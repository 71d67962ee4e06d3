import type { Run } from "#ledger/runs"
import type { TimedActor } from "#ledger/timeline/actors"
import type { CriticalPath, PathStep, Spent } from "#ledger/timeline/critical-path"
import type { PhaseSpan } from "#ledger/timeline/phases"
import { segmentsOf } from "#ledger/timeline/segments"
import type { ActorName, Story, StoryEvent } from "#ledger/timeline/story"
import type { EntityUrls } from "#ledger/timeline/urls"
import type { Phase } from "#protocol/run"
import { counted, direction, number, phaseWord, withId } from "#protocol/words"
import { nameOf } from "./entity-name.ts"
import { table } from "./output.ts"
import { titleOf } from "./report.ts"
import { bar, clip, legendOf, showMs } from "./waterfall.ts"

const NAMES_IN_STEP = 3
const NAMES_IN_CYCLE = 8
const BARS_OF_DEPENDENCIES = 12

const indented = (lines: ReadonlyArray<string>): ReadonlyArray<string> => lines.map((line) => `  ${line}`)

function some(names: ReadonlyArray<ActorName>, count: number, most: number): ReadonlyArray<string> {
  const shown = names.slice(0, most).map(nameOf)
  return count > shown.length ? [...shown, `${number(count - shown.length)} more`] : shown
}

function detailOf(step: StoryEvent, kind: string): string {
  switch (step.step) {
    case "asked":
      return step.by ? `by ${nameOf(step.by)}, in ${step.field} (${step.via})` : `by the ${kind}'s selection`
    case "started":
      return step.worker ? `on worker ${step.worker}` : ""
    case "fetched":
      return kind === "push" ? "from the store" : "from the source"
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
      return withId(step)
    case "saved":
      return `${withId(step)} (${step.change})`.trim()
    case "finalized":
      return step.finalizer ? `on finalizer ${step.finalizer}` : `as the ${kind} stopped`
    case "ended":
      return `as ${step.state}${step.reason ? `: ${step.reason}` : ""}`
    default:
      return step.message
  }
}

const outcomeOf = ({ state, change }: TimedActor): string => (change === "conflict" ? "in conflict" : state)

const lifetime = (actor: TimedActor, now: number): string => showMs(Math.max(0, (actor.endedAt ?? now) - actor.askedAt))

/** One actor's steps, then its bar among those of its dependencies. */
export function storyLines(
  { actor, steps, dependencies, dependencyCount }: Story,
  run: Run,
  urls?: EntityUrls,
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
    return row(one, `  ${nameOf(one)}`, outcomeOf(one) + role)
  })
  return [
    `${nameOf(actor)}${actor.label ? ` ${actor.uuid}` : ""}`,
    `${titleOf(run)}${run.kind === "push" ? ` ${direction(run)}` : ""}: ${outcomeOf(actor)} after ${lifetime(actor, now)}${actor.round > 0 ? ", read again after an edit at the source" : ""}`,
    ...(urls?.sourceUrl ? [`Source:      ${urls.sourceUrl}`] : []),
    ...(urls?.destinationUrl ? [`Destination: ${urls.destinationUrl}`] : []),
    "",
    ...indented(
      table(
        steps.map((step) => [
          `+${showMs(Math.max(0, step.at - actor.askedAt))}`.padStart(8),
          step.step,
          detailOf(step, run.kind),
        ]),
      ),
    ),
    "",
    ...indented(table([row(actor, nameOf(actor), outcomeOf(actor)), ...bars])),
    ...(dependencyCount > shown.length
      ? [`  and ${counted(dependencyCount - shown.length, "more dependency", "more dependencies")}`]
      : []),
    `  ${legendOf(run.kind)}`,
  ]
}

/** The time in each phase, in the order that they first came. */
export function phaseLine(phases: ReadonlyArray<PhaseSpan>, kind: string): string {
  const totals = new Map<Phase, number>()
  for (const { phase, from, to } of phases) totals.set(phase, (totals.get(phase) ?? 0) + to - from)
  return [...totals].map(([phase, ms]) => `${phaseWord(phase, kind)} ${showMs(ms)}`).join(", ")
}

type Shares = ReadonlyArray<readonly [keyof Spent, meaning: string]>

const WAITING = ["waiting", "for a turn, a message or the coordinator"] as const

const SHARES_OF_PULL: Shares = [
  ["source", "listing, fetching and downloading"],
  WAITING,
  ["saving", "processors, the ledger and the store"],
  ["other", "linking and indexing"],
]

const SHARES_OF_PUSH: Shares = [
  WAITING,
  ["saving", "rewriting, uploading and saving to the destination"],
  ["other", "reading the store, and asking the destination what it has"],
]

function milestoneOf({ until, actor }: PathStep): string {
  if (until === "discovered") return "found its dependencies"
  return until === "finalized" ? until : actor.draftedAt === null ? actor.state : "drafted"
}

/** Where a run's time went, its critical path, and its slowest actors. */
export function pathLines(run: Run, path: CriticalPath, slowest: ReadonlyArray<TimedActor>): ReadonlyArray<string> {
  const total = Math.max(path.to - path.from, 1)
  const isPush = run.kind === "push"
  const shares = (isPush ? SHARES_OF_PUSH : SHARES_OF_PULL).map(([kind, meaning]) => [
    kind,
    showMs(path.spent[kind]).padStart(7),
    `${Math.round((100 * path.spent[kind]) / total)}%`.padStart(4),
    meaning,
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
    `${titleOf(run)} ${direction(run)}: ${run.state === "running" ? phaseWord(run.phase, run.kind) : run.state} after ${showMs(total)}`,
    ...(run.error ? [`  ${run.error}`] : []),
    "",
    "Where the time went",
    ...indented(table(shares)),
    `  By phase: ${phaseLine(path.phases, run.kind)}`,
    ...(steps.length === 0
      ? []
      : [
          "",
          `Critical path: ${count}${path.stepCount > steps.length ? `, of which these ${steps.length} took longest` : ""}`,
          ...indented([...table(steps), legendOf(run.kind)]),
        ]),
    ...(slow.length === 0
      ? []
      : [
          "",
          `Slowest actors. Follow one with: ferry trace UUID${isPush ? ` --push ${run.name}` : ""}`,
          ...indented(table(slow)),
        ]),
  ]
}
