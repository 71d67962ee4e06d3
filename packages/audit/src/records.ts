/** The audits and their findings in the database. */
import * as Effect from "effect/Effect"
import { bulk, type Db, type DbReturn, execute, query, queryOne } from "#database/sql"
import { deleteInPages } from "#ledger/clear"
import { type AuditReport, type Findings, type ListName, LISTS } from "./findings.ts"

export const addFindings = (
  pullId: number,
  findings: ReadonlyArray<{ readonly list: ListName; readonly finding: Findings[ListName] }>,
): Db<unknown> =>
  findings.length === 0
    ? Effect.void
    : bulk(
        (p) => `insert into ferry_data.audit_findings (pull_id, list, body)
          select ${p.add(pullId)}, list, body from ${p.table("u", findings, {
            list: ["text", ({ list }) => list],
            body: ["text", ({ finding }) => JSON.stringify(finding)],
          })} order by n`,
      )

export const countFindings = (pullId: number): Db<Record<ListName, number>> =>
  query<{ list: ListName; count: number }>(
    `select name as list, (select count(*) from ferry_data.audit_findings where pull_id = $1 and list = name)
     from unnest($2::text[]) name`,
    [pullId, LISTS],
  ).pipe(
    Effect.map((rows) => Object.fromEntries(rows.map(({ list, count }) => [list, count])) as Record<ListName, number>),
  )

export type Numbered<A> = A & { readonly id: number }

export const readFindings = <List extends ListName>(
  pullId: number,
  list: List,
  afterId: number,
  limit: number,
): Db<ReadonlyArray<Numbered<Findings[List]>>> =>
  query<{ id: number; body: string }>(
    "select id, body from ferry_data.audit_findings where pull_id = $1 and list = $2 and id > $3 order by id limit $4",
    [pullId, list, afterId, limit],
  ).pipe(Effect.map((rows) => rows.map(({ id, body }) => ({ ...(JSON.parse(body) as Findings[List]), id }))))

export const startAudit = (pullId: number, remoteId: number): Db<void> =>
  execute("insert into ferry_data.audits (pull_id, remote_id) values ($1, $2)", [pullId, remoteId])

export const endAudit = (pullId: number, report: AuditReport): Db<void> =>
  execute("update ferry_data.audits set report = $2, ended_at = now() where pull_id = $1", [
    pullId,
    JSON.stringify(report),
  ])

/** The last audit of each remote, the newest first. Its ID is that of its pull. */
export const lastAudits: Db<ReadonlyArray<Numbered<AuditReport>>> = query<{ id: number; report: string }>(
  `select * from (select distinct on (remote_id) pull_id as id, report from ferry_data.audits
     where report is not null order by remote_id, pull_id desc) last order by id desc`,
).pipe(Effect.map((rows) => rows.map(({ id, report }) => ({ ...(JSON.parse(report) as AuditReport), id }))))

export const remoteOfAudit = (pullId: number): Db<number | undefined> =>
  queryOne<{ id: number }>("select remote_id as id from ferry_data.audits where pull_id = $1", [pullId]).pipe(
    Effect.map((row) => row?.id),
  )

/** Drops what only a running audit needs. */
export const clearWork = (pullId: number): Db<void> =>
  Effect.all(
    [
      deleteInPages("snapshots", "uuid", pullId, ""),
      deleteInPages("audit_entities", "uuid", pullId, ""),
      deleteInPages("audit_links", "id", pullId, 0),
      deleteInPages("audit_answers", "hash", pullId, ""),
    ],
    { discard: true },
  )

/**
 * Drops the findings that a later audit has replaced, and what an interrupted audit has left. The delays spare an
 * audit that is still printing, or still at work.
 */
export const clearOldAudits = Effect.fnUntraced(function* (): DbReturn<void> {
  const old = yield* query<{ id: number }>(
    `select pull_id as id from ferry_data.audits a
     where case when ended_at is null then started_at < now() - interval '7 days'
       else report is not null and ended_at < now() - interval '1 hour' and exists (select from ferry_data.audits
         where remote_id = a.remote_id and pull_id > a.pull_id and report is not null) end`,
  )
  for (const { id } of old) {
    yield* clearWork(id)
    yield* execute(
      `with findings as (delete from ferry_data.audit_findings where pull_id = $1)
       update ferry_data.audits set report = null, ended_at = coalesce(ended_at, now()) where pull_id = $1`,
      [id],
    )
  }
})
