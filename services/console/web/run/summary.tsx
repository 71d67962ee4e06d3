import { Check } from "lucide-preact"
import type { VNode } from "preact"
import type { Phase } from "#protocol/run"
import { number } from "#protocol/words"
import type { RunDetail } from "../../api/runs.ts"
import { duration } from "../format.ts"
import { Progress } from "../runs/progress.tsx"

type PhasesByStage = Readonly<Record<string, ReadonlyArray<Phase>>>

/** The phases of the ledger, under the stages that a user follows. */
const PULL_STAGES: PhasesByStage = {
  List: ["starting", "listing"],
  "Discover and save": ["importing"],
  "Break cycles": ["breaking"],
  Finalize: ["finalizing"],
  "Check and index": ["checking", "pruning", "linking", "indexing"],
}

const PUSH_STAGES: PhasesByStage = {
  "List and compare": ["starting", "listing"],
  "Save to the destination": ["importing"],
  "Break cycles": ["breaking"],
  Finalize: ["finalizing"],
}

function Stages({ run }: { run: RunDetail }): VNode {
  const isRunning = run.state === "running"
  return (
    <ol class="stages" aria-label="Phases">
      {Object.entries(run.kind === "push" ? PUSH_STAGES : PULL_STAGES).map(([name, phases]) => {
        const spans = run.phases.filter(({ phase }) => phases.includes(phase))
        const isCurrent = isRunning && phases.includes(run.phase)
        const isPassed = !isCurrent && spans.length > 0
        const unentered = isRunning ? "" : run.state === "done" ? "Not needed" : "Not reached"
        return (
          <li key={name} class={isPassed ? "passed" : undefined} aria-current={isCurrent ? "step" : undefined}>
            <span class="stage-mark">{isPassed && <Check />}</span>
            <strong>{name}</strong>
            <span class="muted">
              {spans.length > 0 ? duration(spans.reduce((sum, { from, to }) => sum + to - from, 0)) : unentered}
            </span>
          </li>
        )
      })}
    </ol>
  )
}

const FIGURES = [
  ["created", "Created", ""],
  ["updated", "Updated", ""],
  ["unchanged", "Unchanged", ""],
  ["deleted", "Deleted", ""],
  ["waited", "Waited", ""],
  ["drafts", "Drafts", "cycle-text"],
  ["conflicts", "Conflicts", "warn-text"],
  ["warnings", "Warnings", "warn-text"],
  ["failed", "Failed", "bad-text"],
  ["requests", "Requests", ""],
] as const

export const Summary = ({ run }: { run: RunDetail }): VNode => (
  <section class="card summary" aria-label="Summary">
    <Stages run={run} />
    {run.state === "running" && <Progress run={run} />}
    <dl class="figures">
      {FIGURES.filter(([key]) => key in run).map(([key, label, look]) => (
        <div key={key}>
          <dt>{label}</dt>
          <dd class={run[key] === 0 ? "zero" : look}>{number(run[key] ?? 0)}</dd>
        </div>
      ))}
    </dl>
  </section>
)
