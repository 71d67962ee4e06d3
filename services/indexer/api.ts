import type { SqlClient } from "@effect/sql/SqlClient"
import * as Effect from "effect/Effect"
import * as z from "zod"
import { Settings } from "#config/settings"
import { plainly } from "#database/checked"
import type { Db, DbReturn } from "#database/sql"
import { countRun } from "#ledger/progress"
import { requireRun, summaryOf } from "#ledger/runs"
import { type FerryError, UsageError } from "#protocol/errors"
import { RunId } from "#protocol/run"
import { type Endpoint, endpoint, serveApi } from "#runtime/nats/api"
import type { Servers } from "#runtime/run-kind"
import { addFileUsage, OwnFileUsage, removeFileUsage } from "#store/files/own-usage"
import { levelsOf, usageSettings } from "#store/usage/levels"
import { usageOf, UsageRequest } from "#store/usage/sources"
import { TraversalRequest, traverse } from "#store/usage/traverse"

const fromStore = <A>(schema: z.ZodType<A>, read: (request: A) => Db<object, UsageError>): Endpoint<SqlClient> =>
  endpoint(schema, (request) => plainly(read(request)))

const StatusRequest = z.strictObject({ pull: RunId.optional(), push: RunId.optional() })

const statusOf = Effect.fnUntraced(function* ({
  pull,
  push,
}: z.infer<typeof StatusRequest>): DbReturn<object, UsageError> {
  const name = pull ?? push
  if (name === undefined || (pull && push))
    return yield* new UsageError({ field: "pull", message: "pull: give either pull or push" })
  const run = yield* requireRun(name)
  return summaryOf(run.state === "running" ? { ...run, counts: yield* countRun(run.id) } : run)
})

/** Answers the requests under `ferry.api.>`. Fails only on a wrong config file. */
export const runApi: Effect.Effect<never, FerryError, Servers | Settings> = Effect.gen(function* () {
  const levels = levelsOf(yield* usageSettings((yield* Settings).config.usage))
  return yield* serveApi({
    usage: fromStore(UsageRequest, (request) => usageOf(request, levels)),
    tree: fromStore(TraversalRequest, traverse),
    "files.add-usage": fromStore(OwnFileUsage, addFileUsage),
    "files.remove-usage": fromStore(OwnFileUsage, removeFileUsage),
    status: fromStore(StatusRequest, statusOf),
  })
})
