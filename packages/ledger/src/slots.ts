import { SqlClient } from "@effect/sql/SqlClient"
import * as Effect from "effect/Effect"
import * as Schedule from "effect/Schedule"
import type { Scope } from "effect/Scope"
import { type Db, execute, isOutage, queryOne } from "#database/sql"
import { LEASE_END, RENEW_EVERY } from "./leases.ts"

const POLL_MS = 15
/** For this long a slot serves one quick request after another, with no statement between them. */
const REUSE_MS = 200
/** Giving up would fail an entity for what is no fault of its own. */
const THROUGH_ANY_OUTAGE = { while: isOutage, schedule: Schedule.spaced("250 millis") }

/** A freed slot is kept briefly for the process that asked for it, or a busy one would never let go. */
const take = (remoteId: number, ceiling: number, holder: string): Db<{ slot: number } | undefined> =>
  queryOne(
    `update ferry_data.slots set holder = $3, held_until = ${LEASE_END}, wanted_by = null
     where remote_id = $1 and slot = (select slot from ferry_data.slots
       where remote_id = $1 and slot < $2 and held_until <= now()
         and (wanted_by is null or wanted_by = $3 or held_until < now() - interval '100 ms')
       limit 1 for update skip locked)
     returning slot`,
    [remoteId, ceiling, holder],
  )

const queueUp = (remoteId: number, ceiling: number, holder: string): Db<void> =>
  execute(
    `with added as (insert into ferry_data.slots (remote_id, slot) select $1, n from generate_series(0, $2 - 1) n
       where not exists (select from ferry_data.slots where remote_id = $1 and slot = n) on conflict do nothing)
     update ferry_data.slots set wanted_by = $3
     where remote_id = $1 and slot = (select slot from ferry_data.slots
       where remote_id = $1 and slot < $2 and wanted_by is null and holder <> $3 order by random()
       limit 1 for update skip locked)
       and not exists (select from ferry_data.slots where remote_id = $1 and wanted_by = $3)`,
    [remoteId, ceiling, holder],
  )

/** Frees the slots of a process that is known to have died, ahead of their leases. */
export const freeSlots = (holder: string): Db<void> =>
  execute("update ferry_data.slots set held_until = now() where holder = $1 and held_until > now()", [holder])

interface Slot {
  readonly slot: number
  readonly takenAt: number
}

/** Keeps the requests of all processes to one remote under `ceiling`. */
export const makeSharedSlots = Effect.fnUntraced(function* (
  remoteId: number,
  ceiling: number,
  holder: string,
): Effect.fn.Return<<A, E>(request: Effect.Effect<A, E>) => Effect.Effect<A, E>, never, SqlClient | Scope> {
  const withSql = Effect.provideService(SqlClient, yield* SqlClient)
  const clock = yield* Effect.clock
  const held = new Set<Slot>()
  const turn = yield* Effect.makeSemaphore(1)
  const setEnd = (slots: ReadonlyArray<Slot>, end: string): Effect.Effect<void> =>
    execute(
      `update ferry_data.slots set held_until = ${end}
       where remote_id = $1 and holder = $2 and slot = any($3::int[]) and held_until > now()`,
      [remoteId, holder, slots.map(({ slot }) => slot)],
    ).pipe(withSql, Effect.ignore)
  yield* Effect.suspend(() => (held.size > 0 ? setEnd([...held], LEASE_END) : Effect.void)).pipe(
    Effect.repeat(Schedule.spaced(RENEW_EVERY)),
    Effect.forkScoped,
  )

  const spare = new Set<Slot>()
  const isYoung = ({ takenAt }: Slot): boolean => clock.unsafeCurrentTimeMillis() - takenAt < REUSE_MS
  const free = (slots: ReadonlyArray<Slot>): Effect.Effect<void> =>
    slots.length === 0 ? Effect.void : setEnd(slots, "now()")
  const freeSpare = Effect.suspend(() => free([...spare].filter((slot) => spare.delete(slot))))
  const hasSpare = yield* Effect.makeLatch()
  yield* Effect.addFinalizer(() => Effect.timeoutOption(Effect.interruptible(freeSpare), "1 second"))
  yield* Effect.all([hasSpare.await, Effect.sleep(REUSE_MS), hasSpare.close, freeSpare]).pipe(
    Effect.forever,
    Effect.interruptible,
    Effect.forkScoped,
  )

  const acquire = Effect.gen(function* () {
    for (let tries = 0; ; tries++) {
      const own = [...spare].find(isYoung)
      if (own && spare.delete(own)) return own
      yield* freeSpare
      const takenAt = clock.unsafeCurrentTimeMillis()
      const row = yield* take(remoteId, ceiling, holder)
      if (row) return { slot: row.slot, takenAt }
      yield* queueUp(remoteId, ceiling, holder)
      if (tries > 0) yield* Effect.sleep(POLL_MS)
    }
  }).pipe(Effect.retry(THROUGH_ANY_OUTAGE), withSql, Effect.orDie, turn.withPermits(1))

  function release(slot: Slot): Effect.Effect<void> {
    held.delete(slot)
    if (!isYoung(slot)) return free([slot])
    spare.add(slot)
    return hasSpare.open
  }

  // A slot that is taken and never used, as on an interruption, is not renewed and so runs out.
  return (request) =>
    Effect.flatMap(acquire, (slot) =>
      Effect.acquireUseRelease(
        Effect.sync(() => held.add(slot)),
        () => request,
        () => release(slot),
      ),
    )
})

/** Above every request slot. Its holder is the one process that may try the remote's password. */
const LOGIN_SLOT = 1000

/** It is not renewed: a login that takes longer than this lets the next process try too. */
export const takeLoginSlot = (remoteId: number, holder: string): Db<boolean> =>
  queryOne(
    `insert into ferry_data.slots as s (remote_id, slot, holder, held_until) values ($1, $2, $3, now() + interval '30 seconds')
     on conflict (remote_id, slot) do update set holder = $3, held_until = excluded.held_until
     where s.held_until <= now() returning slot`,
    [remoteId, LOGIN_SLOT, holder],
  ).pipe(Effect.map((row) => row !== undefined))

export const freeLoginSlot = (remoteId: number, holder: string): Db<void> =>
  execute("update ferry_data.slots set held_until = now() where remote_id = $1 and slot = $2 and holder = $3", [
    remoteId,
    LOGIN_SLOT,
    holder,
  ])
