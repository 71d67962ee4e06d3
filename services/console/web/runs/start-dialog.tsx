import type { VNode } from "preact"
import { pluralOf } from "#protocol/words"
import { useState } from "preact/hooks"
import { useLocation } from "wouter-preact"
import type { RunView, RemoteView } from "../../api/runs.ts"
import { runPath } from "../data/address.ts"
import { post } from "../data/request.ts"
import { useAction } from "../data/use-action.ts"
import { FormDialog } from "../ui/dialog.tsx"

const DEMO_REMOTE = "ferry-demo"
const LISTS = ["channels", "types", "uuids", "lang", "to"]

const DRY_RUN = ["Dry run", "Find what would change, and save nothing."]

const SWITCHES = {
  pull: {
    all: ["All content", "Select every type but users, submissions and configuration."],
    dryRun: DRY_RUN,
    force: ["Force", "Read every entity in full, changed or not."],
    noFiles: ["No files", "Leave out the bodies of files."],
  },
  push: {
    dryRun: DRY_RUN,
    overwrite: ["Overwrite", "Replace what was edited on the destination."],
    strict: ["Strict", "Fail an entity that the destination finds invalid."],
  },
}
type Kind = keyof typeof SWITCHES

/** The form as a message of `ferry.pull` or `ferry.push`. A list that is left empty is left out. */
function requestOf(kind: Kind, form: FormData): object {
  const wordsIn = (name: string): ReadonlyArray<string> =>
    form
      .getAll(name)
      .join()
      .match(/[^\s,]+/g) ?? []
  return {
    remote: form.get("remote"),
    ...Object.fromEntries(LISTS.map((name) => [name, wordsIn(name)] as const).filter(([, words]) => words.length > 0)),
    ...Object.fromEntries(Object.keys(SWITCHES[kind]).map((name) => [name, form.has(name)])),
    from: form.get("from") || undefined,
    depth: form.get("depth") ? Number(form.get("depth")) : undefined,
  }
}

function Channels({ of }: { of: RemoteView["channels"] }): VNode {
  if (of.length === 0)
    return (
      <label>
        Channels
        <input name="channels" placeholder="IDs of Entity Share channels" />
      </label>
    )
  return <Chips legend="Channels" name="channels" of={of} />
}

const Chips = ({ legend, name, of }: { legend: string; name: string; of: RemoteView["channels"] }): VNode => (
  <fieldset class="chips">
    <legend>{legend}</legend>
    {of.map(({ id, label }) => (
      <label key={id} class="check">
        <input type="checkbox" name={name} value={id} /> {label}
      </label>
    ))}
  </fieldset>
)

interface StartProps {
  readonly kind: Kind
  readonly remotes: ReadonlyArray<RemoteView>
  readonly onClose: () => void
}

export function StartDialog({ kind, remotes, onClose }: StartProps): VNode {
  const [, navigate] = useLocation()
  const isPull = kind === "pull"
  // A push writes to a site, so its destination is never chosen for the user.
  const [name, setName] = useState(isPull ? (remotes.find(({ types }) => types.length > 0) ?? remotes[0])?.name : "")
  const { channels = [], types: ownTypes = [], url } = remotes.find((remote) => remote.name === name) ?? {}
  const others = remotes.filter((remote) => remote.name !== name)
  const types = isPull ? ownTypes : [...new Set(others.flatMap((remote) => remote.types))]
  const start = (form: FormData): Promise<void> =>
    post<RunView>(`/${pluralOf(kind)}`, requestOf(kind, form)).then((run) => navigate(runPath(run)))

  return (
    <FormDialog
      title={`New ${kind}`}
      confirm={`Start ${kind}`}
      dismiss="Close"
      action={useAction()}
      onConfirm={start}
      onClose={onClose}
    >
      <label>
        {isPull ? "Remote" : "Destination"}
        <select name="remote" required value={name} onChange={(event) => setName(event.currentTarget.value)}>
          {!isPull && <option value="">Choose one</option>}
          {remotes.map((remote) => (
            <option key={remote.name}>{remote.name}</option>
          ))}
        </select>
        <small>{url}</small>
        {name === DEMO_REMOTE && url && (
          <small>
            The built-in site answers only while this runs: <code>ferry demo --serve --port {new URL(url).port}</code>
          </small>
        )}
      </label>
      {isPull ? (
        <>
          <p class="muted">Choose channels, types or UUIDs. With none, it pulls every node. Dependencies come along.</p>
          <Channels key={name} of={channels} />
        </>
      ) : (
        <>
          <p class="muted">
            Choose a source, types or UUIDs. With none, it pushes the whole store. Dependencies come along.
          </p>
          <label>
            Pulled from
            <select name="from">
              <option value="">Any remote</option>
              {others.map((remote) => (
                <option key={remote.name}>{remote.name}</option>
              ))}
            </select>
          </label>
        </>
      )}
      <label>
        Types
        <input name="types" list="known-types" placeholder="node--article, media" autocomplete="off" />
        <datalist id="known-types">
          {types.map((type) => (
            <option key={type} value={type} />
          ))}
        </datalist>
      </label>
      <label>
        UUIDs
        <textarea name="uuids" rows={2} placeholder="One on each line" spellcheck={false} />
      </label>
      <div class="pair">
        <label>
          Languages
          <input name="lang" placeholder={isPull ? "The remote's own, or type: all" : "All"} />
        </label>
        {isPull && (
          <label>
            Depth
            <input name="depth" type="number" min={0} placeholder="No limit" />
          </label>
        )}
      </div>
      {isPull && others.length > 0 && (
        <Chips legend="Then push to" name="to" of={others.map((remote) => ({ id: remote.name, label: remote.name }))} />
      )}
      <div class="switches">
        {Object.entries(SWITCHES[kind]).map(([field, [label, meaning]]) => (
          <label key={field} class="check">
            <input type="checkbox" name={field} /> {label} <small>{meaning}</small>
          </label>
        ))}
      </div>
    </FormDialog>
  )
}
