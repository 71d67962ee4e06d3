import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import * as Queue from "effect/Queue"
import type { Msg } from "nats"
import type * as z from "zod"
import { check } from "#protocol/check"
import { type FerryError, messageOf, UsageError } from "#protocol/errors"
import { stringifyJson } from "#protocol/json"
import { apiSubject } from "#protocol/subjects"
import { Bus } from "./connection.ts"

const AT_ONCE = 4
const MAX_WAITING = 1000
const MAX_REQUEST_BYTES = 64 * 1024

/** Answers the parsed body of a request. */
export type Endpoint<R> = (body: unknown) => Effect.Effect<object, UsageError | FerryError, R>

export const endpoint =
  <A, R>(schema: z.ZodType<A>, answer: (request: A) => ReturnType<Endpoint<R>>): Endpoint<R> =>
  (body) => {
    const request = check(schema, body)
    return request instanceof UsageError ? Effect.fail(request) : answer(request)
  }

type ErrorCode = "invalid" | "too_large" | "busy" | "unavailable"

const refusal = (code: ErrorCode, message: string, field?: string): object => ({ error: { code, message, field } })

function answer<R>(message: Msg, endpoints: ReadonlyMap<string, Endpoint<R>>): Effect.Effect<object, never, R> {
  const handle = endpoints.get(message.subject)
  if (!handle)
    return Effect.succeed(refusal("invalid", `Use one of these subjects: ${[...endpoints.keys()].join(", ")}`))
  return Effect.try({
    try: (): unknown => JSON.parse(message.string()),
    catch: () => new UsageError({ message: "The request is not JSON." }),
  }).pipe(
    Effect.flatMap(handle),
    Effect.catchAllCause((cause) => {
      const error = Cause.squash(cause)
      return Effect.succeed(
        error instanceof UsageError
          ? refusal("invalid", error.message, error.field)
          : refusal("unavailable", messageOf(error)),
      )
    }),
  )
}

/** Answers requests on `ferry.api.NAME` for each endpoint. Of several responders, one gets each request. */
export const serveApi = <R>(byName: Readonly<Record<string, Endpoint<R>>>): Effect.Effect<never, never, R | Bus> =>
  Effect.gen(function* () {
    const { client } = yield* Bus
    const endpoints = new Map(Object.entries(byName).map(([name, one]) => [apiSubject(name), one]))
    const waiting = yield* Queue.dropping<Msg>(MAX_WAITING)

    function reply(message: Msg, body: object): void {
      const text = stringifyJson(body)
      const fits = Buffer.byteLength(text) <= (client.info?.max_payload ?? Infinity)
      const tooLarge = refusal("too_large", "The answer is larger than a NATS message. Ask with a lower limit.")
      if (!client.isClosed()) message.respond(fits ? text : stringifyJson(tooLarge))
    }

    function receive(message: Msg): void {
      if (message.data.length > MAX_REQUEST_BYTES)
        reply(message, refusal("too_large", `A request may have up to ${MAX_REQUEST_BYTES} bytes.`))
      else if (!waiting.unsafeOffer(message))
        reply(message, refusal("busy", `${MAX_WAITING} requests are waiting. Try again later.`))
    }

    yield* Effect.acquireRelease(
      Effect.sync(() =>
        client.subscribe(apiSubject(">"), {
          queue: "ferry-api",
          callback: (error, message) => (error ? undefined : receive(message)),
        }),
      ),
      (subscription) => Effect.sync(() => subscription.unsubscribe()),
    )
    const serveOne = Effect.flatMap(Queue.take(waiting), (message) =>
      Effect.map(answer(message, endpoints), (body) => reply(message, body)),
    )
    return yield* Effect.raceAll(Array.from({ length: AT_ONCE }, () => Effect.forever(serveOne)))
  }).pipe(Effect.scoped)
