import { Waypoints } from "lucide-preact"
import type { VNode } from "preact"
import { Link } from "wouter-preact"
import { number } from "#protocol/words"
import type { PullGraph } from "#store/browse/graph"
import { runPath, useViewState } from "../data/address.ts"
import { useResource } from "../data/use-resource.ts"
import type { TabProps } from "../run/tab.ts"
import { Legend } from "../ui/layout.tsx"
import { Empty, Loaded } from "../ui/states.tsx"
import { Canvas } from "./canvas.tsx"
import { Panel } from "./panel.tsx"

const MARKS = { "draft-node": "Draft", "cycle-edge": "On a cycle", "absent-node": "Missing or forbidden" }

export function GraphTab({ run, everyMs }: TabProps): VNode {
  const { query, change } = useViewState()
  const path = runPath(run, "/graph", { focus: query.focus, page: query.page })
  const graph = useResource<PullGraph>(path, { everyMs, keepPrevious: true })

  const view = (data: PullGraph): VNode => (
    <div class="graph">
      <div class="graph-picture">
        <Canvas graph={data} onChoose={(focus) => (focus || data.whole) && change({ focus, page: null })} />
        <div class="graph-caption">
          <Legend of={run.failed > 0 ? { ...MARKS, "failed-node": "Failed" } : MARKS} />
          {!data.whole && (
            <p class="muted">
              A neighbourhood: {data.nodes.length} of {number(run.entities)} entities. Choose one to move on
              {run.drafts > 0 && (
                <>
                  , or <Link href={runPath(run, "", { show: "drafts" })}>list the drafts</Link>
                </>
              )}
              .
            </p>
          )}
        </div>
      </div>
      <Panel run={run} graph={data} />
    </div>
  )
  function viewOrEmpty(data: PullGraph): VNode {
    if (data.nodes.length === 0) return <Empty icon={Waypoints} title="There are no entities to draw" />
    if (data.whole || query.focus || data.edges.length > 0) return view(data)
    return (
      <Empty icon={Waypoints} title="No dependencies were found to draw">
        <Link href={runPath(run)}>List the {number(run.entities)} entities</Link>
      </Empty>
    )
  }
  return <Loaded from={graph}>{viewOrEmpty}</Loaded>
}
