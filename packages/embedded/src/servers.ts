import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import { FerryError, messageOf } from "#protocol/errors"
import { natsKind } from "./nats.ts"
import { findNatsServer } from "./nats-binary.ts"
import { postgresKind } from "./postgres.ts"
import { findPostgres } from "./postgres-build.ts"
import type { ServerKind } from "./server-kind.ts"
import { runningServer } from "./server-process.ts"
import { joinServer, serverFolder } from "./sharing.ts"

export interface EmbeddedOptions {
  readonly dataDir: string
  /** Told of slow steps that happen once: a new database, a download. */
  readonly say: (line: string) => void
}

const oneLine = (error: unknown): string => messageOf(error).replace(/\s+/g, " ").trim()

const supportedPlatform: Effect.Effect<void, FerryError> = Effect.suspend(() =>
  process.platform === "win32"
    ? new FerryError({
        message: "The embedded servers do not run on Windows. Use WSL, or set FERRY_DATABASE_URL and FERRY_NATS_URL.",
      })
    : Effect.void,
)

/** Runs a step in the server's folder. */
const inFolder = <A>(
  kind: ServerKind,
  dataDir: string,
  step: (folder: string, signal: AbortSignal) => Promise<A>,
): Effect.Effect<A, FerryError> =>
  Effect.tryPromise({
    try: async (signal) => step(serverFolder(dataDir, kind.folderName), signal),
    catch: (error) =>
      error instanceof FerryError
        ? error
        : new FerryError({
            message: `Could not start the embedded ${kind.name} in ${dataDir}: ${oneLine(error)}. Set FERRY_DATA_DIR to a folder that you can write to, or set ${kind.setting}.`,
          }),
  })

const use = (kind: ServerKind, { dataDir, say }: EmbeddedOptions): Effect.Effect<string, FerryError, Scope.Scope> => {
  const join = inFolder(kind, dataDir, (folder) => joinServer(kind, folder))
  const warn = (error: unknown): void =>
    say(`Could not stop the embedded ${kind.name}: ${oneLine(error)}. The next ferry command will take it over.`)
  return Effect.acquireRelease(join, ({ leave }) => Effect.promise(() => leave().catch(warn))).pipe(
    Effect.map(({ url }) => url),
  )
}

/** The URL of the data folder's PostgreSQL, which runs at least until the scope closes. The URL holds a password. */
export const embeddedPostgres = (options: EmbeddedOptions): Effect.Effect<string, FerryError, Scope.Scope> =>
  Effect.gen(function* () {
    yield* supportedPlatform
    const { dataDir, say } = options
    const kind = postgresKind({ say })
    // Ahead of the start, so that a download can be interrupted and holds no lock.
    yield* inFolder(kind, dataDir, async (folder, signal) => {
      if (runningServer(folder) === undefined) await findPostgres(folder, { say, signal })
    })
    return yield* use(kind, options)
  })

/** The URL of the data folder's NATS, which runs at least until the scope closes. The URL holds a password. */
export const embeddedNats = (options: EmbeddedOptions): Effect.Effect<string, FerryError, Scope.Scope> =>
  Effect.gen(function* () {
    yield* supportedPlatform
    // Apart from the start, so that a download can be interrupted and holds no lock.
    const binary = yield* Effect.tryPromise({
      try: (signal) => findNatsServer({ say: options.say, signal }),
      catch: (error) => new FerryError({ message: oneLine(error) }),
    })
    return yield* use(natsKind(binary), options)
  })
