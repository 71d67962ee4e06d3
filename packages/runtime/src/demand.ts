import * as Effect from "effect/Effect"

/** A service stops once this many looks in a row have found no work for it. */
const IDLE_LOOKS = 3

/** Whether a service has work. Without any it is stopped, so that it neither polls PostgreSQL nor asks NATS for messages. */
export interface Demand {
  readonly note: (hasWork: boolean) => void
  /** Runs a service from the start, and again whenever there is work. */
  readonly whileNeeded: <E, R>(service: Effect.Effect<never, E, R>) => Effect.Effect<never, E, R>
}

export function makeDemand(): Demand {
  const [needed, idle] = [Effect.unsafeMakeLatch(true), Effect.unsafeMakeLatch(false)]
  let idleLooks = 0
  return {
    note(hasWork) {
      idleLooks = hasWork ? 0 : idleLooks + 1
      const [open, closed] = idleLooks < IDLE_LOOKS ? [needed, idle] : [idle, needed]
      closed.unsafeClose()
      open.unsafeOpen()
    },
    whileNeeded: (service) => Effect.forever(needed.whenOpen(Effect.raceFirst(service, idle.await))),
  }
}
