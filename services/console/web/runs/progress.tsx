import type { VNode } from "preact"
import { counted, number, phaseName } from "#protocol/words"
import type { RunView } from "../../api/runs.ts"
import { percent } from "../format.ts"

/** How many of the entities that a run has met have ended, and how many are paused. */
export function Progress({ run: { kind, phase, entities, open, paused } }: { run: RunView }): VNode {
  const done = entities - open
  const text = `${number(done)} of ${counted(entities, "entity", "entities")}`
  return (
    <div class="progress">
      <div class="progress-text">
        <strong>{phaseName(phase, kind)}</strong>
        <span>{paused > 0 ? `${text}, ${number(paused)} paused` : text}</span>
      </div>
      <div class="meter" role="progressbar" aria-label={text} aria-valuenow={done} aria-valuemax={entities}>
        <i class="saving" style={{ width: percent(done / (entities || 1)) }} />
        <i class="waiting" style={{ width: percent(paused / (entities || 1)) }} />
      </div>
    </div>
  )
}
