import * as Effect from "effect/Effect"
import { type Db, execute, query, queryOne } from "#database/sql"
import { SHARED_SHARDS } from "#protocol/subjects"

/** A lease is renewed every second, or every two in an idle process, and runs out after six, so that a frozen process loses it. */
export const RENEW_EVERY = "1 second"
export const LEASE_END = "now() + interval '6 seconds'"

export type ServiceKind = "coordinator" | "worker" | "finalizer" | "indexer" | "console"

export const storeId: Db<string> = Effect.map(
  queryOne<{ id: string }>("select id from ferry_data.store"),
  (row) => row?.id ?? "",
)

/** Shows a process's services as alive. Gives `columns` too, so that an idle process needs no other look for work. */
export const beat = <Row extends object>(
  id: string,
  kinds: ReadonlyArray<ServiceKind>,
  columns: string,
): Db<Row | undefined> =>
  queryOne<Row>(
    `with gone as (delete from ferry_data.services where alive_until < now() - interval '1 hour' and id <> $1),
       alive as (insert into ferry_data.services select $1, unnest($2::text[]), ${LEASE_END}
         on conflict (id, kind) do update set alive_until = excluded.alive_until)
     select ${columns}`,
    [id, kinds],
  )

export const leave = (id: string): Db<void> => execute("delete from ferry_data.services where id = $1", [id])

/** The long-lived services that are alive. */
export const aliveServices: Db<ReadonlyArray<{ readonly id: string; readonly kind: ServiceKind }>> = query(
  "select id, kind from ferry_data.services where alive_until > now() order by kind, id",
)

const RELEASE_SHARDS = "update ferry_data.shards set holder = null, held_until = '-infinity' where holder = $1"

/** Renews a worker's shards, gives up those past its fair share, and takes free ones up to it. */
export const holdShards = (worker: string): Db<ReadonlySet<number>> =>
  query<{ shard: number }>(
    `with share as (
       select ${SHARED_SHARDS} / (count(*) + 1) + (count(*) filter (where id < $1) < ${SHARED_SHARDS} % (count(*) + 1))::integer
       from ferry_data.services where kind = 'worker' and alive_until > now() and id <> $1),
     held as (
       update ferry_data.shards set holder = $1, held_until = ${LEASE_END} where shard = any(array(
         select shard from ferry_data.shards where holder = $1 or held_until < now()
         order by holder is not distinct from $1 desc, shard limit (table share) for update skip locked)) returning shard),
     released as (${RELEASE_SHARDS} and shard <> all(array(table held)))
     table held`,
    [worker],
  ).pipe(Effect.map((rows) => new Set(rows.map(({ shard }) => shard))))

export const releaseShards = (worker: string): Db<void> => execute(RELEASE_SHARDS, [worker])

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
