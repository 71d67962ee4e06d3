import assert from "node:assert/strict"
import { createHash } from "node:crypto"
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import * as Effect from "effect/Effect"
import * as Stream from "effect/Stream"
import pg from "pg"
import { databaseLayer } from "#database/connection"
import type { Db } from "#database/sql"
import { makeBodyStore } from "#files/bodies"
import { RemoteSettings } from "#protocol/remote"
import { addRemote } from "#remotes/registry"
import { visitsOf } from "#store/iterate/entities"
import { lineOf } from "#store/iterate/rows"
import { type Environment, runFerry } from "../support/ferry.ts"
import { query } from "../support/servers.ts"
import { until } from "./until.ts"

/** A database and a folder for files, as one installation of Ferry has. */
export interface Store {
  readonly url: string
  readonly folder: string
  readonly env: Environment
  /** Asks past any proxy, and waits out a restart. */
  readonly ask: <Row extends pg.QueryResultRow>(sql: string, ...params: Array<unknown>) => Promise<Array<Row>>
  /** Works on the store in this process, which costs far less than a command. */
  readonly run: <A>(work: Db<A, unknown>) => Promise<A>
  readonly addRemote: (name: string, url: string, settings?: object) => Promise<unknown>
  /** Runs a command that has to succeed, and gives its output. */
  readonly ferry: (...args: Array<string>) => Promise<string>
  readonly close: () => Promise<void>
}

export async function openStore(clusterUrl: string, natsUrl: string): Promise<Store> {
  const folder = mkdtempSync(join(tmpdir(), "ferry-faults-"))
  const name = `faults_${folder.slice(-6).toLowerCase()}`
  await query(clusterUrl, `create database ${name}`)
  const url = new URL(name, clusterUrl).href
  const run: Store["run"] = (work) => Effect.runPromise(Effect.provide(work, databaseLayer(url)))
  // Migrated now, so that its tables can be asked before any process has started.
  await run(Effect.void)
  const env = { FERRY_DATABASE_URL: url, FERRY_NATS_URL: natsUrl, FERRY_DATA_DIR: folder }
  const pool = new pg.Pool({ connectionString: url, max: 2 }).on("error", () => {})
  const passOutage = (error: { code?: string }): undefined => {
    if (/^(22|42)/.test(error.code ?? "")) throw error
  }
  return {
    ...{ url, folder, env, run },
    addRemote: (name, url, settings = {}) => run(addRemote({ name, url, settings: RemoteSettings.parse(settings) })),
    ask: async (sql, ...params) =>
      (await until("PostgreSQL answers", () => pool.query(sql, params).catch(passOutage))).rows,
    async ferry(...args) {
      const { code, stdout, stderr } = await runFerry(args, env)
      assert.equal(code, 0, `ferry ${args.join(" ")}: ${stderr}`)
      return stdout
    },
    async close() {
      await pool.end()
      await query(clusterUrl, `drop database ${name} with (force)`).catch(() => {})
      rmSync(folder, { recursive: true, force: true })
    },
  }
}

const withUuid = (table: string, column: string): string =>
  `(select uuid from ferry_data.entities where id = ${table}.${column})`

/** All that a pull leaves behind, with UUIDs in the place of local IDs. `drafts` and `requests` depend on timing. */
const FACTS = {
  entities: "select uuid, type, revision, label, file_uri, draft, removed from ferry_data.entities",
  revisions: `select ${withUuid("r", "entity_id")}, revision, file_sha256, file_size from ferry_data.revisions r`,
  translations: `select ${withUuid("t", "entity_id")}, revision, langcode, md5(attributes) as a, md5(relationships) as r
    from ferry_data.translations t`,
  references: `select ${withUuid("r", "entity_id")}, revision, langcode, position, field, delta, via, state, meta,
    target_uuid, ${withUuid("r", "target_id")} as target from ferry_data.refs r`,
  usage: `select ${withUuid("u", "source_id")}, ${withUuid("u", "target_id")} as target, langcode, past, revisions
    from ferry_data.usages u`,
  fileUsage: `select ${withUuid("u", "entity_id")}, ${withUuid("u", "file_id")} as file from ferry_data.file_usages u`,
  pulls: `select name, state, error, ${["created", "updated", "unchanged", "deleted", "failed", "warnings", "open"]
    .map((count) => `counts -> '${count}' as ${count}`)
    .join(", ")} from ferry_data.pulls`,
}

export type Snapshot = Readonly<Record<string, ReadonlyArray<string>>>

interface ExportLine {
  readonly id: number
  readonly uuid: string
  readonly references: ReadonlyArray<{ readonly id: number | null }>
  readonly file?: { readonly path: string }
}

const sha256Of = (path: string): string => createHash("sha256").update(readFileSync(path)).digest("hex")

/** The lines of `ferry export`. */
async function exported(store: Store): Promise<Array<string>> {
  const { pathOf } = makeBodyStore(join(store.folder, "files"))
  const visits = [...(await store.run(Stream.runCollect(visitsOf({}))))].flat()
  const lines = visits.flatMap(({ rows }) => rows.map((row) => JSON.parse(lineOf(row, pathOf)) as ExportLine))
  const uuids = new Map(lines.map(({ id, uuid }) => [id, uuid]))
  return lines.map(({ id, references, file, ...rest }) =>
    JSON.stringify({
      id: uuids.get(id),
      references: references.map((one) => ({ ...one, id: one.id && uuids.get(one.id) })),
      file: file && { ...file, path: sha256Of(file.path) },
      ...rest,
    }),
  )
}

/** Reads the store once the indexer has caught up. */
export async function snapshotOf(store: Store): Promise<Snapshot> {
  const backlog = "select from ferry_data.changes union all select from ferry_data.usage_queue"
  await until("the indexer has caught up", async () => (await store.ask(backlog)).length === 0)
  const partials = join(store.folder, "files", "partial")
  const snapshot: Record<string, Array<string>> = {}
  for (const [name, sql] of Object.entries(FACTS))
    snapshot[name] = (await store.ask(sql)).map((row) => JSON.stringify(row))
  return { ...snapshot, export: await exported(store), partials: existsSync(partials) ? readdirSync(partials) : [] }
}

/** The rows of `one` that `other` lacks, counting repeats. */
export function surplus(one: ReadonlyArray<string>, other: ReadonlyArray<string>): Array<string> {
  const left = new Map<string, number>()
  for (const row of other) left.set(row, (left.get(row) ?? 0) + 1)
  return one.filter((row) => (left.set(row, (left.get(row) ?? 0) - 1).get(row) ?? 0) < 0)
}

export function assertSameStore(actual: Snapshot, expected: Snapshot): void {
  assert.ok(expected.export?.length && expected.usage?.length, "The undisturbed run stored nothing.")
  assert.deepEqual(actual.partials, [], "Partial files are left.")
  assert.ok(!actual.entities?.some((row) => row.includes('"draft":true')), "A draft is left.")
  assertSameRows("The store", actual, expected)
}

export function assertSameRows(
  what: string,
  actual: Snapshot,
  expected: Snapshot,
  from = "an undisturbed run's",
): void {
  const differences = Object.entries(expected).flatMap(([name, rows]) => [
    ...surplus(rows, actual[name] ?? [])
      .map((row) => `${name} lacks ${row.slice(0, 2000)}`)
      .slice(0, 3),
    ...surplus(actual[name] ?? [], rows)
      .map((row) => `${name} has also ${row.slice(0, 2000)}`)
      .slice(0, 3),
  ])
  assert.ok(differences.length === 0, `${what} differs from ${from}:\n${differences.join("\n")}`)
}
