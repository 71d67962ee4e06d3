import type { SqlClient } from "@effect/sql/SqlClient"
import * as Effect from "effect/Effect"
import * as ManagedRuntime from "effect/ManagedRuntime"
import { afterAll, beforeAll, beforeEach } from "vitest"
import type { Config } from "#config/config-file"
import { databaseLayer } from "#database/connection"
import { type Db, execute, query, transaction } from "#database/sql"
import { remoteAt } from "#remotes/registry"
import type { Body, EntityWrite, Reference } from "#store/content/model"
import { recordChanges } from "#store/content/outbox"
import { localIds } from "#store/content/read"
import { saveToStore } from "#store/content/save"
import { catchUp } from "#store/usage/backlog"
import { rulesOf } from "#store/usage/rules"
import { createDatabase, type TestDatabase } from "../../../../test/support/servers.ts"

export const NO_CONFIG: Config = { processors: [], usage: undefined }

export const uuidOf = (key: number): string => `00000000-0000-4000-8000-${String(key).padStart(12, "0")}`

/** An entity as a test writes it. Its key makes its UUID. */
export interface Spec {
  readonly key: number
  readonly type: string
  /** The keys that it refers to: in English, or by langcode with the default language first. */
  readonly to?: ReadonlyArray<number> | Readonly<Record<string, ReadonlyArray<number>>>
  readonly attributes?: object
  readonly draft?: boolean
  readonly body?: Body
}

const referenceTo = (key: number, delta: number): Reference => ({
  ...{ field: "field_to", delta, via: "relationship", uuid: uuidOf(key), id: null, state: "pending" },
  ...{ meta: "{}", locator: null, owned: false, config: false },
})

function writeOf({ key, type, to = [], attributes, draft = false, body }: Spec): EntityWrite {
  const targets = Object.entries(Array.isArray(to) ? { en: to } : to) as Array<[string, Array<number>]>
  const served = targets.map(([langcode], at) => [at === 0 ? "" : langcode, { langcode, stamp: null, version: [] }])
  return {
    ...{ uuid: uuidOf(key), type, entityType: type.split("--")[0] ?? type, draft, copied: null },
    translations: targets.map(([langcode, keys]) => ({
      langcode,
      label: `${key} ${langcode}`,
      attributes: JSON.stringify({ keys, ...attributes }),
      relationships: "{}",
      references: keys.map(referenceTo),
    })),
    languages: { de: null, ...(Object.fromEntries(served) as EntityWrite["languages"]) },
    file: type.startsWith("file")
      ? { uri: `public://${key}.txt`, version: body?.sha256 ?? "", body: body ?? null }
      : null,
  }
}

/** Writes to the store as one pull does, with no source and no actors. */
export class Writer {
  constructor(
    readonly pullId: number,
    private readonly remoteId: number,
    private readonly keepRevisions: number | undefined,
  ) {}

  /** A reference is linked where its target was saved by an earlier call. */
  save(...specs: ReadonlyArray<Spec>): Db<ReadonlyArray<number>> {
    const saver = { pullId: this.pullId, remoteId: this.remoteId, keepRevisions: this.keepRevisions }
    return transaction(saveToStore(specs.map(writeOf), saver)).pipe(Effect.map((saved) => saved.map(({ id }) => id)))
  }

  remove(...keys: ReadonlyArray<number>): Db<void> {
    return query<{ id: number }>(
      `update ferry_data.entities set removed = 'missing', pull_id = $2, written_at = clock_timestamp()
       where uuid = any($1::text[]) and removed is null returning id`,
      [keys.map(uuidOf), this.pullId],
    ).pipe(
      Effect.flatMap((rows) =>
        recordChanges(
          this.pullId,
          "deleted",
          rows.map(({ id }) => id),
        ),
      ),
      transaction,
    )
  }
}

export const newPull = (keepRevisions?: number): Db<Writer> =>
  Effect.gen(function* () {
    const remote = yield* remoteAt("http://site.test")
    const [pull] = yield* query<{ id: number }>(
      `insert into ferry_data.pulls (name, remote_id, options, state, announced)
       values (gen_random_uuid(), $1, '{}', 'done', true) returning id`,
      [remote.id],
    )
    return new Writer(pull?.id ?? 0, remote.id, keepRevisions)
  })

export const index = (config = NO_CONFIG): Db<void, Error> => Effect.flatMap(rulesOf(config), catchUp)

/** One pull that saves these one by one, and is indexed. */
export const pull = (...specs: ReadonlyArray<Spec>): Db<void, Error> =>
  Effect.flatMap(newPull(), (writer) => Effect.forEach(specs, (spec) => writer.save(spec))).pipe(
    Effect.andThen(index()),
  )

export const idOf = (key: number): Db<number> => Effect.map(localIds([uuidOf(key)]), (ids) => ids.get(uuidOf(key)) ?? 0)

export const emptyStore: Db<void> = execute(
  `update ferry_data.usage_index set fingerprint = null, mixed = false, rebuilding = false, rebuild_cursor = null;
   ${["refs", "own_file_usages", "entities", "usages", "usage_queue", "changes", "announcements", "pulls"]
     .concat("file_usages", "temporary_files", "released_bodies", "file_scans")
     .map((table) => `delete from ferry_data.${table};`)
     .join("")}`,
)

export interface TestStore {
  readonly url: () => string
  readonly run: <A, E>(effect: Effect.Effect<A, E, SqlClient>) => Promise<A>
}

/** A database for the test file, emptied before each test. */
export function useStore(): TestStore {
  let database: TestDatabase
  let runtime: ManagedRuntime.ManagedRuntime<SqlClient, Error>
  beforeAll(async () => {
    database = await createDatabase()
    runtime = ManagedRuntime.make(databaseLayer(database.url))
  })
  beforeEach(() => runtime.runPromise(emptyStore))
  afterAll(() => runtime.dispose().then(database.drop))
  return { url: () => database.url, run: (effect) => runtime.runPromise(effect) }
}
