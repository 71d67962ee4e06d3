/**
 * What one rollback knows and has decided of each entity. It is in temporary tables, so that memory does not grow with
 * the push, and nothing is left when the process is killed.
 */
import type { SqlClient } from "@effect/sql/SqlClient"
import type { SqlError } from "@effect/sql/SqlError"
import * as Effect from "effect/Effect"
import type { Scope } from "effect/Scope"
import { bulk, type Db, execute, holdBackend, query } from "#database/sql"
import type { LoggedChange, Referrer, UndoResult } from "#protocol/undo-api"
import type { Names } from "./names.ts"

/** `open` is yet to be undone. `earlier` was undone before this rollback. */
export type Outcome = "open" | "undone" | "earlier" | "left"

export interface Row extends Pick<LoggedChange, "entityType" | "uuid" | "id" | "label" | "action"> {
  /** Entities are undone from the highest rank down. */
  readonly rank: number
  readonly outcome: Outcome
  /** Why it is left. */
  readonly code: string | null
  readonly reason: string | null
}

export interface Worksheet {
  readonly add: (changes: ReadonlyArray<LoggedChange>) => Db<void>
  /** Leaves whatever these entities point at. */
  readonly leaveReferenced: (referrers: ReadonlyArray<Referrer>) => Db<void>
  /** Leaves whatever a left entity points at, to any depth. */
  readonly leaveNeeded: Db<void>
  /** An entity that `waits` stays open, unless this is the last round. */
  readonly settle: (results: ReadonlyArray<readonly [Row, UndoResult]>, isLast: boolean) => Db<void>
  /** A page of the rows with an outcome, from below a rank. */
  readonly page: (outcome: Outcome, below: number, limit: number) => Db<ReadonlyArray<Row>>
  readonly counts: Db<ReadonlyArray<Pick<Row, "outcome" | "action"> & { readonly count: number }>>
}

const TABLES = [
  `create temporary table rollback_entities (rank bigint primary key, entity_type text, uuid text, id bigint, label text,
     action text, outcome text, code text, reason text, followed boolean not null default false)`,
  "create index on rollback_entities (outcome, followed, rank)",
  "create temporary table rollback_names (name text, rank bigint)",
  "create index on rollback_names using hash (name)",
  "create temporary table rollback_uses (rank bigint, name text)",
  "create index on rollback_uses (rank)",
]

/** Restores come before deletions, so that nothing points at what goes. Within each, the latest change comes first. */
const rankOf = ({ seq, action }: LoggedChange): number => seq + (action === "created" ? 0 : 2 ** 52)

/** SQL that leaves each open entity with one of the names in a table `u`, for the `reason` beside it. */
const leaveNamed = (code: string, table: string): string =>
  `update rollback_entities e set outcome = 'left', code = '${code}', reason = f.reason
   from (select distinct on (n.rank) n.rank, u.reason from ${table},
     lateral (select rank from rollback_names where name = u.name offset 0) n order by n.rank, u.reason) f
   where e.rank = f.rank and e.outcome || '' = 'open'`

const describe = ({ entityType, id, label }: Referrer): string => `${entityType} ${id}${label ? ` "${label}"` : ""}`

export const openWorksheet = Effect.fnUntraced(function* (
  names: Names,
): Effect.fn.Return<Worksheet, SqlError, SqlClient | Scope> {
  const here = yield* holdBackend
  for (const statement of TABLES) yield* here(execute(statement))

  const addPairs = (table: string, changes: ReadonlyArray<LoggedChange>, of: Names["lostWith"]): Db<unknown> => {
    const pairs = changes.flatMap((change) => of(change).map((name) => ({ rank: rankOf(change), name })))
    return bulk(
      (p) => `insert into ${table} (rank, name) select rank, name
        from ${p.table("u", pairs, { rank: ["bigint", (one) => one.rank], name: ["text", (one) => one.name] })}`,
    )
  }

  const addEntities = (changes: ReadonlyArray<LoggedChange>): Db<unknown> =>
    bulk(
      (p) => `insert into rollback_entities select rank, entity_type, uuid, id, label, action, outcome, code, reason
        from ${p.table("u", changes, {
          rank: ["bigint", rankOf],
          entity_type: ["text", (one) => one.entityType],
          uuid: ["text", (one) => one.uuid],
          id: ["bigint", (one) => one.id],
          label: ["text", (one) => one.label],
          action: ["text", (one) => one.action],
          outcome: ["text", (one) => (one.undone ? "earlier" : one.obstacle ? "left" : "open")],
          code: ["text", (one) => one.obstacle?.code],
          reason: ["text", (one) => one.obstacle?.message],
        })}`,
    )

  const followSome = query(
    `with taken as (update rollback_entities set followed = true where rank = any(array(
         select rank from rollback_entities where outcome = 'left' and not followed limit 500)) returning *),
       needed as (${leaveNamed(
         "needed",
         `(select s.name, 'It is needed by ' || t.entity_type || ' ' || t.id || coalesce(' "' || t.label || '"', '')
             || ', which is left.' as reason
           from taken t, lateral (select name from rollback_uses where rank = t.rank offset 0) s) u`,
       )})
     select from taken limit 1`,
  )

  return {
    add: (changes) =>
      Effect.all(
        [
          addEntities(changes),
          addPairs("rollback_names", changes, names.lostWith),
          addPairs("rollback_uses", changes, ({ references }) => names.usedBy(references)),
        ],
        { discard: true },
      ).pipe(here),
    leaveReferenced: (referrers) => {
      const uses = referrers.flatMap((referrer) => {
        const reason = `It is referenced by ${describe(referrer)}.`
        return names.usedBy(referrer.references).map((name) => ({ name, reason }))
      })
      return bulk((p) =>
        leaveNamed(
          "referenced",
          p.table("u", uses, { name: ["text", (one) => one.name], reason: ["text", (one) => one.reason] }),
        ),
      ).pipe(Effect.asVoid, here)
    },
    leaveNeeded: followSome.pipe(Effect.repeat({ while: (taken) => taken.length > 0 }), Effect.asVoid, here),
    settle: (results, isLast) =>
      bulk(
        (p) => `update rollback_entities e set outcome = u.outcome, code = u.code, reason = u.reason
          from ${p.table(
            "u",
            results.filter(([, { status }]) => isLast || status !== "waits"),
            {
              rank: ["bigint", ([row]) => row.rank],
              outcome: ["text", ([, { status }]) => (status === "undone" ? "undone" : "left")],
              code: [
                "text",
                ([, result]) => ("code" in result ? result.code : result.status === "waits" ? "in_use" : null),
              ],
              reason: ["text", ([, result]) => ("message" in result ? result.message : null)],
            },
          )} where e.rank = u.rank`,
      ).pipe(Effect.asVoid, here),
    page: (outcome, below, limit) =>
      query<Row>(
        `select rank, entity_type as "entityType", uuid, id, label, action, outcome, code, reason from rollback_entities
         where outcome = $1 and followed = ($1 = 'left') and rank < $2 order by rank desc limit ${limit}`,
        [outcome, below],
      ).pipe(here),
    counts: query<Pick<Row, "outcome" | "action"> & { count: number }>(
      "select outcome, action, count(*) from rollback_entities group by 1, 2",
    ).pipe(here),
  }
})
