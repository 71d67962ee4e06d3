import { Plus, Ship } from "lucide-preact"
import type { VNode } from "preact"
import { useContext, useState } from "preact/hooks"
import { Link } from "wouter-preact"
import { counted, number } from "#protocol/words"
import type { PullView } from "../../api/pulls.ts"
import { pullPath } from "../data/address.ts"
import { usePages } from "../data/use-pages.ts"
import { moment } from "../format.ts"
import { AbsentServices, CurrentOverview } from "../shell/overview.tsx"
import { Badge } from "../ui/badge.tsx"
import { PageHeading } from "../ui/layout.tsx"
import { Empty, Listed } from "../ui/states.tsx"
import { selectionOf, stateOf, timeTaken } from "./describe.ts"
import { Progress } from "./progress.tsx"
import { PullActions } from "./pull-actions.tsx"
import { StartDialog } from "./start-dialog.tsx"

const EVERY_MS = 1000

function Outcome({ pull }: { pull: PullView }): VNode {
  const { created, updated, unchanged, deleted, failed, warnings, error } = pull
  const changes = Object.entries({ created, updated, unchanged, deleted }).filter(([, count]) => count > 0)
  return (
    <div>
      <div>{changes.map(([what, count]) => `${number(count)} ${what}`).join(", ") || "Nothing saved"}</div>
      <div class="facts">
        {error && <span class="bad-text">{error}</span>}
        {failed > 0 && <span class="bad-text">{number(failed)} failed</span>}
        {warnings > 0 && <span class="warn-text">{counted(warnings, "warning")}</span>}
      </div>
    </div>
  )
}

const PullRow = ({ pull, onChange }: { pull: PullView; onChange: () => void }): VNode => (
  <li class="pull-row">
    <div>
      <Badge state={stateOf(pull)} />
    </div>
    <div>
      <Link class="pull-name" href={pullPath(pull.pull)}>
        {pull.pull}
      </Link>
      <div class="facts">
        <span>{pull.remote}</span>
        <span>{selectionOf(pull)}</span>
        {pull.dryRun && <span>Dry run</span>}
      </div>
    </div>
    {pull.state === "running" ? <Progress pull={pull} /> : <Outcome pull={pull} />}
    <div class="numeric">
      <div>{timeTaken(pull)}</div>
      <div class="muted">{moment(pull.startedAt)}</div>
    </div>
    <div class="actions">
      <PullActions pull={pull} onChange={onChange} />
    </div>
  </li>
)

const HowToRegister = (): VNode => (
  <>
    <p>A pull reads from a remote, and none is registered. Add one in a terminal, or try the built-in site:</p>
    <pre>{"ferry remote add NAME https://your.site\nferry demo"}</pre>
  </>
)

export function PullsPage(): VNode {
  const pulls = usePages<PullView>("/pulls", {}, { everyMs: EVERY_MS })
  const remotes = useContext(CurrentOverview)?.remotes
  const [isStarting, setStarting] = useState(false)
  const newPull = (
    <button class="button primary" disabled={!remotes?.length} onClick={() => setStarting(true)}>
      <Plus /> New pull
    </button>
  )
  const empty = (
    <Empty icon={Ship} title="No pulls yet">
      {remotes?.length === 0 ? <HowToRegister /> : <p>Start one with New pull, and follow it here.</p>}
    </Empty>
  )
  return (
    <>
      <PageHeading title="Pulls" actions={newPull}>
        Each pull imports a selection from a remote, with everything that it depends on.
      </PageHeading>
      <AbsentServices />
      <section class="card">
        <Listed from={pulls} empty={empty}>
          {(rows) => (
            <ul class="rows">
              {rows.map((pull) => (
                <PullRow key={pull.pull} pull={pull} onChange={pulls.reload} />
              ))}
            </ul>
          )}
        </Listed>
      </section>
      {isStarting && remotes && <StartDialog remotes={remotes} onClose={() => setStarting(false)} />}
    </>
  )
}
