/** Creates or changes the view of one type. */
import { isDeepStrictEqual } from "node:util"
import * as Effect from "effect/Effect"
import pg from "pg"
import { type Db, type DbReturn, execute, query, queryOne, transaction } from "#database/sql"
import { type ExistingView, findView, grantsLike, hasSchema, namesInSchema, readersOf } from "./catalog.ts"
import { type Column, COMMON_COLUMNS, MAX_COLUMNS, planColumns, type Retyped } from "./columns.ts"
import { definitionOf } from "./definition.ts"
import { viewNameOf } from "./names.ts"
import { restartScan, takeShapes } from "./shapes.ts"
import { keepWarning } from "./warnings.ts"

const LOCK_KEY = 0x76696577
const WAIT_FOR_FERRY = "10s"
/** Short, because new queries on a view queue behind a change that waits for it. */
const WAIT_FOR_READERS = "500ms"

interface Recorded {
  readonly name: string | null
  readonly columns: ReadonlyArray<Column> | null
  readonly isScanning: boolean
}

const { escapeIdentifier: quoted } = pg

const nameView = Effect.fnUntraced(function* (type: string, former: string | null): DbReturn<string> {
  const others = yield* query<{ name: string }>(
    "select name from ferry_data.content_views where name is not null and type <> $1",
    [type],
  )
  const taken = new Set([...others.map(({ name }) => name), ...(yield* namesInSchema)])
  if (former !== null && !taken.has(former)) return former
  const [usual, name] = [viewNameOf(type), viewNameOf(type, taken)]
  if (name !== usual)
    yield* keepWarning(`The name content.${usual} is taken, so the view of ${type} is content.${name}.`)
  return name
})

/** Frees a column's name for its successor, and gives the statements that grant the successor what it had. */
const retire = Effect.fnUntraced(function* (
  view: ExistingView,
  name: string,
  { at, retired, successor }: Retyped,
): DbReturn<ReadonlyArray<string>> {
  yield* execute(
    `alter view content.${quoted(name)} rename column ${quoted(successor.name)} to ${quoted(retired.name)}`,
  )
  const number = COMMON_COLUMNS.length + at + 1
  const readers = yield* readersOf(view, number)
  if (readers.length > 0)
    yield* keepWarning(
      `The column ${successor.name} of content.${name} is now ${successor.type}${successor.isArray ? "[]" : ""}. ` +
        `Its former type stays as ${retired.name}, which is null where a value does not fit. ` +
        `Create these again, as they still read that: ${readers.join(", ")}.`,
    )
  return yield* grantsLike(view, number, successor.name)
})

const write = Effect.fnUntraced(function* (type: string): DbReturn<boolean> {
  yield* execute(`set local lock_timeout = '${WAIT_FOR_FERRY}'; select pg_advisory_xact_lock(${LOCK_KEY});
    set local lock_timeout = '${WAIT_FOR_READERS}'`)
  const recorded = yield* queryOne<Recorded>(
    `select name, columns, scan_after is not null as "isScanning" from ferry_data.content_views where type = $1`,
    [type],
  )
  if (recorded?.isScanning) return false
  const [former, before] = [recorded?.name ?? null, recorded?.columns ?? null]
  const view = former !== null && before ? yield* findView(former) : undefined
  if (before && !view) return yield* Effect.as(restartScan(type), false)

  const inPlace = view?.isBare === false
  const { columns, retyped, isFull } = planColumns(before ?? [], yield* takeShapes(type), inPlace)
  const name = view && former !== null ? former : yield* nameView(type, former)
  if (isFull)
    yield* keepWarning(
      `content.${name} has reached the limit of ${MAX_COLUMNS} columns for fields. Read the others from its columns attributes and relationships.`,
    )
  if (isDeepStrictEqual(columns, before)) return true

  if (!(yield* hasSchema)) yield* execute("create schema content")
  if (view?.isBare) yield* execute(`drop view content.${quoted(name)}`)
  const grants = inPlace ? yield* Effect.forEach(retyped, (one) => retire(view, name, one)) : []
  const options = view?.options ? `with (${view.options})` : ""
  yield* execute(
    `create ${inPlace ? "or replace" : ""} view content.${quoted(name)} ${options} as ${definitionOf(type, columns)}`,
  )
  yield* Effect.forEach(grants.flat(), (grant) => execute(grant))
  yield* execute(
    `insert into ferry_data.content_views (type, name, columns) values ($1, $2, $3::text::jsonb)
     on conflict (type) do update set name = excluded.name, columns = excluded.columns`,
    [type, name, JSON.stringify(columns)],
  )
  return true
})

/** Makes a type's view follow its shapes. False where the type's entities must be scanned first. Safe to race. */
export const writeView = (type: string): Db<boolean> => transaction(write(type))
