import * as Effect from "effect/Effect"
import { execute } from "#database/sql"
import { busIsUp } from "#runtime/nats/connection"
import type { Servers } from "#runtime/run-kind"

const storeIsUp = execute("select").pipe(Effect.disconnect, Effect.timeout("2 seconds"), Effect.isSuccess)

const NAMES = { postgresql: "PostgreSQL", nats: "NATS" }
type Server = keyof typeof NAMES

/** Whether each server answers now. */
export const serversAreUp: Effect.Effect<Record<Server, boolean>, never, Servers> = Effect.all(
  { postgresql: storeIsUp, nats: busIsUp },
  { concurrency: 2 },
)

/** Logs when an outage starts and ends. The work itself rides it out in silence, however many actors are waiting. */
export const logOutages: Effect.Effect<never, never, Servers> = Effect.gen(function* () {
  for (let before = { postgresql: true, nats: true }; ;) {
    const now = yield* Effect.delay(serversAreUp, before.postgresql && before.nats ? "5 seconds" : "1 second")
    for (const server of Object.keys(NAMES) as Array<Server>) {
      if (now[server] === before[server]) continue
      const line = now[server]
        ? Effect.logInfo(`${NAMES[server]} answers again`)
        : Effect.logWarning(`${NAMES[server]} does not answer. Work goes on when it does.`)
      yield* Effect.annotateLogs(line, { server })
    }
    before = now
  }
})
