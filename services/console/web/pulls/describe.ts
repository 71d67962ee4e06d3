import { counted } from "#protocol/words"
import type { PullView } from "../../api/pulls.ts"
import { duration } from "../format.ts"

export const stateOf = ({ state, stopping }: PullView): string => (stopping ? "stopping" : state)

export const timeTaken = ({ startedAt, endedAt }: PullView): string =>
  duration((endedAt ? Date.parse(endedAt) : Date.now()) - Date.parse(startedAt))

export function selectionOf({ options: { channels, types, uuidCount, retryOf } }: PullView): string {
  if (retryOf) return `Retry of ${retryOf}`
  const uuids = uuidCount > 0 ? [counted(uuidCount, "UUID")] : []
  return [...channels.map((id) => `channel ${id}`), ...types, ...uuids].join(", ") || "Every node"
}
