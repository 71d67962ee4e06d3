import type { SqlError } from "@effect/sql/SqlError"
import * as Effect from "effect/Effect"
import * as Queue from "effect/Queue"
import * as z from "zod"
import type { Db } from "#database/sql"
import type { NewRun } from "#ledger/runs"
import { UsageError } from "#protocol/errors"
import { readJson } from "#protocol/messages"
import { readPullRequest } from "#protocol/pull"
import { readPushRequest } from "#protocol/push"
import { RunId } from "#protocol/run"
import { rejectedSubject } from "#protocol/subjects"
import { createRequestedPull } from "#pull/create"
import { createPush } from "#push/create"
import type { BusError } from "#runtime/nats/connection"
import { announce } from "#runtime/nats/events"
import { type Delivery, makeInbox } from "#runtime/nats/inbox"
import { PULLS, PUSHES, type StreamSpec } from "#runtime/nats/streams"
import type { Servers } from "#runtime/run-kind"

const TRACEPARENT = /^[0-9a-f]{2}-[0-9a-f]{32}-[0-9a-f]{16}-[0-9a-f]{2}$/

/** The requests for one kind of run. */
interface Intake {
  readonly kind: string
  readonly stream: StreamSpec
  readonly create: (body: object, fallbackId: string, extras: NewRun) => Db<unknown, UsageError>
}

const intakeOf = <Request extends { readonly id?: string | undefined }>(
  kind: string,
  stream: StreamSpec,
  read: (body: unknown) => Request | UsageError,
  create: (request: Request, extras: NewRun) => Db<unknown, UsageError>,
): Intake => ({
  kind,
  stream,
  create(body, fallbackId, extras) {
    const request = read(body)
    return request instanceof UsageError ? request : create({ ...request, id: request.id ?? fallbackId }, extras)
  },
})

const INTAKES = [
  intakeOf("pull", PULLS, readPullRequest, createRequestedPull),
  intakeOf("push", PUSHES, readPushRequest, createPush),
]

const admit = ({ kind, create }: Intake, delivery: Delivery): Effect.Effect<void, SqlError | BusError, Servers> => {
  // The parser's own message is dropped: it quotes the text, which could hold a secret.
  const body = readJson(z.unknown(), delivery.text.replace(/^\uFEFF/, ""))
  // The streams number their messages apart, so a key alone could name a pull and a push.
  const name = kind === "pull" ? "nats" : `nats-${kind}`
  const isObject = typeof body === "object" && body !== null && !Array.isArray(body)
  return Effect.gen(function* () {
    if (!isObject)
      return yield* new UsageError({ message: 'The message is not a JSON object such as {"remote": "NAME"}' })
    const traceparent = delivery.header("traceparent")?.match(TRACEPARENT)?.[0]
    // A message that is delivered twice is one run, with or without an ID of its own.
    yield* create(body, `${name}-${delivery.key()}`, { traceparent })
  }).pipe(
    Effect.catchTag("UsageError", ({ field, message }) => {
      const id = isObject ? RunId.safeParse((body as { id?: unknown }).id).data : undefined
      return announce(
        rejectedSubject(kind),
        { [kind]: id ?? null, field: field ?? null, error: message },
        `rejected-${name}-${delivery.key()}`,
      )
    }),
  )
}

const serveIntake = (intake: Intake, onRun: Effect.Effect<unknown>): Effect.Effect<never, never, Servers> =>
  Effect.gen(function* () {
    const inbox = yield* makeInbox
    const deliveries = yield* Queue.unbounded<Delivery>()
    const serve = Effect.flatMap(Queue.take(deliveries), (delivery) =>
      Effect.matchCauseEffect(admit(intake, delivery), {
        onSuccess: () => Effect.andThen(Effect.sync(delivery.ack), onRun),
        onFailure: (cause) =>
          Effect.andThen(
            Effect.sync(() => delivery.giveBack(1000)),
            Effect.logWarning("A request will be read again", cause),
          ),
      }),
    )
    const spec = { stream: intake.stream, name: "coordinator", filter: `ferry.${intake.kind}`, maxUnacknowledged: 32 }
    return yield* Effect.raceFirst(
      Effect.forever(serve),
      inbox.receive(spec, (delivery) => deliveries.unsafeOffer(delivery)),
    )
  }).pipe(Effect.scoped)

/** Turns each message on `ferry.pull` and `ferry.push` into a run or a rejection, and then runs `onRun`. */
export const takeRequests = (onRun: Effect.Effect<unknown>): Effect.Effect<never, never, Servers> =>
  Effect.raceAll(INTAKES.map((intake) => serveIntake(intake, onRun)))
