import * as Effect from "effect/Effect"
import type { Scope } from "effect/Scope"
import type { Finish } from "#ledger/finish"
import type { Run } from "#ledger/runs"
import type { ActorMessage } from "#protocol/messages"

/** Something that happened in this process, for logs, metrics and traces. It costs nothing while nobody listens. */
export class Signal<Args extends ReadonlyArray<unknown>> {
  private readonly listeners = new Set<(...args: Args) => void>()

  get isHeard(): boolean {
    return this.listeners.size > 0
  }

  emit(...args: Args): void {
    for (const listener of this.listeners) listener(...args)
  }

  /** Calls `listener`, which must not throw, while the scope is open. */
  listen(listener: (...args: Args) => void): Effect.Effect<void, never, Scope> {
    return Effect.suspend(() => {
      this.listeners.add(listener)
      return Effect.addFinalizer(() => Effect.sync(() => this.listeners.delete(listener)))
    })
  }

  /** Sleeps between two looks at the database, but only until the next signal. */
  sleep(ms: number): Effect.Effect<void> {
    return Effect.async((resume) => {
      const stop = (): void => void (clearTimeout(timer), this.listeners.delete(wake))
      const wake = (): void => (stop(), resume(Effect.void))
      const timer = setTimeout(wake, ms)
      this.listeners.add(wake)
      return Effect.sync(stop)
    })
  }
}

export const runStarted = new Signal<[run: Run]>()
export const runEnded = new Signal<[run: Run]>()
/** This process committed an actor's save, draft or other end. */
export const actorFinished = new Signal<[run: Run, finish: Finish]>()
/** No actor is at work in this process any more, so a coordinator may have a move to make. */
export const actorsRested = new Signal<[]>()
/** All the actors of a run that this process leads have ended. */
export const actorsEnded = new Signal<[]>()
/** A message reached an actor's fiber, with its `traceparent` header if it has one. */
export const messageArrived = new Signal<[actor: number, message: ActorMessage, traceparent: string | undefined]>()
/** An actor's fiber started (+1) or returned (-1). */
export const residentsChanged = new Signal<[actor: number, change: 1 | -1]>()
