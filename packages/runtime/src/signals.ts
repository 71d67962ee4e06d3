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
}

export const runStarted = new Signal<[run: Run]>()
export const runEnded = new Signal<[run: Run]>()
/** This process committed an actor's save, draft or other end. */
export const actorFinished = new Signal<[run: Run, finish: Finish]>()
/** A message reached an actor's fiber, with its `traceparent` header if it has one. */
export const messageArrived = new Signal<[actor: number, message: ActorMessage, traceparent: string | undefined]>()
/** An actor's fiber started (+1) or returned (-1). */
export const residentsChanged = new Signal<[actor: number, change: 1 | -1]>()
