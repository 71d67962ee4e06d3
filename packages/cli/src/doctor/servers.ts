import { join, resolve } from "node:path"
import * as Effect from "effect/Effect"
import type { Scope } from "effect/Scope"
import { plainly } from "#database/checked"
import { unmigratedDatabaseLayer } from "#database/connection"
import { type DatabaseProbe, probeDatabase } from "#database/probe"
import { planPostgres } from "#embedded/postgres-build"
import { FerryError, orFerryError, UsageError } from "#protocol/errors"
import { counted } from "#protocol/words"
import { probeBus } from "#runtime/nats/probe"
import type { Environment } from "../environment.ts"
import { busSettings, databaseUrl, natsUrl } from "../runtime.ts"
import { failed, note, ok, unchecked, type Verdict } from "./check.ts"
import type { UsedRemote } from "./remote.ts"
import { readRemotes } from "./remotes.ts"

const ANSWER_SECONDS = 30
/** An embedded server may have to be downloaded first. */
const START_SECONDS = 600

const within = <A, E, R>(seconds: number, server: string, work: Effect.Effect<A, E, R>) =>
  Effect.timeoutFail(work, {
    duration: seconds * 1000,
    onTimeout: () =>
      new FerryError({ message: `${server} did not answer within ${seconds} s. Check the server, and the way to it.` }),
  })

const TLS: Readonly<Record<DatabaseProbe["tls"], string>> = {
  none: "without TLS",
  unverified: "with TLS and an unverified certificate",
  "verify-ca": "with TLS and a verified authority",
  "verify-full": "with TLS and a verified certificate",
}

const describeDatabase = Effect.fnUntraced(function* (env: Environment, probe: DatabaseProbe) {
  const { version, address, tls, pooler } = probe
  if (env.FERRY_DATABASE_URL)
    return `PostgreSQL ${version} at ${address}, ${TLS[tls]}${pooler ? ", through a pooler" : ""}.`
  const folder = join(resolve(env.FERRY_DATA_DIR), "postgres")
  const { build } = yield* orFerryError(() => planPostgres(folder, process.env))
  return `The embedded PostgreSQL ${version}${build ? ` from ${build.bin}` : ""}, with its data in ${folder}.`
})

function verdictOnStore({ schema, knownSchema }: DatabaseProbe): Verdict {
  if (schema === knownSchema) return ok(`Schema ${schema} is current.`)
  if (schema === 0) return note("There is none yet. The first command that needs it sets it up.")
  return schema < knownSchema
    ? note(`It has schema ${schema}. The next command that uses it upgrades it to ${knownSchema}.`)
    : failed(`The store has schema ${schema}, and this ferry knows up to ${knownSchema}. Upgrade ferry.`)
}

export interface DatabaseVerdicts {
  readonly server: ReadonlyArray<Verdict>
  readonly store: Verdict
  /** Null where they cannot be read. */
  readonly remotes: ReadonlyArray<UsedRemote> | null
}

/** Checks PostgreSQL and reads the remotes, with no migration. It fails only where no remote has that name. */
export const checkDatabase = (
  env: Environment,
  name: string | undefined,
): Effect.Effect<DatabaseVerdicts, UsageError, Scope> =>
  Effect.gen(function* () {
    const url = yield* within(START_SECONDS, "The embedded PostgreSQL", databaseUrl)
    const variables = env.FERRY_DATABASE_URL ? process.env : {}
    const probe = yield* within(ANSWER_SECONDS, "PostgreSQL", probeDatabase(url, variables))
    const server = [ok(yield* describeDatabase(env, probe)), ...probe.warnings.map(note)]
    const store = verdictOnStore(probe)
    if (store.status === "failed") return { server, store, remotes: null }
    if (probe.schema === 0 && name === undefined) return { server, store, remotes: [] }
    if (probe.schema === 0)
      return yield* new UsageError({ message: "There are no remotes yet. Add one with: ferry remote add NAME URL" })
    const reading = Effect.provide(plainly(readRemotes(name)), unmigratedDatabaseLayer(url, variables))
    return yield* within(ANSWER_SECONDS, "PostgreSQL", reading).pipe(
      Effect.map((remotes): DatabaseVerdicts => ({ server, store, remotes })),
      Effect.catchTag("FerryError", ({ message }) =>
        Effect.succeed({ server, store: failed(`${message}. Check the user's rights on ferry_data.`), remotes: null }),
      ),
    )
  }).pipe(
    Effect.catchTag("FerryError", ({ message }) =>
      Effect.succeed({ server: [failed(message)], store: unchecked("PostgreSQL failed"), remotes: null }),
    ),
  )

export const checkBus = (env: Environment): Effect.Effect<ReadonlyArray<Verdict>, never, Scope> =>
  Effect.gen(function* () {
    const url = yield* within(START_SECONDS, "The embedded NATS", natsUrl)
    const { version, servers, warnings } = yield* within(ANSWER_SECONDS, "NATS", probeBus(busSettings(env, url)))
    const where = servers > 1 ? `, on ${counted(servers, "server")}` : ""
    return [
      ok(`${env.FERRY_NATS_URL ? "" : "The embedded "}NATS ${version} with JetStream${where}.`),
      ...warnings.map(note),
    ]
  }).pipe(Effect.catchAll(({ message }) => Effect.succeed([failed(message)])))
