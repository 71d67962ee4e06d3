import type { VNode } from "preact"
import type { BlindSpot } from "#store/coverage/blind-spots"
import { blindSpotsHeading } from "#store/coverage/heading"
import { useResource } from "../data/use-resource.ts"
import { Loaded, Notice } from "./states.tsx"

/** What limits the answers on a page: the blind spots of the store, or of one entity's remote. */
export function BlindSpots({ path }: { path: string }): VNode {
  return (
    <Loaded from={useResource<{ readonly blindSpots: ReadonlyArray<BlindSpot> }>(path)}>
      {({ blindSpots }) => (
        <Notice tone="warn">
          {blindSpotsHeading(blindSpots)}
          <ul>
            {blindSpots.map(({ message }) => (
              <li key={message}>{message}</li>
            ))}
          </ul>
        </Notice>
      )}
    </Loaded>
  )
}
