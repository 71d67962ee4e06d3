import type { Attempt } from "#drupal/http/transport"
import type { ActorMessage } from "#protocol/messages"
import type { Finish } from "#ledger/finish"
import type { Pull } from "#ledger/runs"

/** Something that happened in this process, for logs, metrics and traces. Unheard, it costs a loop over nothing. */
export class Signal<Args extends ReadonlyArray<unknown>> {
  private readonly listeners = new Set<(...args: Args) => void>()

  get isHeard(): boolean {
    return this.listeners.size > 0
  }

  emit(...args: Args): void {
    for (const listener of this.listeners) listener(...args)
  }

  /** Returns the way to stop. A listener must not throw. */
  listen(listener: (...args: Args) => void): () => void {
    this.listeners.add(listener)
    return () => void this.listeners.delete(listener)
  }
}

export const runStarted = new Signal<[pull: Pull]>()
export const runEnded = new Signal<[pull: Pull]>()
/** This process committed an actor's save, draft or other end. */
export const actorFinished = new Signal<[pull: Pull, finish: Finish]>()
export const sourceAnswered = new Signal<[remote: string, attempt: Attempt]>()
/** A letter reached an actor's fiber, with its `traceparent` header if it has one. */
export const messageArrived = new Signal<[actor: number, letter: ActorMessage, traceparent: string | undefined]>()
/** An actor's fiber started (+1) or returned (-1). */
export const residentsChanged = new Signal<[actor: number, change: 1 | -1]>()
