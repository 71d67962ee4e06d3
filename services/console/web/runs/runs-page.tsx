import { Plus, Ship } from "lucide-preact"
import type { VNode } from "preact"
import { useContext, useState } from "preact/hooks"
import { Link } from "wouter-preact"
import { counted, number, pluralOf, worded } from "#protocol/words"
import type { RunView } from "../../api/runs.ts"
import { runPath } from "../data/address.ts"
import { usePages } from "../data/use-pages.ts"
import { moment } from "../format.ts"
import { AbsentServices, CurrentOverview } from "../shell/overview.tsx"
import { Badge } from "../ui/badge.tsx"
import { PageHeading } from "../ui/layout.tsx"
import { Empty, Listed } from "../ui/states.tsx"
import { selectionOf, stateOf, timeTaken } from "./describe.ts"
import { Progress } from "./progress.tsx"
import { RunActions } from "./run-actions.tsx"
import { StartDialog } from "./start-dialog.tsx"

const EVERY_MS = 1000

const ABOUT = {
  pull: "Each pull imports a selection from a remote, with everything that it depends on.",
  push: "Each push saves stored entities to a destination, with everything that they depend on.",
}

function Outcome({ run }: { run: RunView }): VNode {
  const { created, updated, unchanged, deleted, failed, conflicts = 0, warnings, error } = run
  const changes = Object.entries({ created, updated, unchanged, deleted }).filter(([, count]) => count > 0)
  return (
    <div>
      <div>{changes.map(([what, count]) => `${number(count)} ${what}`).join(", ") || "Nothing saved"}</div>
      <div class="facts">
        {error && <span class="bad-text">{error}</span>}
        {failed > 0 && <span class="bad-text">{number(failed)} failed</span>}
        {conflicts > 0 && <span class="warn-text">{counted(conflicts, "conflict")}</span>}
        {warnings > 0 && <span class="warn-text">{counted(warnings, "warning")}</span>}
      </div>
    </div>
  )
}

const RunRow = ({ run, onChange }: { run: RunView; onChange: () => void }): VNode => (
  <li class="pull-row">
    <div>
      <Badge state={stateOf(run)} />
    </div>
    <div>
      <Link class="pull-name" href={runPath(run)}>
        {run.name}
      </Link>
      <div class="facts">
        <span>{run.remote}</span>
        <span>{selectionOf(run)}</span>
        {run.dryRun && <span>Dry run</span>}
      </div>
    </div>
    {run.state === "running" ? <Progress run={run} /> : <Outcome run={run} />}
    <div class="numeric">
      <div>{timeTaken(run)}</div>
      <div class="muted">{moment(run.startedAt)}</div>
    </div>
    <div class="actions">
      <RunActions run={run} onChange={onChange} />
    </div>
  </li>
)

const HowToRegister = ({ kind }: { kind: string }): VNode => (
  <>
    <p>A {kind} needs a remote, and none is registered. Add one in a terminal, or try the built-in site:</p>
    <pre>{"ferry remote add NAME https://your.site\nferry demo"}</pre>
  </>
)

export function RunsPage({ kind }: { kind: "pull" | "push" }): VNode {
  const plural = pluralOf(kind)
  const runs = usePages<RunView>(`/${plural}`, {}, { everyMs: EVERY_MS })
  const remotes = useContext(CurrentOverview)?.remotes
  const [isStarting, setStarting] = useState(false)
  const newRun = (
    <button class="button primary" disabled={!remotes?.length} onClick={() => setStarting(true)}>
      <Plus /> New {kind}
    </button>
  )
  const empty = (
    <Empty icon={Ship} title={`No ${plural} yet`}>
      {remotes?.length === 0 ? <HowToRegister kind={kind} /> : <p>Start one with New {kind}, and follow it here.</p>}
    </Empty>
  )
  return (
    <>
      <PageHeading title={worded(plural)} actions={newRun}>
        {ABOUT[kind]}
      </PageHeading>
      <AbsentServices />
      <section class="card">
        <Listed from={runs} empty={empty}>
          {(rows) => (
            <ul class="rows">
              {rows.map((run) => (
                <RunRow key={run.name} run={run} onChange={runs.reload} />
              ))}
            </ul>
          )}
        </Listed>
      </section>
      {isStarting && remotes && <StartDialog kind={kind} remotes={remotes} onClose={() => setStarting(false)} />}
    </>
  )
}
