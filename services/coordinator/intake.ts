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
import { announce, maxBodyBytes } from "#runtime/nats/events"
import { type Delivery, makeInbox } from "#runtime/nats/inbox"
import { PULLS, PUSHES, type StreamSpec } from "#runtime/nats/streams"
import type { Servers } from "#runtime/run-kind"
import { type Attempt, attemptsTo } from "#runtime/setbacks"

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

/** What a rejection keeps of its texts where it would not fit in a message, since they quote the request. */
const SHORT_TEXT = 250

/** Whether the request is dealt with. One that meets a permanent error is rejected too, so that it stops nothing. */
const admit = (
  { kind, create }: Intake,
  delivery: Delivery,
  attempt: Attempt,
): Effect.Effect<boolean, never, Servers> => {
  // The parser's own message is dropped: it quotes the text, which could hold a secret.
  const body = readJson(z.unknown(), delivery.text.replace(/^\uFEFF/, ""))
  // The streams number their messages apart, so a key alone could name a pull and a push.
  const name = kind === "pull" ? "nats" : `nats-${kind}`
  const isObject = typeof body === "object" && body !== null && !Array.isArray(body)
  const reject = ({ field, message }: { field?: string; message: string }): Effect.Effect<void, unknown, Servers> =>
    Effect.flatMap(maxBodyBytes, (maxBytes) => {
      const id = isObject ? RunId.safeParse((body as { id?: unknown }).id).data : undefined
      const event = (length?: number): object => ({
        [kind]: id ?? null,
        field: field?.slice(0, length) ?? null,
        error: message.slice(0, length),
      })
      const fits = Buffer.byteLength(JSON.stringify(event())) <= maxBytes
      return announce(rejectedSubject(kind), event(fits ? undefined : SHORT_TEXT), `rejected-${name}-${delivery.key()}`)
    })
  return Effect.gen(function* () {
    if (!isObject)
      return yield* new UsageError({ message: 'The message is not a JSON object such as {"remote": "NAME"}' })
    const traceparent = delivery.header("traceparent")?.match(TRACEPARENT)?.[0]
    // A message that is delivered twice is one run, with or without an ID of its own.
    yield* create(body, `${name}-${delivery.key()}`, { traceparent })
  }).pipe(
    Effect.catchTag("UsageError", reject),
    (work) => attempt(work, delivery.key()),
    Effect.catchAll((error) => Effect.andThen(Effect.logError(error.message), Effect.isSuccess(reject(error)))),
  )
}

const serveIntake = (
  intake: Intake,
  onRun: Effect.Effect<unknown, never, Servers>,
): Effect.Effect<never, never, Servers> =>
  Effect.gen(function* () {
    const inbox = yield* makeInbox
    const deliveries = yield* Queue.unbounded<Delivery>()
    const attempt = attemptsTo(`record a requested ${intake.kind}`)
    const serve = Effect.flatMap(Queue.take(deliveries), (delivery) =>
      Effect.flatMap(admit(intake, delivery, attempt), (isDone) =>
        isDone ? Effect.andThen(Effect.sync(delivery.ack), onRun) : Effect.sync(() => delivery.giveBack(1000)),
      ),
    )
    const spec = { stream: intake.stream, name: "coordinator", filter: `ferry.${intake.kind}`, maxUnacknowledged: 32 }
    return yield* Effect.raceFirst(
      Effect.forever(serve),
      inbox.receive(spec, (delivery) => deliveries.unsafeOffer(delivery)),
    )
  }).pipe(Effect.scoped)

/** Turns each message on `ferry.pull` and `ferry.push` into a run or a rejection, and then runs `onRun`. */
export const takeRequests = (onRun: Effect.Effect<unknown, never, Servers>): Effect.Effect<never, never, Servers> =>
  Effect.raceAll(INTAKES.map((intake) => serveIntake(intake, onRun)))
