import { SqlError } from "@effect/sql/SqlError"
import * as Effect from "effect/Effect"
import { type Db, execute, queryOne, transaction } from "#database/sql"
import { codeOf } from "#protocol/errors"

const LOCK_KEY = 0x75736167

/** Ends a lock holder that froze with a long answer half read. The idle time-out ends any other frozen holder. */
const END_FROZEN_HOLDER = `select pg_terminate_backend(a.pid) from pg_locks l join pg_stat_activity a using (pid)
  where l.locktype = 'advisory' and l.granted and (l.classid, l.objid, l.objsubid) = (0, ${LOCK_KEY}, 1)
    and a.datname = current_database() and a.usename = current_user
    and a.wait_event = 'ClientWrite' and a.query_start < now() - interval '10 seconds'`

const lock: Db<void> = Effect.gen(function* () {
  const tried = yield* queryOne<{ won: boolean }>(`select pg_try_advisory_xact_lock(${LOCK_KEY}) as won`)
  if (tried?.won) return
  yield* execute(END_FROZEN_HOLDER)
  yield* execute("set local lock_timeout = '5s'")
  yield* execute(`select pg_advisory_xact_lock(${LOCK_KEY})`)
})

const isLockTimeout = (error: unknown): boolean => error instanceof SqlError && codeOf(error.cause) === "55P03"

/** A transaction that is alone in writing usage, so that rows from an older read never replace newer ones. */
export const exclusively = <A, E>(body: Db<A, E>): Db<A, E> =>
  Effect.retry(transaction(Effect.andThen(lock, body)), { while: isLockTimeout, times: 24 })

/** Waits inside a transaction for slow work, such as a user's hook, without being taken for a frozen process. */
export const withKeepAlive = <A, E>(work: Db<A, E>): Db<A, E> =>
  Effect.raceFirst(work, Effect.forever(Effect.delay(Effect.uninterruptible(execute("select")), "2 seconds")))
