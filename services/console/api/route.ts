import * as HttpRouter from "@effect/platform/HttpRouter"
import { HttpServerRequest } from "@effect/platform/HttpServerRequest"
import * as HttpServerResponse from "@effect/platform/HttpServerResponse"
import type { SqlClient } from "@effect/sql/SqlClient"
import type { SqlError } from "@effect/sql/SqlError"
import * as Effect from "effect/Effect"
import type { Scope } from "effect/Scope"
import * as z from "zod"
import type { Settings } from "#config/settings"
import { checked } from "#database/checked"
import type { FerryError, UsageError } from "#protocol/errors"
import { type Refusal, refuse } from "../refusal.ts"

export type Needs = SqlClient | Settings | HttpServerRequest | Scope
export type Failure = Refusal | UsageError | FerryError | SqlError
export type Answer<A> = Effect.Effect<A, Failure, Needs>
export type Handler = Answer<HttpServerResponse.HttpServerResponse>
export type Route = HttpRouter.Route<Failure, SqlClient | Settings>
export type Routes = HttpRouter.HttpRouter<Failure, SqlClient | Settings>

const WholeNumber = z.coerce.number({ error: "must be a number" }).int()

export const Limit = WholeNumber.min(1).max(200).default(50)

/** A cursor that is the ID of the last row seen. */
export const After = WholeNumber.min(0).default(0)

export const Revision = WholeNumber.min(1).max(2 ** 31 - 1)

/** A route whose path parameters and query string are checked, together, as `input`. */
export function rawRoute<Input>(
  method: "GET" | "POST",
  path: `/${string}`,
  input: z.ZodType<Input>,
  handle: (input: Input) => Handler,
): Route {
  const handler = Effect.gen(function* () {
    const { searchParams } = new URL((yield* HttpServerRequest).url, "http://localhost")
    return yield* handle(yield* checked(input, { ...Object.fromEntries(searchParams), ...(yield* HttpRouter.params) }))
  })
  return HttpRouter.makeRoute(method, `/api${path}`, handler)
}

const jsonRoute =
  (method: "GET" | "POST") =>
  <Input>(path: `/${string}`, input: z.ZodType<Input>, answer: (input: Input) => Answer<object>): Route =>
    rawRoute(method, path, input, (given) => Effect.map(answer(given), (body) => HttpServerResponse.unsafeJson(body)))

export const get = jsonRoute("GET")
export const post = jsonRoute("POST")

export const bodyAs = <A>(schema: z.ZodType<A>): Answer<A> =>
  Effect.flatMap(HttpServerRequest, ({ json }) => json).pipe(
    // The parser's own message quotes the body, which could hold the token.
    Effect.mapError(() => refuse(400, "The body is not JSON.")),
    Effect.flatMap((body) => checked(schema, body)),
  )
