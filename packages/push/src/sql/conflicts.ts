import * as Effect from "effect/Effect"
import { type Db, execute, isReadOnly, query, queryOne } from "#database/sql"
import { type Write, writeAll, writeOf } from "#database/writes"
import type { Mention } from "#ledger/problems"
import type { Difference } from "#protocol/module-api"
import type { Push } from "../context.ts"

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
  readonly fingerprint: string
  /** The push would have removed the entity or one of its translations. */
  readonly prune: boolean
}

export const conflictsWrite = ({ name, remoteId, options }: Push, conflicts: ReadonlyArray<FoundConflict>): Write =>
  writeOf(
    conflicts,
    (p) => `insert into ferry_data.conflicts as c
        (remote_id, push, lang, uuid, destination_id, reason, digest, differences, fingerprint, prune)
      select ${p.add(remoteId)}, ${p.add(name)}, ${p.add(options.lang)}::text[], uuid, id, reason, digest, differences,
        fingerprint, prune from ${p.table("u", conflicts, {
          uuid: ["text", (one) => one.uuid],
          id: ["bigint", (one) => one.destinationId],
          reason: ["text", (one) => one.reason],
          digest: ["text", (one) => one.digest],
          differences: ["text", (one) => JSON.stringify(one.differences)],
          fingerprint: ["text", (one) => one.fingerprint],
          prune: ["boolean", (one) => one.prune],
        })} order by uuid collate "C" on conflict (remote_id, uuid) do update
      set push = excluded.push, destination_id = excluded.destination_id, reason = excluded.reason, digest = excluded.digest,
        differences = excluded.differences, fingerprint = excluded.fingerprint, lang = excluded.lang, prune = excluded.prune,
        kept = c.kept and c.digest = excluded.digest`,
  )

export const settledWrite = (remoteId: number, uuids: ReadonlyArray<string>): Write =>
  writeOf(
    uuids,
    (p) => `delete from ferry_data.conflicts c using ${p.table("u", uuids, { uuid: ["text", (uuid) => uuid] })}
      where c.remote_id = ${p.add(remoteId)} and c.uuid = u.uuid`,
  )

export interface Conflict extends Mention, Pick<FoundConflict, "destinationId" | "reason" | "differences"> {
  readonly destination: string
  /** The push would have unpublished or deleted it. */
  readonly removal: boolean
  /** The latest push that met it. */
  readonly push: string
  readonly foundAt: Date
  /** It changes whenever a push finds other differences, or a further edit on the destination. */
  readonly version: string
}

export interface ConflictFilter {
  readonly destination?: string | undefined
  readonly push?: string | undefined
  readonly uuid?: string | undefined
  /** The destination and UUID of the last one on the page before. */
  readonly after?: Pick<Conflict, "destination" | "uuid"> | undefined
}

/** SQL: the version of the conflict `c`. */
const VERSION = "encode(sha256(convert_to(c.reason || c.differences, 'UTF8')), 'hex') || coalesce(c.fingerprint, '')"

/** One page of the open conflicts. */
export const readConflicts = (
  { destination, push, uuid, after }: ConflictFilter,
  limit: number,
): Db<ReadonlyArray<Conflict>> =>
  query(
    `select destination, uuid, type, label, destination_id as "destinationId", reason, removal, differences, push, found_at as "foundAt",
       (select ${VERSION} from ferry_data.conflicts c where c.uuid = v.uuid
          and c.remote_id = (select id from ferry_data.remotes where name = v.destination)) as version
     from ferry.conflicts v
     where destination = coalesce($1, destination) and push = coalesce($2, push) and uuid = coalesce($3, uuid)
       and (destination, uuid) > ($4, $5) order by destination, uuid limit $6`,
    [destination ?? null, push ?? null, uuid ?? null, after?.destination ?? "", after?.uuid ?? "", limit],
  )

/** Reads conflicts for someone to look at, and notes which versions were shown. A read-only login still gets them. */
export const showConflicts = (filter: ConflictFilter, limit: number): Db<ReadonlyArray<Conflict>> =>
  Effect.tap(readConflicts(filter, limit), (conflicts) =>
    writeAll(
      writeOf(
        conflicts,
        (p) => `update ferry_data.conflicts c set shown = u.version from ${p.table("u", conflicts, {
          destination: ["text", (one) => one.destination],
          uuid: ["text", (one) => one.uuid],
          version: ["text", (one) => one.version],
        })} where c.uuid = u.uuid and c.shown is distinct from u.version
          and c.remote_id = (select id from ferry_data.remotes where name = u.destination)`,
      ),
    ).pipe(Effect.catchIf(isReadOnly, () => Effect.void)),
  )

interface Consent {
  readonly shown: string
  readonly lang: ReadonlyArray<string>
  readonly prune: boolean
}

/** What overwriting an open conflict covers. If nobody has listed the conflict, its present version counts as shown. */
export const takeConsent = (remoteId: number, uuid: string): Db<Consent | undefined> =>
  queryOne(
    `update ferry_data.conflicts c set shown = coalesce(shown, ${VERSION}) where remote_id = $1 and uuid = $2 and not kept
     returning shown, lang, prune or digest = '${REMOVAL}' as prune`,
    [remoteId, uuid],
  )

/** Settles a conflict for the destination's version, until the entity changes in the store. */
export const keepDestinationVersion = (remoteId: number, uuid: string): Db<void> =>
  execute("update ferry_data.conflicts set kept = true, shown = null where remote_id = $1 and uuid = $2", [
    remoteId,
    uuid,
  ])
