import { History, Waypoints } from "lucide-preact"
import type { VNode } from "preact"
import { Link } from "wouter-preact"
import type { Story } from "#ledger/timeline/story"
import { counted } from "#protocol/words"
import type { EntityView } from "../../api/entities.ts"
import { pullPath, useViewState } from "../data/address.ts"
import { useResource } from "../data/use-resource.ts"
import { moment } from "../format.ts"
import { barOf, Bars, SEGMENT_NAMES } from "../pull/bars.tsx"
import { Legend } from "../ui/layout.tsx"
import { Empty, Loaded } from "../ui/states.tsx"
import { Steps } from "./steps.tsx"

function Told({ pull, story: { actor, steps, dependencies, dependencyCount } }: { pull: string; story: Story }): VNode {
  const bars = [actor, ...dependencies].map((one) => barOf(one, Date.now()))
  const zero = Math.min(...bars.map((bar) => bar.actor.askedAt))
  return (
    <>
      <Steps steps={steps} zero={zero} />
      <div class="toolbar divided">
        <h2>
          {dependencyCount === 0
            ? "No dependencies"
            : `With its ${counted(dependencyCount, "dependency", "dependencies")}`}
        </h2>
        {dependencies.length < dependencyCount && <p class="muted">The {dependencies.length} last to report</p>}
        <Legend of={SEGMENT_NAMES} />
      </div>
      <Bars pull={pull} bars={bars} zero={zero} />
    </>
  )
}

function InPull({ entity, pull, everyMs }: { entity: EntityView; pull: string; everyMs: number | undefined }): VNode {
  const { change } = useViewState()
  const story = useResource<Story>(pullPath(pull, `/actors/${entity.uuid}`), { everyMs })
  return (
    <>
      <div class="toolbar">
        <select aria-label="Pull" value={pull} onChange={(event) => change({ pull: event.currentTarget.value })}>
          {entity.actors.every((actor) => actor.pull !== pull) && <option>{pull}</option>}
          {entity.actors.map((actor) => (
            <option key={actor.pull} value={actor.pull}>
              {actor.pull} · {actor.change ?? actor.state} · {moment(actor.askedAt)}
            </option>
          ))}
        </select>
        <Link class="button" href={pullPath(pull, "/graph", { focus: entity.uuid })}>
          <Waypoints /> Show in the graph
        </Link>
        <Link href={pullPath(pull)}>Open the pull</Link>
      </div>
      <Loaded from={story}>{(data) => <Told pull={pull} story={data} />}</Loaded>
    </>
  )
}

export function Timeline({ entity, everyMs }: { entity: EntityView; everyMs: number | undefined }): VNode {
  const pull = useViewState().query.pull ?? entity.actors[0]?.pull
  if (pull) return <InPull entity={entity} pull={pull} everyMs={everyMs} />
  return (
    <Empty icon={History} title="No timeline is left">
      <p>The pulls that met this entity have been cleared from the ledger.</p>
    </Empty>
  )
}
