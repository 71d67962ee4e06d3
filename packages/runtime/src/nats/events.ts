import * as Effect from "effect/Effect"
import type { Scope } from "effect/Scope"
import { WAKE_SUBJECT } from "#protocol/subjects"
import { Bus, type BusError, call } from "./connection.ts"
import { insist } from "./refusals.ts"
import { ensureStream, EVENTS } from "./streams.ts"

/** Publishes an event, and succeeds once the stream has stored it. Repeats with one `id` are dropped for two minutes. */
export function announce(subject: string, event: object, id?: string): Effect.Effect<void, BusError, Bus> {
  const publish = call(({ jetstream }) => jetstream.publish(subject, JSON.stringify(event), id ? { msgID: id } : {}))
  // With a plain subscriber and no stream, a publish would wait out its time-out.
  return Effect.andThen(ensureStream(EVENTS), publish).pipe(insist("store an event"), Effect.asVoid)
}

const HEADER_BYTES = 256

/** The size of the largest body that the server takes beside Ferry's headers. */
export const maxBodyBytes: Effect.Effect<number, never, Bus> = Effect.map(
  Bus,
  ({ client }) => (client.info?.max_payload ?? Infinity) - HEADER_BYTES,
)

/** Publishes an event that the next one replaces, with no promise that it arrives. */
export const broadcast = (subject: string, event: object): Effect.Effect<void, never, Bus> =>
  Effect.flatMap(Bus, ({ client }) => Effect.ignore(Effect.try(() => client.publish(subject, JSON.stringify(event)))))

/** Tells idle services of a new run. One that misses this finds the run within two seconds. */
export const wakeServices: Effect.Effect<void, never, Bus> = broadcast(WAKE_SUBJECT, {})

/** Calls `listener` for each message on a subject while the scope is open. Messages sent while offline are missed. */
export const subscribe = Effect.fnUntraced(function* (
  subject: string,
  listener: (body: string, subject: string) => void,
): Effect.fn.Return<void, never, Bus | Scope> {
  const { client } = yield* Bus
  yield* Effect.acquireRelease(
    Effect.sync(() =>
      client.subscribe(subject, {
        callback: (error, message) => (error ? undefined : listener(message.string(), message.subject)),
      }),
    ),
    (subscription) => Effect.sync(() => subscription.unsubscribe()),
  )
})
