import * as Effect from "effect/Effect"
import { type Db, queryOne } from "#database/sql"
import { type Write, writeOf } from "#database/writes"

/** What the source said of an entity in one language, kept until the pull ends. */
export interface DocumentRow {
  readonly uuid: string
  readonly language: string
  readonly rank: number
  /** JSON text. */
  readonly body: string
}

/** A later round outranks an earlier one, and within a round a full answer outranks a stamp. */
export const RANKS_PER_ROUND = 2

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

/** Stands for documents that were too large to come with their actor. */
export const NOT_LOADED = ""

/** SQL: the documents of the round of actor `a`, as the text of a JSON object by language. Null if there is none. */
export const documentsOfActor = (maxBytes: number): string => `(
  select case when sum(octet_length(body)) > ${maxBytes} then '${NOT_LOADED}' else '{' ||
    string_agg(to_json(language)::text || ':' || case when octet_length(body) <= ${maxBytes} then body end, ',') || '}' end
  from ferry_data.documents where pull_id = a.pull_id and uuid = a.uuid and rank >= a.round * ${RANKS_PER_ROUND})`

export const readDocuments = (actorId: number): Db<string | null> =>
  queryOne<{ json: string | null }>(
    `select ${documentsOfActor(Number.MAX_SAFE_INTEGER)} as json from ferry_data.actors a where id = $1`,
    [actorId],
  ).pipe(Effect.map((row) => row?.json ?? null))
