import type { SqlClient } from "@effect/sql/SqlClient"
import type { SqlError } from "@effect/sql/SqlError"
import * as Deferred from "effect/Deferred"
import * as Effect from "effect/Effect"
import * as FiberSet from "effect/FiberSet"
import type { Scope } from "effect/Scope"
import { type Db, retryOnOutage } from "#database/sql"
import { type Run, runById, stopRun } from "#ledger/runs"
import type { FerryError } from "#protocol/errors"
import { type LedgerBatches, openLedgerBatches } from "./ledger-batches.ts"
import { makeMessageSender, type MessageSender } from "./message-sender.ts"
import type { ActorsContext, EntitySteps, Host, Servers } from "./run-kind.ts"
import { openSaveBatcher, type SaveBatcher } from "./save-batcher.ts"
import { attemptsTo } from "./setbacks.ts"

/** A run whose actors this process works on. */
export interface OpenRun extends ActorsContext {
  readonly steps: EntitySteps
  readonly ledger: LedgerBatches
  readonly commit: SaveBatcher
  readonly sender: MessageSender
}

/** Null if this process has nothing to do for that run. */
export type OpenRuns = (runId: number) => Effect.Effect<OpenRun | null, SqlError>

type Service = "worker" | "finalizer"

const openRun = Effect.fnUntraced(function* <R>(
  { processId, lane, kinds }: Host<R>,
  run: Run,
  service: Service,
): Effect.fn.Return<OpenRun | null, FerryError | SqlError, R | Servers | Scope> {
  const isLedgerBusy = (): boolean => ledger.load.isBusy() || ledger.pause.isBusy()
  const context: ActorsContext = { run, labelReports: new Map(), isLedgerBusy }
  const steps = yield* kinds.get(run.kind)?.openSteps(context) ?? Effect.succeed(null)
  if (!steps) return null
  const pausing = { runId: run.id, worker: processId, byLevel: run.options.depth !== undefined, sql: steps.sql }
  const ledger: LedgerBatches = yield* openLedgerBatches(pausing, steps)
  const from = service === "worker" ? (["queued", "paused"] as const) : (["draft"] as const)
  const commit = yield* openSaveBatcher({ runId: run.id, processId, from }, steps)
  return { ...context, steps, ledger, commit, sender: yield* makeMessageSender(lane, run.id) }
})

/** Tries a message's work, and says whether it is done. A permanent error fails the message's run, and no other. */
export function attemptsInRuns(
  task: string,
): (runId: number, key: number | string, work: Db<void>) => Effect.Effect<boolean, never, SqlClient> {
  const [attempt, attemptToStop] = [attemptsTo(task), attemptsTo("stop a run")]
  return (runId, key, work) =>
    Effect.catchAll(attempt(work, key), ({ message }) =>
      Effect.orElseSucceed(attemptToStop(stopRun(runId, "failed", message)), () => false),
    )
}

/** Opens each run that messages come for, and keeps it open until it stops or moves to another lane. */
export const makeOpenRuns = <R>(
  host: Host<R>,
  service: Service,
  onClose: (runId: number) => void = () => {},
): Effect.Effect<OpenRuns, never, R | Servers | Scope> =>
  Effect.gen(function* () {
    const fork = yield* FiberSet.makeRuntime<R | Servers>()
    const open = new Map<number, Effect.Effect<OpenRun | null, SqlError>>()

    const keep = (
      runId: number,
      ready: Deferred.Deferred<OpenRun | null, SqlError>,
    ): Effect.Effect<void, SqlError, R | Servers> =>
      Effect.gen(function* () {
        const ours = Effect.map(retryOnOutage(runById(runId)), (run) =>
          run?.state === "running" && run.stopping === null && run.lane === host.lane ? run : undefined,
        )
        const run = yield* ours
        const opened = run && (yield* retryOnOutage(openRun(host, run, service)))
        if (!opened) return
        open.set(runId, Effect.succeed(opened))
        yield* Deferred.succeed(ready, opened)
        while (yield* Effect.delay(ours, "500 millis"));
      }).pipe(
        Effect.catchTag("FerryError", ({ message }) => Effect.asVoid(stopRun(runId, "failed", message))),
        Effect.onExit((exit) => {
          open.delete(runId)
          onClose(runId)
          return exit._tag === "Failure" ? Deferred.failCause(ready, exit.cause) : Deferred.succeed(ready, null)
        }),
        Effect.scoped,
      )

    return (runId) =>
      Effect.fiberIdWith((fiberId) => {
        const known = open.get(runId)
        if (known) return known
        const ready = Deferred.unsafeMake<OpenRun | null, SqlError>(fiberId)
        open.set(runId, Deferred.await(ready))
        fork(keep(runId, ready))
        return Deferred.await(ready)
      })
  })
