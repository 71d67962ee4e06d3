import * as Effect from "effect/Effect"
import { type Db, execute, query, queryOne, transaction } from "#database/sql"
import { SHARED_SHARDS } from "#protocol/subjects"

/** A lease is renewed every second, and runs out after six, so that a frozen process loses it. */
export const RENEW_EVERY = "1 second"
export const LEASE_END = "now() + interval '6 seconds'"

export type ServiceKind = "coordinator" | "worker" | "finalizer" | "indexer" | "console"

export const storeId: Db<string> = Effect.map(
  queryOne<{ id: string }>("select id from ferry_data.store"),
  (row) => row?.id ?? "",
)

export const beat = (id: string, kind: ServiceKind): Db<void> =>
  execute(
    `with gone as (delete from ferry_data.services where alive_until < now() - interval '1 hour' and id <> $1)
     insert into ferry_data.services values ($1, $2, ${LEASE_END})
     on conflict (id, kind) do update set alive_until = excluded.alive_until`,
    [id, kind],
  )

export const leave = (id: string, kind: ServiceKind): Db<void> =>
  execute("delete from ferry_data.services where id = $1 and kind = $2", [id, kind])

/** The long-lived services that are alive. */
export const aliveServices: Db<ReadonlyArray<{ readonly id: string; readonly kind: ServiceKind }>> = query(
  "select id, kind from ferry_data.services where alive_until > now() order by kind, id",
)

/** Renews a worker's shards, gives up those past its fair share, and takes free ones up to it. */
export const holdShards = (worker: string): Db<ReadonlySet<number>> =>
  Effect.gen(function* () {
    const workers = (yield* aliveServices).filter(({ kind }) => kind === "worker").map(({ id }) => id)
    const [count, place] = workers.includes(worker)
      ? [workers.length, workers.indexOf(worker)]
      : [workers.length + 1, workers.length]
    const share = Math.floor(SHARED_SHARDS / count) + Number(place < SHARED_SHARDS % count)
    const held = yield* query<{ shard: number }>(
      `update ferry_data.shards set holder = $1, held_until = ${LEASE_END} where shard = any(array(
         select shard from ferry_data.shards where holder = $1 or held_until < now()
         order by holder is not distinct from $1 desc, shard limit $2 for update skip locked)) returning shard`,
      [worker, share],
    )
    const shards = held.map(({ shard }) => shard)
    yield* releaseShards(worker, shards)
    return new Set(shards)
  }).pipe(transaction)

export const releaseShards = (worker: string, except: ReadonlyArray<number> = []): Db<void> =>
  execute(
    "update ferry_data.shards set holder = null, held_until = '-infinity' where holder = $1 and shard <> all($2::int[])",
    [worker, except],
  )

export interface Claim {
  readonly holder: string
  readonly lane: string
  /** Takes the run from a coordinator on this lane even while its lease lasts. */
  readonly overrule?: string
}

/** Takes a run that nobody else holds. Gives the lane that it was on before; undefined if lost. */
export const holdRun = (runId: number, claim: Claim): Db<{ readonly formerLane: string | null } | undefined> =>
  queryOne(
    `update ferry_data.pulls p set holder = $2, lane = $3, held_until = ${LEASE_END}
     from (select lane from ferry_data.pulls where id = $1) former
     where p.id = $1 and (p.holder = $2 or p.held_until < now() or p.lane = $4) returning former.lane as "formerLane"`,
    [runId, claim.holder, claim.lane, claim.overrule ?? null],
  )

/** False once another has held the run, even if it has let go since: what this process knows of it is out of date. */
export const renewRun = (runId: number, holder: string): Db<boolean> =>
  queryOne(`update ferry_data.pulls set held_until = ${LEASE_END} where id = $1 and holder = $2 returning id`, [
    runId,
    holder,
  ]).pipe(Effect.map((row) => row !== undefined))

export const releaseRun = (runId: number, holder: string): Db<void> =>
  execute("update ferry_data.pulls set held_until = '-infinity', holder = null where id = $1 and holder = $2", [
    runId,
    holder,
  ])
