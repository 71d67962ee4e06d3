import { History, Waypoints } from "lucide-preact"
import type { VNode } from "preact"
import { Link } from "wouter-preact"
import type { RunStory } from "../../api/actors.ts"
import type { RunRef } from "../../api/runs.ts"
import { SiteLinks } from "../ui/site-links.tsx"
import { counted, direction } from "#protocol/words"
import type { EntityView } from "../../api/entities.ts"
import { runPath, useViewState } from "../data/address.ts"
import { useResource } from "../data/use-resource.ts"
import { moment } from "../format.ts"
import { barOf, Bars, legendOf } from "../run/bars.tsx"
import { Legend } from "../ui/layout.tsx"
import { Empty, Loaded } from "../ui/states.tsx"
import { Steps } from "./steps.tsx"

function Told({
  run,
  story: { actor, steps, dependencies, dependencyCount },
}: {
  run: RunRef
  story: RunStory
}): VNode {
  const bars = [actor, ...dependencies].map((one) => barOf(one, Date.now()))
  const zero = Math.min(...bars.map((bar) => bar.actor.askedAt))
  return (
    <>
      <Steps steps={steps} zero={zero} kind={run.kind} />
      <div class="toolbar divided">
        <h2>
          {dependencyCount === 0
            ? "No dependencies"
            : `With its ${counted(dependencyCount, "dependency", "dependencies")}`}
        </h2>
        {dependencies.length < dependencyCount && <p class="muted">The {dependencies.length} last to report</p>}
        <Legend of={legendOf(run)} />
      </div>
      <Bars run={run} bars={bars} zero={zero} />
    </>
  )
}

function InRun({ entity, run, everyMs }: { entity: EntityView; run: RunRef; everyMs: number | undefined }): VNode {
  const { change } = useViewState()
  const story = useResource<RunStory>(runPath(run, `/actors/${entity.uuid}`), { everyMs })
  const actors = [...entity.actors, ...entity.pushes].sort((a, b) => b.pullId - a.pullId)
  function choose(name: string): void {
    const { kind } = actors.find((actor) => actor.run === name) ?? run
    change({ pull: null, push: null, [kind]: name })
  }
  return (
    <>
      <div class="toolbar">
        <select aria-label="Pull or push" value={run.name} onChange={(event) => choose(event.currentTarget.value)}>
          {actors.every((actor) => actor.run !== run.name) && <option>{run.name}</option>}
          {actors.map((actor) => (
            <option key={actor.run} value={actor.run}>
              {actor.run} · {actor.kind} {direction(actor)} · {actor.change ?? actor.state} · {moment(actor.askedAt)}
            </option>
          ))}
        </select>
        <Link class="button" href={runPath(run, "/graph", { focus: entity.uuid })}>
          <Waypoints /> Show in the graph
        </Link>
        <Link href={runPath(run)}>Open the {run.kind}</Link>
        {story.data && <SiteLinks of={story.data} />}
      </div>
      <Loaded from={story}>{(data) => <Told run={run} story={data} />}</Loaded>
    </>
  )
}

export function Timeline({ entity, everyMs }: { entity: EntityView; everyMs: number | undefined }): VNode {
  const { pull, push } = useViewState().query
  const latest = entity.actors[0] ?? entity.pushes[0]
  const name = push ?? pull ?? latest?.run
  const kind = push ? "push" : pull ? "pull" : latest?.kind
  if (kind && name) return <InRun entity={entity} run={{ kind, name }} everyMs={everyMs} />
  return (
    <Empty icon={History} title="No timeline is left">
      <p>The pulls that met this entity have been cleared from the ledger.</p>
    </Empty>
  )
}
