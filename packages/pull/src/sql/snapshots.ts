import * as Effect from "effect/Effect"
import { type Db, query } from "#database/sql"
import { type Write, writeOf } from "#database/writes"
import type { EntityWrite, Translation } from "#store/content/model"

/** An entity as one pull read it. */
export interface Snapshot extends Pick<EntityWrite, "uuid" | "type" | "entityType"> {
  readonly translations: ReadonlyArray<Omit<Translation, "relationships">>
}

const PAGE_ROWS = 500
const PAGE_BYTES = 4 * 2 ** 20

const snapshotOf = ({ uuid, type, entityType, translations }: EntityWrite): Snapshot => ({
  uuid,
  type,
  entityType,
  translations: translations.map(({ relationships, ...kept }) => kept),
})

export const snapshotsWrite = (pullId: number, writes: ReadonlyArray<EntityWrite>): Write =>
  writeOf(
    writes.filter(({ draft }) => !draft),
    (p, rows) => `insert into ferry_data.snapshots (pull_id, uuid, body)
      select distinct on (uuid) ${p.add(pullId)}::integer, uuid, body from ${p.table("u", rows, {
        uuid: ["text", (write) => write.uuid],
        body: ["text", (write) => JSON.stringify(snapshotOf(write))],
      })} order by uuid, n desc on conflict (pull_id, uuid) do update set body = excluded.body`,
  )

/** The next few megabytes of a pull's snapshot, in order of UUID. An entity that went during the pull is left out. */
export const readSnapshots = (pullId: number, afterUuid: string): Db<ReadonlyArray<Snapshot>> =>
  query<{ body: string }>(
    `select body from (
       select uuid, body, sum(octet_length(body)) over (order by uuid) - octet_length(body) as bytes_before from (
         select uuid, body from ferry_data.snapshots s where pull_id = $1 and uuid > $2
           and (select state from ferry_data.actors a where a.uuid = s.uuid and a.pull_id = s.pull_id) = 'saved'
         order by uuid limit ${PAGE_ROWS}) page) sized
     where bytes_before < ${PAGE_BYTES} order by uuid`,
    [pullId, afterUuid],
  ).pipe(Effect.map((rows) => rows.map(({ body }) => JSON.parse(body) as Snapshot)))
