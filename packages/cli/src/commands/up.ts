import * as Args from "@effect/cli/Args"
import * as Command from "@effect/cli/Command"
import * as Effect from "effect/Effect"
import { sharedLane } from "#protocol/subjects"
import { storeId } from "#ledger/leases"
import { logOutages } from "#telemetry/servers"
import { environment } from "../environment.ts"
import { serviceLogging } from "../logging.ts"
import { write } from "../output.ts"
import { databaseUrl, natsUrl, withStoreAndBus } from "../runtime.ts"
import { serve, type ServiceName, SERVICES } from "../services.ts"

const NAMES = Object.keys(SERVICES) as Array<ServiceName>

/** Runs services with their health and metrics routes, until it is interrupted. */
const operate = (names: ReadonlyArray<ServiceName>, greeting: string) =>
  Effect.gen(function* () {
    const { FERRY_OPS_HOST: host, FERRY_OPS_PORT: port } = yield* environment
    const { serveOps } = yield* Effect.promise(() => import("#telemetry/ops-server"))
    let isServing = false
    const lane = sharedLane(yield* storeId)
    const ops = yield* serveOps({ host, port, lane, services: names, isServing: () => isServing })
    const onStarted = Effect.suspend(() => {
      isServing = true
      return Effect.annotateLogs(Effect.logInfo(`Ready: ${greeting}`), { ops })
    })
    yield* Effect.forkScoped(logOutages)
    return yield* serve(names, onStarted)
  }).pipe(withStoreAndBus, Effect.provide(serviceLogging))

export const upCommand = Command.make("up", {}, () =>
  operate(NAMES, "all services are running. For the servers' addresses, run: ferry env"),
).pipe(Command.withDescription("Run all services and the web console in one process."))

const service = Args.choice(
  NAMES.map((name): [string, ServiceName] => [name, name]),
  { name: "service" },
)

export const runCommand = Command.make("run", { service }, ({ service }) =>
  Effect.annotateLogs(operate([service], `the ${service} is running`), { service }),
).pipe(Command.withDescription("Run one service."))

const quoted = (text: string): string => `'${text.replaceAll("'", `'\\''`)}'`

export const envCommand = Command.make("env", {}, () =>
  Effect.scoped(
    Effect.flatMap(Effect.all([databaseUrl, natsUrl]), ([database, nats]) =>
      write(`FERRY_DATABASE_URL=${quoted(database)}\nFERRY_NATS_URL=${quoted(nats)}\n`),
    ),
  ),
).pipe(
  Command.withDescription("Print the servers' addresses, with credentials. Embedded ones last while ferry up runs."),
)
