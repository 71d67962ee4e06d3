import * as Effect from "effect/Effect"
import { FerryError } from "#protocol/errors"
import content from "./migrations/001-content.ts"
import ledger from "./migrations/002-ledger.ts"
import views from "./migrations/003-views.ts"
import usage from "./migrations/004-usage.ts"
import runKinds from "./migrations/005-run-kinds.ts"
import push from "./migrations/006-push.ts"
import pushViews from "./migrations/007-push-views.ts"
import keepingInStep from "./migrations/008-keeping-in-step.ts"
import identity from "./migrations/009-identity.ts"
import coverage from "./migrations/010-coverage.ts"
import audit from "./migrations/011-audit.ts"
import contentViews from "./migrations/012-content-views.ts"
import lookUps from "./migrations/013-look-ups.ts"
import consent from "./migrations/014-consent.ts"
import { type Db, execute, queryOne, transaction } from "./sql.ts"

/** A migration's number is its place here, from 1. A released one is never edited: add another. */
const MIGRATIONS: ReadonlyArray<string> = [
  content,
  ledger,
  views,
  usage,
  runKinds,
  push,
  pushViews,
  keepingInStep,
  identity,
  coverage,
  audit,
  contentViews,
  lookUps,
  consent,
]

export const KNOWN_SCHEMA = MIGRATIONS.length

const LOCK_KEY = 0x6665727279

export const appliedVersion: Db<number> = Effect.gen(function* () {
  const table = yield* queryOne(
    "select from pg_catalog.pg_tables where schemaname = 'ferry_data' and tablename = 'migrations'",
  )
  if (!table) return 0
  const row = yield* queryOne<{ version: number | null }>("select max(version) as version from ferry_data.migrations")
  return row?.version ?? 0
})

const upgrade = Effect.gen(function* () {
  yield* execute("select pg_advisory_xact_lock($1)", [LOCK_KEY])
  yield* execute(`create schema if not exists ferry_data;
    create table if not exists ferry_data.migrations
      (version integer primary key, applied_at timestamptz not null default now())`)
  const applied = yield* appliedVersion
  for (const [index, migration] of MIGRATIONS.entries()) {
    if (index < applied) continue
    yield* execute(migration)
    yield* execute("insert into ferry_data.migrations (version) values ($1)", [index + 1])
  }
}).pipe(transaction)

/** Brings the schema up to date. Safe to race. */
export const migrate: Db<void, FerryError> = Effect.gen(function* () {
  const version = yield* appliedVersion
  if (version < MIGRATIONS.length) yield* upgrade
  if (version > MIGRATIONS.length)
    return yield* new FerryError({
      message: `The store has schema ${version}, and this ferry knows up to ${MIGRATIONS.length}. Upgrade ferry.`,
    })
})
