import type { VNode } from "preact"
import type { CriticalPath, PathStep, Spent } from "#ledger/timeline/critical-path"
import { segmentsOf } from "#ledger/timeline/segments"
import { counted, worded } from "#protocol/words"
import { runPath } from "../data/address.ts"
import { useResource } from "../data/use-resource.ts"
import { duration, percent } from "../format.ts"
import { Legend } from "../ui/layout.tsx"
import { Loaded } from "../ui/states.tsx"
import { type Bar, Bars } from "./bars.tsx"
import type { TabProps } from "./tab.ts"

/** The part of an actor's life during which the run waited for it. */
function barOfStep({ actor, from, to }: PathStep): Bar {
  const cut = segmentsOf(actor, to).map((one) => ({ ...one, from: Math.max(one.from, from), to: Math.min(one.to, to) }))
  return { actor, segments: cut.filter((one) => one.to > one.from) }
}

function TimeSpent({ spent, isPush }: { spent: Spent; isPush: boolean }): VNode {
  const parts = Object.entries(spent).filter(([kind]) => !isPush || kind !== "source")
  const total = parts.reduce((sum, [, ms]) => sum + ms, 0) || 1
  const labels = parts.map(([kind, ms]) => [
    kind,
    `${worded(kind)} ${duration(ms)} (${Math.round((100 * ms) / total)}%)`,
  ])
  return (
    <div class="spent">
      <h2>Where the time went</h2>
      <div class="meter">
        {parts.map(([kind, ms]) => (
          <i key={kind} class={kind} style={{ width: percent(ms / total) }} />
        ))}
      </div>
      <Legend of={Object.fromEntries(labels)} />
    </div>
  )
}

export function CriticalPathTab({ run, everyMs }: TabProps): VNode {
  const path = useResource<CriticalPath>(runPath(run, "/path"), { everyMs })
  return (
    <Loaded from={path}>
      {({ spent, steps, stepCount, truncated, from }) => (
        <>
          <TimeSpent spent={spent} isPush={run.kind === "push"} />
          {steps.length > 0 && (
            <>
              <p class="toolbar muted">
                The chain that decided how long the {run.kind} took has {truncated && "more than "}
                {counted(stepCount, "step")}. Each had to wait for the one before it.
                {steps.length < stepCount && ` These are the ${steps.length} longest.`}
              </p>
              <Bars run={run} bars={steps.map(barOfStep)} zero={from} />
            </>
          )}
        </>
      )}
    </Loaded>
  )
}
