import { counted } from "#protocol/words"
import type { RunRef, RunView } from "../../api/runs.ts"
import { duration } from "../format.ts"

export const stateOf = ({ state, stopping }: RunView): string => (stopping ? "stopping" : state)

export const timeTaken = ({ startedAt, endedAt }: RunView): string =>
  duration((endedAt ? Date.parse(endedAt) : Date.now()) - Date.parse(startedAt))

export function selectionOf({ options }: RunView): string {
  const { types, uuidCount, retryOf } = options
  if (retryOf) return `Retry of ${retryOf}`
  const named = ("entities" in options && options.entities) || []
  const unnamed = uuidCount - named.length
  const uuids = [...named, ...(unnamed > 0 ? [counted(unnamed, "UUID")] : [])]
  if ("channels" in options && options.all) return "All content"
  if ("channels" in options)
    return [...options.channels.map((id) => `channel ${id}`), ...types, ...uuids].join(", ") || "Every node"
  if (options.afterPull) return `What pull ${options.afterPull} met`
  return ([...types, ...uuids].join(", ") || "Everything") + (options.from ? ` from ${options.from}` : " in the store")
}

/** The run that this one takes its selection from. */
export function originOf({ kind, options }: RunView): RunRef | undefined {
  if (options.retryOf) return { kind, name: options.retryOf }
  return "afterPull" in options && options.afterPull ? { kind: "pull", name: options.afterPull } : undefined
}
