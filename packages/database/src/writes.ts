import * as Effect from "effect/Effect"
import type { Params } from "./columns.ts"
import { bulk, type Db } from "./sql.ts"

/** An insert, update or delete whose text is built around its parameters. Null: there is nothing to write. */
export type Write = ((params: Params) => string) | null

export const writeOf = <Row>(
  rows: ReadonlyArray<Row>,
  build: (params: Params, rows: ReadonlyArray<Row>) => string,
): Write => (rows.length === 0 ? null : (params) => build(params, rows))

/** Runs writes in one round trip. They do not see each other's rows, and foreign keys are checked after the last. */
export function writeAll(...writes: ReadonlyArray<Write>): Db<void> {
  const steps = writes.filter((write) => write !== null)
  if (steps.length === 0) return Effect.void
  return Effect.asVoid(bulk((p) => `with ${steps.map((step, at) => `w${at} as (${step(p)})`).join(", ")} select`))
}
