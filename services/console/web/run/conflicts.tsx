import type { VNode } from "preact"
import { useState } from "preact/hooks"
import { useLocation } from "wouter-preact"
import type { ConflictView } from "../../api/conflicts.ts"
import type { RunRef } from "../../api/runs.ts"
import { runPath, timelinePath } from "../data/address.ts"
import { post, type Served } from "../data/request.ts"
import { useAction } from "../data/use-action.ts"
import { usePages } from "../data/use-pages.ts"
import { Change } from "../entity/change.tsx"
import { FormDialog } from "../ui/dialog.tsx"
import { EntityLink } from "../ui/entity-link.tsx"
import { Listed } from "../ui/states.tsx"

const pathOf = (destination: string): string => `/conflicts/${encodeURIComponent(destination)}`

function ConflictRow({ conflict }: { conflict: Served<ConflictView> }): VNode {
  const { destination, uuid, push, message, removal, differences } = conflict
  const [, navigate] = useLocation()
  const action = useAction()
  const [state, setState] = useState<"open" | "asking" | "kept">("open")
  // The list is refreshed behind the dialog, so the version is taken when the dialog opens.
  const [version, setVersion] = useState(conflict.version)
  const askToOverwrite = (): void => {
    setVersion(conflict.version)
    setState("asking")
  }
  const settle = <A,>(how: string): Promise<A> => post<A>(`${pathOf(destination)}/${encodeURIComponent(uuid)}/${how}`)
  const verb = removal ? "Remove" : "Overwrite"
  return (
    <li class="changes">
      <div class="actions">
        <EntityLink entity={conflict} href={timelinePath(uuid, { kind: "push", name: push })} />
        <span class="muted">
          {state === "kept" ? `${destination} keeps its version` : message}
          {removal && ", and the store has removed it"}.
        </span>
        {state !== "kept" && (
          <>
            <button class="button" onClick={() => action.run(() => settle("keep").then(() => setState("kept")))}>
              Keep theirs
            </button>
            <button class="button" onClick={askToOverwrite}>
              {verb}
            </button>
          </>
        )}
        {action.error && state === "open" && (
          <span class="bad-text" role="alert">
            {action.error}
          </span>
        )}
      </div>
      {state !== "kept" &&
        differences.map((one) => {
          const name = `${one.field} (${one.langcode})${one.uuid === uuid ? "" : ` of the paragraph ${one.uuid}`}`
          return <Change key={name} name={name} from={one.destination ?? undefined} to={one.incoming ?? undefined} />
        })}
      {state === "asking" && (
        <FormDialog
          title={`${verb} it on ${destination}?`}
          confirm={`${verb} it`}
          dismiss="Leave it"
          action={action}
          onConfirm={() =>
            settle<RunRef>(`overwrite?version=${encodeURIComponent(version)}`).then((started) =>
              navigate(runPath(started)),
            )
          }
          onClose={() => setState("open")}
        >
          <p>
            A push of this entity replaces the changes shown here, unless there are newer ones. ferry rollback can undo
            that push.
          </p>
        </FormDialog>
      )}
    </li>
  )
}

/** The conflicts that are open on a destination, whichever push met them. */
export function Conflicts({ destination, everyMs }: { destination: string; everyMs: number | undefined }): VNode {
  const conflicts = usePages<ConflictView>(pathOf(destination), { limit: 5 }, { everyMs })
  return (
    <section class="card" aria-label="Open conflicts">
      <Listed from={conflicts} empty={<p class="changes muted">All conflicts on {destination} are settled.</p>}>
        {(rows) => (
          <ul class="rows">
            {rows.map((conflict) => (
              <ConflictRow key={conflict.uuid} conflict={conflict} />
            ))}
          </ul>
        )}
      </Listed>
    </section>
  )
}
