import { CircleStop, RotateCw } from "lucide-preact"
import type { VNode } from "preact"
import { worded } from "#protocol/words"
import { useState } from "preact/hooks"
import { useLocation } from "wouter-preact"
import type { RunView } from "../../api/runs.ts"
import { runPath } from "../data/address.ts"
import { post } from "../data/request.ts"
import { useAction } from "../data/use-action.ts"
import { FormDialog } from "../ui/dialog.tsx"

/** Cancel for a pull or push that is running, and retry for one that ended early or left something to mend. */
export function RunActions({ run, onChange }: { run: RunView; onChange: () => void }): VNode {
  const [, navigate] = useLocation()
  const action = useAction()
  const [isAsking, setAsking] = useState(false)
  const { kind, name, remote, conflicts = 0 } = run
  const canCancel = run.state === "running" && !run.stopping
  const endedEarly = run.state === "failed" || run.state === "cancelled"
  const canRetry = endedEarly || (run.state === "done" && !run.dryRun && run.failed + run.warnings + conflicts > 0)
  const meaning = `${worded(kind)} ${endedEarly ? "the same selection" : "what failed or warned"} again`
  const retry = (): Promise<void> => post<RunView>(runPath(run, "/retry")).then((started) => navigate(runPath(started)))

  return (
    <>
      {action.error && !isAsking && (
        <span class="bad-text" role="alert">
          {action.error}
        </span>
      )}
      {canRetry && (
        <button class="button" title={meaning} onClick={() => action.run(retry)}>
          <RotateCw /> Retry
        </button>
      )}
      {canCancel && (
        <button class="button" onClick={() => setAsking(true)}>
          <CircleStop /> Cancel
        </button>
      )}
      {isAsking && (
        <FormDialog
          title={`Cancel this ${kind}?`}
          confirm={`Cancel the ${kind}`}
          dismiss="Let it run"
          action={action}
          onConfirm={() => post(runPath(run, "/cancel")).then(onChange)}
          onClose={() => setAsking(false)}
        >
          <p>
            What {name} has saved stays {kind === "push" ? `on ${remote}` : "in the store"}. A later {kind} brings the
            rest.
          </p>
        </FormDialog>
      )}
    </>
  )
}
