import * as Effect from "effect/Effect"
import { expect, onTestFinished, test, vi } from "vitest"
import { anyLength } from "#database/columns"
import { databaseLayer } from "#database/connection"
import { query, transaction } from "#database/sql"
import { createDatabase } from "../../../test/support/servers.ts"

test("batches of any size share one plan, which is made anew after a second", async () => {
  const database = await createDatabase()
  onTestFinished(database.drop)
  vi.useFakeTimers({ toFake: ["Date"] })
  onTestFinished(() => void vi.useRealTimers())
  // An immutable function is evaluated as the plan is made, so it shows the age of the plan.
  const text = `select count(*), pg_temp.mark() as mark from unnest(${anyLength("$1", "bigint")})
    left join ferry_data.actors on id = unnest`
  const marks = await Effect.gen(function* () {
    yield* query(
      "create function pg_temp.mark() returns float8 immutable language plpgsql as 'begin return random(); end'",
    )
    const read = (size: number) =>
      Effect.map(
        query<{ count: number; mark: number }>(text, [Array.from({ length: size }, (_, id) => id)]),
        ([row]) => {
          expect(row?.count).toBe(size)
          return row?.mark
        },
      )
    yield* Effect.repeatN(read(1), 6)
    const before = [yield* read(1), yield* read(250)]
    vi.advanceTimersByTime(1000)
    return [...before, yield* read(1)]
  }).pipe(transaction, Effect.provide(databaseLayer(database.url)), Effect.runPromise)
  expect(marks[1]).toBe(marks[0])
  expect(marks[2]).not.toBe(marks[0])
})

test("a connection prepares up to 300 statements, however many the process has seen", async () => {
  const database = await createDatabase()
  onTestFinished(database.drop)
  const preparedAfter = (first: number, count: number) =>
    Effect.forEach(
      Array.from({ length: count }, (_, at) => `select $1::integer + ${first + at}`),
      (text) => query(text, [1]),
    ).pipe(
      Effect.andThen(query<{ statement: string }>("select statement from pg_prepared_statements")),
      Effect.map((rows) => rows.map(({ statement }) => statement)),
      transaction,
      Effect.provide(databaseLayer(database.url)),
      Effect.runPromise,
    )
  expect(await preparedAfter(0, 310)).toHaveLength(300)
  expect(await preparedAfter(1000, 1)).toContain("select $1::integer + 1000")
})
