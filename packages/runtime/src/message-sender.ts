import * as Effect from "effect/Effect"
import { headers } from "nats"
import type { ActorMessage, FinalizeOrder } from "#protocol/messages"
import { finalizeSubject, type Lane, mailboxSubject, runSubjects } from "#protocol/subjects"
import { Bus, type BusError, call } from "./nats/connection.ts"
import { maxBodyBytes } from "./nats/events.ts"
import { insist } from "./nats/refusals.ts"
import { ensureStream, laneStream } from "./nats/streams.ts"
import { TraceContext, TRACEPARENT } from "./trace-context.ts"

/**
 * Sends one run's messages. It waits for no acknowledgement: JetStream can lose even an acknowledged message, so the
 * coordinator wakes whoever the ledger shows to be stuck.
 */
export interface MessageSender {
  /** `from` is the actor that sends it, where one does. */
  readonly send: (actor: number, message: ActorMessage, from?: number) => void
  /** Wakes an actor, and waits until NATS has stored that. Only an answer shows that NATS has no room for messages. */
  readonly wakeSurely: (actor: number) => Effect.Effect<void, BusError>
  readonly finalize: (order: FinalizeOrder) => void
  /** Whether none of the run's messages is waiting or being worked on. */
  readonly isEmpty: Effect.Effect<boolean, BusError>
}

export const makeMessageSender = (lane: Lane, runId: number): Effect.Effect<MessageSender, never, Bus> =>
  Effect.gen(function* () {
    const bus = yield* Bus
    const maxBytes = yield* maxBodyBytes
    const traceparentOf = yield* (yield* TraceContext)(runId)
    const publish = (subject: string, body: object, from?: number): void => {
      if (bus.client.isClosed()) return
      const text = JSON.stringify(body)
      // A report that is left out is read from the ledger, as a lost one is.
      if (Buffer.byteLength(text) > maxBytes) return
      if (!traceparentOf) return bus.client.publish(subject, text)
      const context = headers()
      context.set(TRACEPARENT, traceparentOf(from))
      bus.client.publish(subject, text, { headers: context })
    }
    const stream = laneStream(lane)
    const isEmpty = ensureStream(stream).pipe(
      Effect.andThen(
        call(({ manager }) => manager.streams.info(stream.name, { subjects_filter: runSubjects(lane, runId) })),
      ),
      Effect.map(({ state }) => Object.keys(state.subjects ?? {}).length === 0),
      Effect.provideService(Bus, bus),
    )
    const wakeSurely: MessageSender["wakeSurely"] = (actor) => {
      const wake: ActorMessage = { kind: "wake" }
      return ensureStream(stream).pipe(
        Effect.andThen(
          call(({ jetstream }) => jetstream.publish(mailboxSubject(lane, runId, actor), JSON.stringify(wake))),
        ),
        insist(`store a message in ${stream.name}`),
        Effect.asVoid,
        Effect.provideService(Bus, bus),
      )
    }
    return {
      wakeSurely,
      send: (actor, message, from) => publish(mailboxSubject(lane, runId, actor), message, from),
      finalize: (order) => publish(finalizeSubject(lane, runId), order),
      isEmpty,
    }
  })
