import * as Effect from "effect/Effect"
import { type Bus, type BusError, call } from "./connection.ts"
import type { StreamSpec } from "./streams.ts"

export interface Backlog {
  readonly messages: number
  readonly oldestSeconds: number
}

/** What a work queue holds, which is all that has not been acknowledged. */
export const queueBacklog = ({ name }: StreamSpec): Effect.Effect<Backlog, BusError, Bus> =>
  Effect.map(
    call(({ manager }) => manager.streams.info(name)),
    ({ state: { messages, first_ts } }) => ({
      messages,
      oldestSeconds: messages === 0 ? 0 : Math.max(0, Date.now() - Date.parse(first_ts)) / 1000,
    }),
  )
