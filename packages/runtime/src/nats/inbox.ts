import * as Effect from "effect/Effect"
import * as Schedule from "effect/Schedule"
import type { Scope } from "effect/Scope"
import { type Consumer, type ConsumerMessages, type JsMsg, type Subscription } from "nats"
import { tryOnExit } from "../try-on-exit.ts"
import { Bus, call } from "./connection.ts"
import { ensureConsumer, type QueueSpec } from "./consumers.ts"
import { insist } from "./refusals.ts"
import { ensureStream } from "./streams.ts"

/** A message that is ours until it is acknowledged or given back. */
export interface Delivery {
  readonly subject: string
  readonly text: string
  readonly redelivered: boolean
  readonly header: (name: string) => string | undefined
  /** The same for each delivery of one message. */
  readonly key: () => string
  readonly ack: () => void
  readonly giveBack: (delayMs?: number) => void
}

const STILL_WORKING_MS = 2000

const quietly = (send: () => void): void => {
  try {
    send()
  } catch {
    // The connection is closed, so the server delivers the message again.
  }
}

/**
 * Takes the messages that are on their way, which `stop` alone would drop. Asking for the consumer's state then makes
 * the server forget our open request, which would otherwise swallow the first message that is given back.
 */
const stopConsuming = (consumer: Consumer, messages: ConsumerMessages): Effect.Effect<void, never, Bus> =>
  call(async () => {
    await (messages as { sub?: Subscription }).sub?.drain()
    await consumer.info()
  }).pipe(
    tryOnExit("500 millis"),
    Effect.andThen(() => quietly(() => messages.stop())),
  )

export interface Inbox {
  /** Delivers a queue's messages until it is interrupted, through any restart of NATS. */
  readonly receive: (spec: QueueSpec, onDelivery: (delivery: Delivery) => void) => Effect.Effect<never>
}

/** Keeps delivered messages ours while they are worked on, and gives them back when the scope closes. */
export const makeInbox: Effect.Effect<Inbox, never, Bus | Scope> = Effect.gen(function* () {
  const bus = yield* Bus
  const clock = yield* Effect.clock
  const held = new Map<JsMsg, { readonly since: number; readonly server: string | undefined }>()

  /** A restarted server numbers its messages anew, so an answer to an old message would be taken for another's. */
  function answer(message: JsMsg, send: () => void): void {
    if (bus.isConnected() && held.has(message) && held.get(message)?.server === bus.client.info?.server_id)
      quietly(send)
  }

  function release(message: JsMsg, send: () => void): void {
    answer(message, send)
    held.delete(message)
  }

  // It runs only while messages are held, so that an idle process does not wake for it.
  let timer: NodeJS.Timeout | undefined
  function keepHeld(): void {
    const old = clock.unsafeCurrentTimeMillis() - STILL_WORKING_MS
    for (const [message, { since }] of held) if (since < old) answer(message, () => message.working())
    timer = held.size > 0 ? setTimeout(keepHeld, STILL_WORKING_MS).unref() : undefined
  }

  yield* Effect.addFinalizer(() => Effect.sync(() => held.forEach((_, one) => release(one, () => one.nak()))))

  function hold(message: JsMsg): Delivery {
    timer ??= setTimeout(keepHeld, STILL_WORKING_MS).unref()
    held.set(message, { since: clock.unsafeCurrentTimeMillis(), server: bus.client.info?.server_id })
    return {
      subject: message.subject,
      text: message.string(),
      redelivered: message.redelivered,
      header: (name) => message.headers?.get(name) || undefined,
      key: () => `${Math.floor(message.info.timestampNanos / 1e6).toString(36)}-${message.seq}`,
      ack: () => release(message, () => message.ack()),
      giveBack: (delayMs) => release(message, () => message.nak(delayMs)),
    }
  }

  const receive: Inbox["receive"] = (spec, onDelivery) =>
    Effect.gen(function* () {
      const [, asking, consumer] = yield* Effect.all([
        ensureStream(spec.stream),
        ensureConsumer(spec),
        call(({ jetstream }) => jetstream.consumers.get(spec.stream.name, spec.name)),
      ]).pipe(insist(`set up the consumer ${spec.name} of ${spec.stream.name}`))
      yield* Effect.acquireRelease(
        Effect.tryPromise(() => consumer.consume({ ...asking, callback: (message) => onDelivery(hold(message)) })),
        (messages) => stopConsuming(consumer, messages),
      )
      // Streams in memory do not outlast the server, so each reconnection starts from the top.
      const vanished = Effect.forever(
        Effect.delay(
          call(() => consumer.info()),
          "5 seconds",
        ),
      )
      return yield* Effect.raceFirst(bus.lost, vanished)
    }).pipe(
      Effect.scoped,
      Effect.tapError((error) => Effect.logDebug(`Opening the queue ${spec.name} again. ${error.message}`)),
      Effect.retry(Schedule.spaced("250 millis")),
      Effect.orDie,
      Effect.provideService(Bus, bus),
    )
  return { receive }
})
