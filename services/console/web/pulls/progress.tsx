import type { VNode } from "preact"
import { counted, number, phaseName } from "#protocol/words"
import type { PullView } from "../../api/pulls.ts"
import { percent } from "../format.ts"

/** How many of the entities that a running pull has met have ended, and how many are paused. */
export function Progress({ pull: { phase, entities, open, paused } }: { pull: PullView }): VNode {
  const done = entities - open
  const text = `${number(done)} of ${counted(entities, "entity", "entities")}`
  return (
    <div class="progress">
      <div class="progress-text">
        <strong>{phaseName(phase)}</strong>
        <span>{paused > 0 ? `${text}, ${number(paused)} paused` : text}</span>
      </div>
      <div class="meter" role="progressbar" aria-label={text} aria-valuenow={done} aria-valuemax={entities}>
        <i class="saving" style={{ width: percent(done / (entities || 1)) }} />
        <i class="waiting" style={{ width: percent(paused / (entities || 1)) }} />
      </div>
    </div>
  )
}
