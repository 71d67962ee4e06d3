import { SqlError } from "@effect/sql/SqlError"
import * as Effect from "effect/Effect"
import type * as z from "zod"
import { check } from "#protocol/check"
import { FerryError, UsageError } from "#protocol/errors"
import { reasonOf } from "./sql.ts"

/** `check` as an effect. */
export const checked = <A>(
  schema: z.ZodType<A>,
  value: unknown,
  nameOf?: (field: string) => string,
): Effect.Effect<A, UsageError> =>
  Effect.suspend(() => {
    const result = check(schema, value, nameOf)
    return result instanceof UsageError ? Effect.fail(result) : Effect.succeed(result)
  })

export const plainError = <E>(error: E | SqlError): E | FerryError =>
  error instanceof SqlError ? new FerryError({ message: `PostgreSQL: ${reasonOf(error)}` }) : error

/** For callers outside Ferry, to whom an error of the database is one more reason that the work could not run. */
export const plainly = <A, E, R>(work: Effect.Effect<A, E | SqlError, R>): Effect.Effect<A, E | FerryError, R> =>
  Effect.mapError(work, plainError<E>)
