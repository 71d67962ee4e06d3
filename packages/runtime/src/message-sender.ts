import * as Effect from "effect/Effect"
import { headers } from "nats"
import type { FinalizeOrder, ActorMessage } from "#protocol/messages"
import { finalizeSubject, type Lane, mailboxSubject, runSubjects } from "#protocol/subjects"
import { TraceContext, TRACEPARENT } from "./trace-context.ts"
import { Bus, type BusError, call } from "./nats/connection.ts"
import { ensureStream, laneStream } from "./nats/streams.ts"

/**
 * Sends one pull's letters. It waits for no acknowledgement: JetStream can lose even an acknowledged letter, so the
 * coordinator wakes whoever the ledger shows to be stuck.
 */
export interface MessageSender {
  /** `from` is the actor that sends it, where one does. */
  readonly send: (actor: number, letter: ActorMessage, from?: number) => void
  readonly finalize: (order: FinalizeOrder) => void
  /** Whether none of the pull's letters is waiting or being worked on. */
  readonly isEmpty: Effect.Effect<boolean, BusError>
}

export const makeMessageSender = (lane: Lane, pullId: number): Effect.Effect<MessageSender, never, Bus> =>
  Effect.gen(function* () {
    const bus = yield* Bus
    const traceparentOf = yield* (yield* TraceContext)(pullId)
    const publish = (subject: string, body: object, from?: number): void => {
      if (bus.client.isClosed()) return
      if (!traceparentOf) return bus.client.publish(subject, JSON.stringify(body))
      const context = headers()
      context.set(TRACEPARENT, traceparentOf(from))
      bus.client.publish(subject, JSON.stringify(body), { headers: context })
    }
    const stream = laneStream(lane)
    const isEmpty = ensureStream(stream).pipe(
      Effect.andThen(
        call(({ manager }) => manager.streams.info(stream.name, { subjects_filter: runSubjects(lane, pullId) })),
      ),
      Effect.map(({ state }) => Object.keys(state.subjects ?? {}).length === 0),
      Effect.provideService(Bus, bus),
    )
    return {
      send: (actor, letter, from) => publish(mailboxSubject(lane, pullId, actor), letter, from),
      finalize: (order) => publish(finalizeSubject(lane, pullId), order),
      isEmpty,
    }
  })
