import type { SqlError } from "@effect/sql/SqlError"
import * as Effect from "effect/Effect"
import * as Queue from "effect/Queue"
import * as z from "zod"
import { UsageError } from "#protocol/errors"
import { readJson } from "#protocol/messages"
import { readPullRequest } from "#protocol/pull"
import { RunId } from "#protocol/run"
import { PULL_SUBJECT, REJECTED_SUBJECT } from "#protocol/subjects"
import { createPull } from "#pull/create"
import type { BusError } from "#runtime/nats/connection"
import { announce } from "#runtime/nats/events"
import { type Delivery, makeInbox } from "#runtime/nats/inbox"
import { PULLS } from "#runtime/nats/streams"
import type { Servers } from "#runtime/run-kind"

const TRACEPARENT = /^[0-9a-f]{2}-[0-9a-f]{32}-[0-9a-f]{16}-[0-9a-f]{2}$/

const admit = (delivery: Delivery): Effect.Effect<void, SqlError | BusError, Servers> => {
  // The parser's own message is dropped: it quotes the text, which could hold a secret.
  const body = readJson(z.unknown(), delivery.text.replace(/^\uFEFF/, ""))
  const isObject = typeof body === "object" && body !== null && !Array.isArray(body)
  return Effect.gen(function* () {
    if (!isObject)
      return yield* new UsageError({ message: 'The message is not a JSON object such as {"remote": "NAME"}' })
    const request = readPullRequest(body)
    if (request instanceof UsageError) return yield* request
    const traceparent = delivery.header("traceparent")?.match(TRACEPARENT)?.[0]
    // A message that is delivered twice is one pull, with or without an ID of its own.
    yield* createPull({ ...request, id: request.id ?? `nats-${delivery.key()}` }, { traceparent })
  }).pipe(
    Effect.catchTag("UsageError", ({ field, message }) => {
      const id = isObject ? RunId.safeParse((body as { id?: unknown }).id).data : undefined
      return announce(
        REJECTED_SUBJECT,
        { pull: id ?? null, field: field ?? null, error: message },
        `rejected-${delivery.key()}`,
      )
    }),
  )
}

/** Turns each message on `ferry.pull` into a pull or a rejection, and then runs `onPull`. */
export const takeRequests = (onPull: Effect.Effect<unknown>): Effect.Effect<never, never, Servers> =>
  Effect.gen(function* () {
    const inbox = yield* makeInbox
    const deliveries = yield* Queue.unbounded<Delivery>()
    const serve = Effect.flatMap(Queue.take(deliveries), (delivery) =>
      Effect.matchCauseEffect(admit(delivery), {
        onSuccess: () => Effect.andThen(Effect.sync(delivery.ack), onPull),
        onFailure: (cause) =>
          Effect.andThen(
            Effect.sync(() => delivery.giveBack(1000)),
            Effect.logWarning("A request will be read again", cause),
          ),
      }),
    )
    const spec = { stream: PULLS, name: "coordinator", filter: PULL_SUBJECT, maxUnacknowledged: 32 }
    return yield* Effect.raceFirst(
      Effect.forever(serve),
      inbox.receive(spec, (delivery) => deliveries.unsafeOffer(delivery)),
    )
  }).pipe(Effect.scoped)
