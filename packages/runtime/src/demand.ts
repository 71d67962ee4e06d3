import * as Effect from "effect/Effect"

/** A service stops once this many looks in a row have found no work for it. */
const IDLE_LOOKS = 3

/** Whether a service has work. Without any it neither polls PostgreSQL nor asks NATS for messages. */
export interface Demand {
  readonly note: (hasWork: boolean) => void
  /** Waits a second while there is no work, so that a lease is renewed half as often. */
  readonly restIfIdle: Effect.Effect<void>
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
    restIfIdle: Effect.suspend(() => (idleLooks < IDLE_LOOKS ? Effect.void : Effect.sleep("1 second"))),
    whileNeeded: (service) => Effect.forever(needed.whenOpen(Effect.raceFirst(service, idle.await))),
  }
}
