import { Maximize, Minus, Plus } from "lucide-preact"
import type { VNode } from "preact"
import { useContext, useEffect, useRef, useState } from "preact/hooks"
import { counted } from "#protocol/words"
import type { PullGraph } from "#store/browse/graph"
import { CurrentTheme } from "../shell/theme.ts"
import { Notice } from "../ui/states.tsx"
import type { Drawing } from "./drawing.ts"

const ZOOM_STEP = 1.3

/** The picture of a graph. The graph library is loaded when the first one is shown. */
export function Canvas({ graph, onChoose }: { graph: PullGraph; onChoose: (uuid: string | null) => void }): VNode {
  const container = useRef<HTMLDivElement>(null)
  const choose = useRef(onChoose)
  choose.current = onChoose
  const [drawing, setDrawing] = useState<Drawing>()
  const [hasFailed, setFailed] = useState(false)

  useEffect(() => {
    const started = import("./drawing.ts").then(({ startDrawing }) =>
      container.current ? startDrawing(container.current, (uuid) => choose.current(uuid)) : undefined,
    )
    const settled = started.catch(() => void setFailed(true))
    void settled.then(setDrawing)
    return () => void settled.then((one) => one?.destroy())
  }, [])
  useEffect(() => drawing?.show(graph), [drawing, graph])
  useEffect(() => drawing?.restyle(), [useContext(CurrentTheme)])

  const controls = [
    { label: "Zoom in", Icon: Plus, act: () => drawing?.zoomBy(ZOOM_STEP) },
    { label: "Zoom out", Icon: Minus, act: () => drawing?.zoomBy(1 / ZOOM_STEP) },
    { label: "Fit the graph", Icon: Maximize, act: () => drawing?.fit() },
  ]
  const described = `${counted(graph.nodes.length, "entity", "entities")} and ${counted(graph.edges.length, "dependency", "dependencies")}`
  return (
    <div class="canvas-frame">
      {hasFailed && <Notice tone="bad">The graph library could not be loaded. Reload the page.</Notice>}
      <div ref={container} class="canvas" role="img" aria-busy={!drawing} aria-label={`A graph of ${described}`} />
      <div class="canvas-controls">
        {controls.map(({ label, Icon, act }) => (
          <button key={label} class="button quiet" aria-label={label} title={label} onClick={act}>
            <Icon />
          </button>
        ))}
      </div>
    </div>
  )
}
