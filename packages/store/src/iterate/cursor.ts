import * as Effect from "effect/Effect"
import type * as z from "zod"
import { UsageError } from "#protocol/errors"
import { readJson } from "#protocol/messages"

const MAX_CURSOR_CHARS = 2000

export const writeCursor = (parts: ReadonlyArray<string | number | boolean>): string =>
  Buffer.from(JSON.stringify(parts)).toString("base64url")

/** The first part of a cursor names the query that it belongs to, which must be `of`. */
export function readCursor<A extends readonly [string | number, ...Array<unknown>]>(
  schema: z.ZodType<A>,
  cursor: string,
  of: A[0],
): Effect.Effect<A, UsageError> {
  const parts = cursor.length <= MAX_CURSOR_CHARS && readJson(schema, Buffer.from(cursor, "base64url").toString())
  if (parts && parts[0] === of) return Effect.succeed(parts)
  const problem = parts ? "belongs to another query. Repeat the query that gave it" : "is not one that Ferry gave out"
  return Effect.fail(new UsageError({ field: "cursor", message: `cursor: ${problem}.` }))
}
