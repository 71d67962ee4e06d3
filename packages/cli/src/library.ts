import { resolve } from "node:path"
import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Layer from "effect/Layer"
import * as Logger from "effect/Logger"
import * as Runtime from "effect/Runtime"
import * as Scope from "effect/Scope"
import * as Stream from "effect/Stream"
import { loadConfig } from "#config/config-file"
import { plainError, plainly } from "#database/checked"
import { databaseLayer } from "#database/connection"
import type { Db } from "#database/sql"
import { documentsOf, findDocument } from "#delivery/documents"
import { type MenuItem, readMenu } from "#delivery/menu"
import type { IteratedDocument, ResolvedEntity } from "#delivery/model"
import type { ResolveOptions } from "#delivery/options"
import { embeddedPostgres } from "#embedded/servers"
import { makeBodyStore } from "#files/bodies"
import { type FerryError, orFerryError, type UsageError } from "#protocol/errors"
import { addFileUsage, type FileCount, type OwnFileUsage, removeFileUsage } from "#store/files/own-usage"
import { entitiesOf, type IteratedEntity, type LocalEntity } from "#store/iterate/entities"
import type { EntityQuery } from "#store/iterate/pages"
import { readEntity } from "#store/iterate/revisions"
import type { Origin } from "#store/names/origin"
import type { EntityName } from "#store/usage/find"
import { levelsOf, usageSettings } from "#store/usage/levels"
import { usageOf, type UsageOptions, type UsagePage } from "#store/usage/sources"
import { type Relation, type Traversal, type TraversalOptions, traverse } from "#store/usage/traverse"
import { environment, filesDirOf } from "./environment.ts"

/** Each takes the place of the environment variable that the command reads. */
export interface StoreOptions {
  /** `FERRY_DATABASE_URL`. With neither, the embedded server in the data folder is used. */
  readonly databaseUrl?: string | undefined
  /** `FERRY_DATA_DIR` */
  readonly dataDir?: string | undefined
  /** `FERRY_FILES_DIR` */
  readonly filesDir?: string | undefined
  /** `FERRY_CONFIG` */
  readonly configFile?: string | undefined
}

/** Each call fails with a `UsageError` where what it asks is wrong, and with a `FerryError` where it could not run. */
export interface Store {
  /** Visits each entity once, in bounded memory. Those added or removed meanwhile are left out. */
  readonly entities: (query?: EntityQuery) => AsyncIterable<IteratedEntity>
  /** The same as an Effect stream. */
  readonly entityStream: (query?: EntityQuery) => Stream.Stream<IteratedEntity, FerryError | UsageError>
  readonly entity: (
    entity: EntityName,
    options?: { readonly revision?: number | undefined },
  ) => Promise<LocalEntity & Origin>
  /** Pages, or the entities of `types`, each with what it refers to nested in it and its links rewritten. */
  readonly documents: (query?: EntityQuery & ResolveOptions) => AsyncIterable<IteratedDocument>
  /** One of them, by its path or any other name. Null where nothing is published there. */
  readonly document: (entity: EntityName, options?: ResolveOptions) => Promise<ResolvedEntity | null>
  /** The links of a menu such as `main`, as a tree. */
  readonly menu: (name: string, options?: ResolveOptions) => Promise<ReadonlyArray<MenuItem>>
  readonly traverse: (entity: EntityName, relation: Relation, options?: TraversalOptions) => Promise<Traversal>
  readonly usage: (entity: EntityName, options?: UsageOptions) => Promise<UsagePage>
  readonly addFileUsage: (usage: OwnFileUsage) => Promise<FileCount>
  readonly removeFileUsage: (usage: OwnFileUsage) => Promise<FileCount>
  /** Closes the connections, and stops an embedded server that nobody else uses. */
  readonly close: () => Promise<void>
}

/** Rejects with the error itself, where Effect would wrap it. */
async function settle<A, E>(effect: Effect.Effect<A, E>): Promise<A> {
  const exit = await Effect.runPromiseExit(effect)
  if (Exit.isSuccess(exit)) return exit.value
  throw Cause.squash(exit.cause)
}

async function* iterate<A, E>(stream: Stream.Stream<A, E>): AsyncGenerator<A> {
  try {
    for await (const page of Stream.toAsyncIterable(Stream.chunks(stream))) yield* page
  } catch (error) {
    throw Runtime.isFiberFailure(error) ? Cause.squash(error[Runtime.FiberFailureCauseId]) : error
  }
}

/** Effect's own logger would write into the program's standard output. */
const warnings = Logger.replace(
  Logger.defaultLogger,
  Logger.make(({ message }) => console.warn(String(message))),
)

const makeStore = Effect.fnUntraced(function* (options: StoreOptions, close: Store["close"]) {
  const env = yield* environment
  const dataDir = resolve(options.dataDir ?? env.FERRY_DATA_DIR)
  const { pathOf } = makeBodyStore(options.filesDir ?? filesDirOf({ ...env, FERRY_DATA_DIR: dataDir }))
  const config = yield* orFerryError(() => loadConfig(options.configFile ?? env.FERRY_CONFIG))
  const levels = levelsOf(yield* usageSettings(config.usage))
  const given = options.databaseUrl ?? env.FERRY_DATABASE_URL
  const url = given ?? (yield* embeddedPostgres({ dataDir, say: console.warn }))
  const database = yield* Effect.provide(Layer.build(databaseLayer(url, given ? process.env : {})), warnings)

  const run = <A>(work: Db<A, UsageError | FerryError>): Promise<A> => settle(Effect.provide(plainly(work), database))
  const entityStream: Store["entityStream"] = (query = {}) =>
    entitiesOf(query, pathOf).pipe(Stream.mapError(plainError<UsageError>), Stream.provideContext(database))
  const documentStream = (query: EntityQuery & ResolveOptions = {}) =>
    documentsOf(query, pathOf).pipe(
      Stream.mapError(plainError<UsageError | FerryError>),
      Stream.provideContext(database),
    )
  return {
    entityStream,
    entities: (query) => ({ [Symbol.asyncIterator]: () => iterate(entityStream(query)) }),
    entity: (entity, asked) => run(readEntity(entity, asked?.revision, pathOf)),
    documents: (query) => ({ [Symbol.asyncIterator]: () => iterate(documentStream(query)) }),
    document: (entity, asked = {}) => run(findDocument(entity, asked, pathOf)),
    menu: (name, asked = {}) => run(readMenu(name, asked, pathOf)),
    traverse: (entity, relation, asked) => run(traverse({ ...asked, entity, relation })),
    usage: (entity, asked) => run(usageOf({ ...asked, entity }, levels)),
    addFileUsage: (usage) => run(addFileUsage(usage)),
    removeFileUsage: (usage) => run(removeFileUsage(usage)),
    close,
  } satisfies Store
})

/** Opens the store that the `ferry` command would use here, unless `options` name another. */
export function openStore(options: StoreOptions = {}): Promise<Store> {
  const scope = Effect.runSync(Scope.make())
  const close = Scope.close(scope, Exit.void)
  return settle(
    makeStore(options, () => settle(close)).pipe(
      Scope.extend(scope),
      Effect.onError(() => close),
    ),
  )
}
