import type { ComponentChildren, VNode } from "preact"
import type { StoryEvent } from "#ledger/timeline/story"
import { withId, worded } from "#protocol/words"
import { duration } from "../format.ts"
import { toneOf } from "../ui/badge.tsx"
import { Names } from "../ui/entity-link.tsx"

const MAX_NAMES = 8

/** A step's heading, then the rest of its sentence. */
function wordsFor(step: StoryEvent, kind: string): readonly [string, ...ReadonlyArray<ComponentChildren>] {
  switch (step.step) {
    case "asked":
      if (!step.by) return ["Selected", `for the ${kind}`]
      return ["Asked for", "by ", <Names of={[step.by]} />, step.field && ` in ${step.field}`]
    case "started":
      return ["Started", step.worker && `on worker ${step.worker}`]
    case "fetched":
      return ["Fetched", kind === "push" ? "from the store" : "from the source"]
    case "paused":
      return ["Paused", step.count > 0 && "on ", <Names of={step.on.slice(0, MAX_NAMES)} count={step.count} />]
    case "parked":
      return ["Parked", "to wait as a ledger row only"]
    case "released":
      return ["Released", "by the report of ", <Names of={[step.by]} />]
    case "forced":
      return ["Forced to draft", "on the cycle ", <Names of={step.cycle} count={step.count} between=" → " />]
    case "drafted":
      return ["Saved as a draft", withId(step)]
    case "saved":
      return [worded(step.change ?? "saved"), withId(step)]
    case "finalized":
      return ["Finalized", "with all its IDs in place", step.finalizer && `, on ${step.finalizer}`]
    case "ended":
      return [worded(step.state), step.reason]
    default:
      return [worded(step.step), step.message]
  }
}

const stateOf = (step: StoryEvent): string =>
  step.step === "ended" ? step.state : step.step.replace("finalized", "saved")

export const Steps = ({
  steps,
  zero,
  kind,
}: {
  steps: ReadonlyArray<StoryEvent>
  zero: number
  kind: string
}): VNode => (
  <ol class="steps" aria-label="Steps">
    {steps.map((step, at) => {
      const [heading, ...rest] = wordsFor(step, kind)
      return (
        <li key={at} class={toneOf(stateOf(step))}>
          <time class="numeric muted" title={new Date(step.at).toISOString()}>
            +{duration(step.at - zero)}
          </time>
          <p>
            <strong>{heading}</strong> {rest}
          </p>
        </li>
      )
    })}
  </ol>
)
