import * as Effect from "effect/Effect"
import type { Params } from "./columns.ts"
import { bulk, type Db } from "./sql.ts"

/** An insert, update or delete whose text is built around its parameters. Null: there is nothing to write. */
export type Write = ((params: Params) => string) | null

export const writeOf = <Row>(
  rows: ReadonlyArray<Row>,
  build: (params: Params, rows: ReadonlyArray<Row>) => string,
): Write => (rows.length === 0 ? null : (params) => build(params, rows))

/** SQL: the writes as steps of a `with`. They do not see each other's rows, and foreign keys are checked after the last. */
export const asSteps = (params: Params, writes: ReadonlyArray<Write>): ReadonlyArray<string> =>
  writes.filter((write) => write !== null).map((write, at) => `w${at} as (${write(params)})`)

/** Runs writes in one statement. */
export const writeAll = (...writes: ReadonlyArray<Write>): Db<void> =>
  writes.some(Boolean) ? Effect.asVoid(bulk((p) => `with ${asSteps(p, writes).join(", ")} select`)) : Effect.void
