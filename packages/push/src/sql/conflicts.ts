import { type Db, execute, query } from "#database/sql"
import { type Write, writeOf } from "#database/writes"
import type { Mention } from "#ledger/problems"
import type { Run } from "#ledger/runs"
import type { Difference } from "#protocol/module-api"

export const CONFLICT_REASONS = {
  edited: "It was edited on the destination since Ferry wrote it",
  pending: "It has a pending draft on the destination",
  foreign: "The destination has its own version, which Ferry did not write",
}

/** Stands for the digest where a push would have removed the entity. */
export const REMOVAL = "removal"

export interface FoundConflict {
  readonly uuid: string
  readonly destinationId: number | null
  readonly reason: keyof typeof CONFLICT_REASONS
  readonly digest: string
  readonly differences: ReadonlyArray<Difference>
}

export const conflictsWrite = ({ name, remoteId }: Run, conflicts: ReadonlyArray<FoundConflict>): Write =>
  writeOf(
    conflicts,
    (p) => `insert into ferry_data.conflicts as c (remote_id, push, uuid, destination_id, reason, digest, differences)
      select ${p.add(remoteId)}, ${p.add(name)}, uuid, id, reason, digest, differences from ${p.table("u", conflicts, {
        uuid: ["text", (one) => one.uuid],
        id: ["bigint", (one) => one.destinationId],
        reason: ["text", (one) => one.reason],
        digest: ["text", (one) => one.digest],
        differences: ["text", (one) => JSON.stringify(one.differences)],
      })} order by uuid collate "C" on conflict (remote_id, uuid) do update
      set push = excluded.push, destination_id = excluded.destination_id, reason = excluded.reason, digest = excluded.digest,
        differences = excluded.differences, kept = c.kept and c.digest = excluded.digest`,
  )

export const settledWrite = (remoteId: number, uuids: ReadonlyArray<string>): Write =>
  writeOf(
    uuids,
    (p) => `delete from ferry_data.conflicts c using ${p.table("u", uuids, { uuid: ["text", (uuid) => uuid] })}
      where c.remote_id = ${p.add(remoteId)} and c.uuid = u.uuid`,
  )

export interface Conflict extends Mention, Omit<FoundConflict, "digest"> {
  readonly destination: string
  /** The push would have unpublished or deleted it. */
  readonly removal: boolean
  /** The latest push that met it. */
  readonly push: string
  readonly foundAt: Date
}

export interface ConflictFilter {
  readonly destination?: string | undefined
  readonly push?: string | undefined
  readonly uuid?: string | undefined
  /** The destination and UUID of the last one on the page before. */
  readonly after?: Pick<Conflict, "destination" | "uuid"> | undefined
}

/** One page of the open conflicts. */
export const readConflicts = (
  { destination, push, uuid, after }: ConflictFilter,
  limit: number,
): Db<ReadonlyArray<Conflict>> =>
  query(
    `select destination, uuid, type, label, destination_id as "destinationId", reason, removal, differences, push, found_at as "foundAt"
     from ferry.conflicts
     where destination = coalesce($1, destination) and push = coalesce($2, push) and uuid = coalesce($3, uuid)
       and (destination, uuid) > ($4, $5) order by destination, uuid limit $6`,
    [destination ?? null, push ?? null, uuid ?? null, after?.destination ?? "", after?.uuid ?? "", limit],
  )

/** Settles a conflict for the destination's version, until the entity changes in the store. */
export const keepDestinationVersion = (remoteId: number, uuid: string): Db<void> =>
  execute("update ferry_data.conflicts set kept = true where remote_id = $1 and uuid = $2", [remoteId, uuid])
