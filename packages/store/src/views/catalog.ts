/** What PostgreSQL's catalog says of the schema `content`, and of what users have hung on its views. */
import * as Effect from "effect/Effect"
import { type Db, query, queryOne } from "#database/sql"

const SCHEMA = "(select oid from pg_namespace where nspname = 'content')"

/** SQL: the role may create views in the schema, or the schema itself. */
export const MAY_CREATE = `coalesce(has_schema_privilege(${SCHEMA}, 'create') and has_schema_privilege(${SCHEMA}, 'usage'),
  has_database_privilege(current_database(), 'create'))`

/**
 * SQL for the OID of Ferry's view of this name, if there is one. A view is Ferry's if it calls Ferry's inner
 * function: unlike an OID or a comment, that outlasts a dump and a user's edits.
 */
export const ownView = (name: string): string => `(select c.oid from pg_class c
  where c.relname = ${name}::name and c.relnamespace = ${SCHEMA} and c.relkind = 'v' and exists (
    select from pg_depend d where d.classid = 'pg_rewrite'::regclass
      and d.objid = (select oid from pg_rewrite where ev_class = c.oid and rulename = '_RETURN')
      and d.refclassid = 'pg_proc'::regclass and d.refobjid = 'ferry_data.read_fields'::regproc offset 0))`

export interface ExistingView {
  readonly oid: number
  /** Nothing stands on it, and it has no grant, comment or option, so nothing is lost if it is dropped. */
  readonly isBare: boolean
  /** As in `with (…)`. */
  readonly options: string | null
}

export const findView = (name: string): Db<ExistingView | undefined> =>
  queryOne(
    `select v.oid, array_to_string(v.reloptions, ', ') as options,
       v.relacl is null and v.reloptions is null and pg_get_userbyid(v.relowner) = current_user
       and not exists (select from pg_attribute where attrelid = v.oid and attacl is not null)
       and not exists (select from pg_description where objoid = v.oid and classoid = 'pg_class'::regclass)
       and not exists (select from pg_depend where refclassid = 'pg_class'::regclass and refobjid = v.oid and deptype <> 'i'
         and (classid, objid) <> ('pg_rewrite'::regclass::oid,
           (select oid from pg_rewrite where ev_class = v.oid and rulename = '_RETURN')))
       and not exists (select from pg_depend where refclassid = 'pg_type'::regclass and deptype <> 'i'
         and refobjid in (v.reltype, (select typarray from pg_type where oid = v.reltype))) as "isBare"
     from pg_class v where v.oid = ${ownView("$1::text")}`,
    [name],
  )

export const hasSchema: Db<boolean> = Effect.map(query(SCHEMA), (rows) => rows.length > 0)

const namesOf = (rows: ReadonlyArray<{ name: string }>): ReadonlyArray<string> => rows.map(({ name }) => name)

/** The names of the relations and types in the schema. */
export const namesInSchema: Db<ReadonlyArray<string>> = Effect.map(
  query<{ name: string }>(
    `select relname as name from pg_class where relnamespace = ${SCHEMA}
     union all select typname from pg_type where typnamespace = ${SCHEMA}`,
  ),
  namesOf,
)

/** The users' views and functions that read a column, which is named by its number. */
export const readersOf = ({ oid }: ExistingView, column: number): Db<ReadonlyArray<string>> =>
  query<{ name: string }>(
    `select distinct coalesce(r.ev_class::regclass::text, pg_describe_object(d.classid, d.objid, 0)) as name
     from pg_depend d left join pg_rewrite r on d.classid = 'pg_rewrite'::regclass and r.oid = d.objid
     where (d.refclassid, d.refobjid, d.refobjsubid) = ('pg_class'::regclass, $1::oid, $2::integer) order by 1`,
    [oid, column],
  ).pipe(Effect.map(namesOf))

/** The statements that give the grants on one column, named by its number, to another. */
export const grantsLike = ({ oid }: ExistingView, column: number, to: string): Db<ReadonlyArray<string>> =>
  query<{ statement: string }>(
    `select format('grant %s (%I) on %s to %s %s', g.privilege_type, $3::text, attrelid::regclass,
       case g.grantee when 0 then 'public' else g.grantee::regrole::text end,
       case when g.is_grantable then 'with grant option' end) as statement
     from pg_attribute, aclexplode(attacl) g where attrelid = $1::oid and attnum = $2::integer`,
    [oid, column, to],
  ).pipe(Effect.map((rows) => rows.map(({ statement }) => statement)))
