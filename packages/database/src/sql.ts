import { SqlClient, TransactionConnection } from "@effect/sql/SqlClient"
import { SqlError } from "@effect/sql/SqlError"
import * as Effect from "effect/Effect"
import * as Schedule from "effect/Schedule"
import type { Scope } from "effect/Scope"
import { messageOf } from "#protocol/errors"
import { Params } from "./columns.ts"

export type Db<A, E = never> = Effect.Effect<A, SqlError | E, SqlClient>
/** Opens something that uses the database until the scope closes. */
export type ScopedDb<A> = Effect.Effect<A, never, SqlClient | Scope>
/** The return type of a generator that `Effect.fnUntraced` makes a `Db` of. */
export type DbReturn<A, E = never> = Effect.fn.Return<A, SqlError | E, SqlClient>

export const query = <Row extends object = object>(
  text: string,
  params: ReadonlyArray<unknown> = [],
): Db<ReadonlyArray<Row>> => Effect.flatMap(SqlClient, (sql) => sql.unsafe<Row>(text, params).withoutTransform)

export const queryOne = <Row extends object>(text: string, params?: ReadonlyArray<unknown>): Db<Row | undefined> =>
  Effect.map(query<Row>(text, params), (rows) => rows[0])

export const execute = (text: string, params?: ReadonlyArray<unknown>): Db<void> => Effect.asVoid(query(text, params))

const codeOf = (error: SqlError): string => String((error.cause as { code?: unknown } | undefined)?.code ?? "")

export const reasonOf = (error: SqlError): string => {
  const cause = error.cause instanceof AggregateError ? (error.cause.errors[0] as unknown) : error.cause
  return messageOf(cause ?? error)
}

const isConflict = (error: unknown): boolean => error instanceof SqlError && codeOf(error).startsWith("40")

/** The data itself was refused (SQLSTATE classes 22, 23 and 54), so trying again cannot help. */
export const isBadData = (error: unknown): error is SqlError =>
  error instanceof SqlError && /^(22|23|54)/.test(codeOf(error))

export const isReadOnly = (error: unknown): error is SqlError =>
  error instanceof SqlError && ["25006", "42501"].includes(codeOf(error))

/** The connection, the server or its disk is in trouble, which may pass. */
export const isOutage = (error: unknown): error is SqlError =>
  error instanceof SqlError && /^(08|25|40|53|55|57|58|E[A-Z_]+$|$)/.test(codeOf(error))

/** Runs again after a deadlock. The library makes a failed commit or rollback a defect; here it is an error. */
export const transaction = <A, E, R>(body: Effect.Effect<A, E, R>): Effect.Effect<A, E | SqlError, R | SqlClient> =>
  Effect.flatMap(SqlClient, (sql) => sql.withTransaction(body)).pipe(
    Effect.catchAllDefect((defect) => (defect instanceof SqlError ? Effect.fail(defect) : Effect.die(defect))),
    Effect.retry({ while: isConflict, times: 20 }),
  )

/** Directly, these two mean what they say. Behind a pooler, they begin and end a transaction that keeps the backend. */
export const HOLD_BACKEND = "select 'hold'"
export const RELEASE_BACKEND = "discard temporary"

/** Gives the way to run statements on one backend, whose temporary tables last until the scope closes. */
export const holdBackend: Effect.Effect<<A>(work: Db<A>) => Db<A>, SqlError, SqlClient | Scope> = Effect.gen(
  function* () {
    const connection = yield* (yield* SqlClient).reserve
    const here = <A>(work: Db<A>): Db<A> => Effect.provideService(work, TransactionConnection, [connection, 0])
    yield* Effect.acquireRelease(here(execute(HOLD_BACKEND)), () => Effect.ignore(here(execute(RELEASE_BACKEND))))
    return here
  },
)

const BACK_OFF = Schedule.union(Schedule.exponential("50 millis"), Schedule.spaced("1 second"))

/** Rides out an outage of up to two minutes. `work` must be safe to repeat: a lost commit may have landed. */
export const retryOnOutage = <A, E, R>(work: Effect.Effect<A, E, R>): Effect.Effect<A, E, R> =>
  // A schedule takes longer to set up than a small statement to run, so it starts at the first failure.
  Effect.catchAll(work, (error) =>
    isOutage(error)
      ? Effect.retry(work, { while: isOutage, schedule: Schedule.upTo(BACK_OFF, "2 minutes") })
      : Effect.fail(error),
  )

/** A query whose text is built around its parameters. */
export const bulk = <Row extends object = object>(build: (params: Params) => string): Db<ReadonlyArray<Row>> =>
  Effect.suspend(() => {
    const params = new Params()
    return query<Row>(build(params), params.values)
  })
