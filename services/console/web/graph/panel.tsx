import { ArrowLeft, CornerLeftUp, Ellipsis } from "lucide-preact"
import type { VNode } from "preact"
import type { RunRef } from "../../api/runs.ts"
import { useEffect, useRef } from "preact/hooks"
import { Link } from "wouter-preact"
import type { PullGraph } from "#store/browse/graph"
import type { GraphNode } from "#store/browse/neighbours"
import { entityPath, runPath, timelinePath, useViewState } from "../data/address.ts"
import { nameOf } from "../format.ts"
import { Badge } from "../ui/badge.tsx"
import { EntityLink } from "../ui/entity-link.tsx"

interface PanelProps {
  readonly run: RunRef
  readonly graph: PullGraph
}

interface NodeListProps {
  readonly run: RunRef
  readonly title: string
  readonly nodes: ReadonlyArray<GraphNode>
  /** The last item, which makes the list a cycle. */
  readonly closing?: VNode
}

function NodeList({ run, title, nodes, closing }: NodeListProps): VNode | null {
  if (nodes.length === 0) return null
  return (
    <section aria-label={title}>
      <h3>{title}</h3>
      <ol class={closing ? "node-list cycle-list" : "node-list"}>
        {nodes.map((node) => (
          <li key={node.id}>
            <EntityLink entity={node} href={runPath(run, "/graph", { focus: node.uuid })} />
            {node.cycle ? <Badge state="draft" /> : node.state !== "saved" && <Badge state={node.state} />}
          </li>
        ))}
        {closing}
      </ol>
    </section>
  )
}

function Focused({ run, graph, focus }: PanelProps & { focus: GraphNode }): VNode {
  const { query, hrefWith } = useViewState()
  const page = Number(query.page ?? 0)
  const nodesOf = (ids: ReadonlyArray<number>): ReadonlyArray<GraphNode> =>
    ids.flatMap((id) => graph.nodes.filter((node) => node.id === id))
  const dependencies = graph.edges.filter(({ from }) => from === focus.id).map(({ to }) => to)
  const dependents = graph.edges.filter(({ to }) => to === focus.id).map(({ from }) => from)
  // The ledger keeps only the first actors of a long cycle.
  const isWholeCycle = dependents.includes(focus.cycle?.at(-1) ?? 0)
  const closing = (
    <li class="muted">
      {isWholeCycle ? <CornerLeftUp /> : <Ellipsis />} {isWholeCycle ? "Back" : "And on, back"} to the draft
    </li>
  )
  return (
    <>
      <p class="facts">
        <span>{focus.type}</span>
        <Link href={entityPath(focus.uuid)}>Open</Link>
        <Link href={timelinePath(focus.uuid, run)}>Timeline</Link>
      </p>
      {focus.cycle && <p>It was saved as a draft first, so that the others on its cycle could have its ID.</p>}
      <NodeList run={run} title="Its cycle" nodes={nodesOf(focus.cycle ?? [])} closing={closing} />
      <NodeList run={run} title="Depends on" nodes={nodesOf(dependencies)} />
      <NodeList run={run} title="Needed by" nodes={nodesOf(dependents)} />
      {dependencies.length + dependents.length === 0 && <p class="muted">It has no edges in this {run.kind}.</p>}
      <p class="facts">
        {page > 0 && <Link href={hrefWith({ page: page - 1, focus: focus.uuid })}>Earlier neighbours</Link>}
        {graph.hasMore && <Link href={hrefWith({ page: page + 1, focus: focus.uuid })}>More neighbours</Link>}
      </p>
    </>
  )
}

/** The graph as lists of links: all that the picture shows, for a keyboard or a screen reader. */
export function Panel({ run, graph }: PanelProps): VNode {
  const focus = graph.nodes.find(({ id }) => id === graph.focus)
  const heading = useRef<HTMLHeadingElement>(null)
  const panel = useRef<HTMLElement>(null)

  // The link that was followed is gone with its list, so the keyboard goes on from the new heading.
  const shown = useRef(graph.focus)
  useEffect(() => {
    if (shown.current === graph.focus) return
    shown.current = graph.focus
    panel.current?.scrollTo(0, 0)
    heading.current?.focus({ preventScroll: true })
  }, [graph.focus])

  return (
    <aside class="panel" ref={panel} aria-label="The graph as a list">
      <div class="panel-heading">
        <h2 ref={heading} tabIndex={-1}>
          <bdi>{focus ? nameOf(focus) : `The whole ${run.kind}`}</bdi>
        </h2>
        {focus && graph.whole && (
          <Link class="button quiet" href={runPath(run, "/graph")} aria-label="All entities" title="All entities">
            <ArrowLeft />
          </Link>
        )}
      </div>
      {focus ? (
        <Focused run={run} graph={graph} focus={focus} />
      ) : (
        <>
          <p class="muted">An arrow points from an entity to one that it depends on. Choose one to see its edges.</p>
          <NodeList run={run} title="Drafts" nodes={graph.nodes.filter(({ cycle }) => cycle)} />
          <NodeList run={run} title="Other entities" nodes={graph.nodes.filter(({ cycle }) => !cycle)} />
        </>
      )}
    </aside>
  )
}
