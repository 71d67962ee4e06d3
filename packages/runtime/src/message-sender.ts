import * as Effect from "effect/Effect"
import { headers } from "nats"
import type { ActorMessage, FinalizeOrder } from "#protocol/messages"
import { type Lane, runSubjects, shardCount, shardSubject } from "#protocol/subjects"
import { EnvelopeBuilder, envelopeFor } from "./envelopes.ts"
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
  /** What is sent in one turn of the event loop shares envelopes. `from` is the actor that sends it, where one does. */
  readonly send: (actor: number, message: ActorMessage, from?: number) => void
  /** Wakes an actor, and waits until NATS has stored that. Only an answer shows that NATS has no room for messages. */
  readonly wakeSurely: (actor: number) => Effect.Effect<void, BusError>
  readonly finalize: (order: FinalizeOrder) => void
  /** Whether none of the run's messages is waiting or being worked on. */
  readonly isEmpty: Effect.Effect<boolean, BusError>
}

interface Unsent {
  readonly shard: number
  readonly traceparent: string | undefined
  readonly envelope: EnvelopeBuilder
}

export const makeMessageSender = (lane: Lane, runId: number): Effect.Effect<MessageSender, never, Bus> =>
  Effect.gen(function* () {
    const bus = yield* Bus
    const maxBytes = yield* maxBodyBytes
    const traceparentOf = yield* (yield* TraceContext)(runId)
    const shards = shardCount(lane)

    function publish(shard: number | "finalize", text: string, traceparent: string | undefined): void {
      if (bus.client.isClosed()) return
      const subject = shardSubject(lane, shard, runId)
      if (!traceparent) return bus.client.publish(subject, text)
      const context = headers()
      context.set(TRACEPARENT, traceparent)
      bus.client.publish(subject, text, { headers: context })
    }

    // By shard and, since a header names one sender, by the sender's span.
    const unsent = new Map<number | string, Unsent>()
    const post = ({ shard, envelope, traceparent }: Unsent): void => publish(shard, envelope.text, traceparent)
    function flush(): void {
      unsent.forEach(post)
      unsent.clear()
    }

    const send: MessageSender["send"] = (actor, message, from) => {
      const [shard, traceparent, json] = [actor % shards, traceparentOf?.(from), JSON.stringify(message)]
      const key = traceparent ? `${shard} ${traceparent}` : shard
      const open = unsent.get(key)
      if (open?.envelope.add(actor, json)) return
      const envelope = new EnvelopeBuilder(maxBytes)
      // A report that fits no message is read from the ledger, as a lost one is.
      if (!envelope.add(actor, json)) return
      if (open) post(open)
      if (unsent.size === 0) setImmediate(flush)
      unsent.set(key, { shard, traceparent, envelope })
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
      const [subject, text] = [shardSubject(lane, actor % shards, runId), envelopeFor(actor, { kind: "wake" })]
      return ensureStream(stream).pipe(
        Effect.andThen(call(({ jetstream }) => jetstream.publish(subject, text))),
        insist(`store a message in ${stream.name}`),
        Effect.asVoid,
        Effect.provideService(Bus, bus),
      )
    }
    return {
      send,
      wakeSurely,
      finalize: (order) => publish("finalize", JSON.stringify(order), traceparentOf?.(undefined)),
      isEmpty,
    }
  })
