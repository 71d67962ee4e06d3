import { anyLength, texts } from "#database/columns"
import { type Db, query } from "#database/sql"
import { type Write, writeOf } from "#database/writes"

/** What the source said of an entity in one language, kept until the pull ends. */
export interface DocumentRow {
  readonly uuid: string
  readonly language: string
  readonly rank: number
  /** JSON text. */
  readonly body: string
}

/** The first document stays, unless one of a higher rank comes. */
export const documentsWrite = (pullId: number, rows: ReadonlyArray<DocumentRow>): Write =>
  writeOf(rows, (p) => {
    const distinct = [...new Map(rows.toReversed().map((row) => [`${row.language} ${row.uuid}`, row])).values()]
    distinct.sort((a, b) => (a.uuid < b.uuid ? -1 : 1))
    return `insert into ferry_data.documents as d (pull_id, uuid, language, rank, body)
      select ${p.add(pullId)}, uuid, language, rank, body from ${p.table("u", distinct, {
        uuid: ["text", (row) => row.uuid],
        language: ["text", (row) => row.language],
        rank: ["integer", (row) => row.rank],
        body: ["text", (row) => row.body],
      })} on conflict (pull_id, uuid, language)
      do update set rank = excluded.rank, body = excluded.body where d.rank < excluded.rank`
  })

export interface ReadDocument extends Omit<DocumentRow, "body"> {
  /** Null where it is larger than was asked for. */
  readonly body: string | null
}

export const readDocuments = (
  pullId: number,
  uuids: ReadonlyArray<string>,
  maxBytes: number,
): Db<ReadonlyArray<ReadDocument>> =>
  query(
    `select d.uuid, language, rank, case when octet_length(body) <= $3::bigint then body end as body
     from unnest(${anyLength("$2", "text")}) u
     cross join lateral (select * from ferry_data.documents where pull_id = $1 and uuid = u offset 0) d`,
    [pullId, texts(uuids), maxBytes],
  )
