import { Check } from "lucide-preact"
import type { VNode } from "preact"
import type { Phase } from "#protocol/run"
import { number } from "#protocol/words"
import type { PullDetail } from "../../api/pulls.ts"
import { duration } from "../format.ts"
import { Progress } from "../pulls/progress.tsx"

/** The phases of the ledger, under the five stages that a user follows. */
const STAGES: Readonly<Record<string, ReadonlyArray<Phase>>> = {
  List: ["starting", "listing"],
  "Discover and save": ["importing"],
  "Break cycles": ["breaking"],
  Finalize: ["finalizing"],
  "Check and index": ["checking", "pruning", "linking", "indexing"],
}

function Stages({ pull }: { pull: PullDetail }): VNode {
  const isRunning = pull.state === "running"
  return (
    <ol class="stages" aria-label="Phases">
      {Object.entries(STAGES).map(([name, phases]) => {
        const spans = pull.phases.filter(({ phase }) => phases.includes(phase))
        const isCurrent = isRunning && phases.includes(pull.phase)
        const isPassed = !isCurrent && spans.length > 0
        const unentered = isRunning ? "" : pull.state === "done" ? "Not needed" : "Not reached"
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
  ["warnings", "Warnings", "warn-text"],
  ["failed", "Failed", "bad-text"],
  ["requests", "Requests", ""],
] as const

export const Summary = ({ pull }: { pull: PullDetail }): VNode => (
  <section class="card summary" aria-label="Summary">
    <Stages pull={pull} />
    {pull.state === "running" && <Progress pull={pull} />}
    <dl class="figures">
      {FIGURES.map(([key, label, look]) => (
        <div key={key}>
          <dt>{label}</dt>
          <dd class={pull[key] === 0 ? "zero" : look}>{number(pull[key])}</dd>
        </div>
      ))}
    </dl>
  </section>
)
