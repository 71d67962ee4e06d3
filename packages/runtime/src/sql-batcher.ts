import type { SqlError } from "@effect/sql/SqlError"
import * as Effect from "effect/Effect"
import { type Db, isBadData, retryOnOutage, type ScopedDb } from "#database/sql"
import { type Batcher, makeBatcher } from "./batcher.ts"

export type SqlBatcher<I, O> = Batcher<I, O, SqlError>
type Opening<I, O> = ScopedDb<SqlBatcher<I, O>>

/** Merges the single reads or writes of many actors into one statement, and rides out an outage. */
export const sqlBatcher = <I, O>(
  run: (inputs: ReadonlyArray<I>) => Db<ReadonlyArray<O>>,
  bytes?: (input: I) => number,
): Opening<I, O> =>
  makeBatcher({ size: 250, concurrency: 2, isolate: isBadData, run: (inputs) => retryOnOutage(run(inputs)), bytes })

/** Gives each asker the rows that have its key. */
export const rowsByKey = <K, Row>(
  read: (keys: ReadonlyArray<K>) => Db<ReadonlyArray<Row>>,
  keyOf: (row: Row) => K,
): Opening<K, ReadonlyArray<Row>> =>
  sqlBatcher((keys) =>
    Effect.map(read([...new Set(keys)]), (rows) => {
      const groups = new Map(keys.map((key) => [key, new Array<Row>()]))
      for (const row of rows) groups.get(keyOf(row))?.push(row)
      return keys.map((key) => groups.get(key) ?? [])
    }),
  )

/** Looks up the keys of all askers at once, and gives each the whole answer. */
export const sharedLookup = <A>(read: (keys: ReadonlyArray<string>) => Db<A>): Opening<ReadonlyArray<string>, A> =>
  sqlBatcher(
    (asks) => Effect.map(read([...new Set(asks.flat())]), (answer) => asks.map(() => answer)),
    (keys) => keys.length * 200,
  )
