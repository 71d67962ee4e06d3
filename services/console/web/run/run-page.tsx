import type { VNode } from "preact"
import { counted, worded } from "#protocol/words"
import { useEffect, useState } from "preact/hooks"
import { Link } from "wouter-preact"
import type { RunDetail, RunRef } from "../../api/runs.ts"
import { runPath } from "../data/address.ts"
import { useResource } from "../data/use-resource.ts"
import { moment } from "../format.ts"
import { GraphTab } from "../graph/graph-tab.tsx"
import { originOf, selectionOf, stateOf, timeTaken } from "../runs/describe.ts"
import { RunActions } from "../runs/run-actions.tsx"
import { AbsentServices } from "../shell/overview.tsx"
import { Badge } from "../ui/badge.tsx"
import { Choices, PageHeading } from "../ui/layout.tsx"
import { Loaded, Notice } from "../ui/states.tsx"
import { Conflicts } from "./conflicts.tsx"
import { CriticalPathTab } from "./critical-path.tsx"
import { Gaps, Problems } from "./problems.tsx"
import { Summary } from "./summary.tsx"
import { Waterfall } from "./waterfall.tsx"

const SUMMARY_EVERY_MS = 500
const DETAILS_EVERY_MS = 1500

const TABS = [
  { path: "", label: "Waterfall", View: Waterfall },
  { path: "/graph", label: "Graph", View: GraphTab },
  { path: "/path", label: "Critical path", View: CriticalPathTab },
] as const

function Run({ run, tab, onChange }: { run: RunDetail; tab: string | undefined; onChange: () => void }): VNode {
  const { kind, name, missing = [], pushes = [], conflicts = 0 } = run
  const origin = originOf(run)
  const everyMs = run.state === "running" ? DETAILS_EVERY_MS : undefined
  const current = TABS.find(({ path }) => path === `/${tab}`) ?? TABS[0]
  const tabs = TABS.map(({ path, label }) => ({ label, href: runPath(run, path), isCurrent: path === current.path }))
  const badges = (
    <span class="actions" role="status">
      <Badge state={stateOf(run)} />
      {run.dryRun && <Badge state="dry_run" />}
    </span>
  )
  return (
    <>
      <PageHeading
        title={`${worded(kind)} ${name}`}
        badges={badges}
        actions={<RunActions run={run} onChange={onChange} />}
      >
        <span>
          {kind === "push" ? "To" : "From"} {run.remote}
        </span>
        <span>{origin ? <Link href={runPath(origin)}>{selectionOf(run)}</Link> : selectionOf(run)}</span>
        <span>{moment(run.startedAt)}</span>
        <span>{timeTaken(run)}</span>
        {pushes.map((push) => (
          <Link key={push.name} href={runPath(push)}>
            Its push to {push.remote}
          </Link>
        ))}
      </PageHeading>
      {run.state === "running" && run.phase === "starting" && <AbsentServices />}
      {run.error && <Notice tone="bad">{run.error}</Notice>}
      {missing.length > 0 && <Gaps of={missing} />}
      {conflicts > 0 && (
        <Notice tone="warn">
          <Link href={runPath(run, "", { show: "conflicts" })}>{counted(conflicts, "conflict")}</Link>: the destination
          keeps its own version. Below, − is its value and + the store's.
        </Notice>
      )}
      {conflicts > 0 && !run.dryRun && <Conflicts destination={run.remote} everyMs={everyMs} />}
      {run.failed > 0 && <Problems run={run} level="failure" everyMs={everyMs} />}
      <Summary run={run} />
      {run.warnings > 0 && <Problems run={run} level="warning" everyMs={everyMs} />}
      <section class="card">
        <Choices label={`Views of the ${kind}`} look="tabs" of={tabs} />
        <current.View run={run} everyMs={everyMs} />
      </section>
    </>
  )
}

export function RunPage({ of, tab }: { of: RunRef; tab: string | undefined }): VNode {
  const [isRunning, setRunning] = useState(false)
  const run = useResource<RunDetail>(runPath(of), { everyMs: isRunning ? SUMMARY_EVERY_MS : undefined })
  useEffect(() => setRunning(run.data?.state === "running"), [run.data?.state])
  return <Loaded from={run}>{(data) => <Run run={data} tab={tab} onChange={run.reload} />}</Loaded>
}
