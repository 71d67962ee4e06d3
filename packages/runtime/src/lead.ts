import { SqlError } from "@effect/sql/SqlError"
import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import * as Schedule from "effect/Schedule"
import { type Db, type DbReturn, isOutage } from "#database/sql"
import { holdRun, releaseRun, RENEW_EVERY, renewRun } from "#ledger/leases"
import { endRun, type Hold, LeaseLost, markAnnounced } from "#ledger/phases"
import { abandonOpen, countRun } from "#ledger/progress"
import { type Run, runById, stopRun, summaryOf } from "#ledger/runs"
import { FerryError, UsageError } from "#protocol/errors"
import { type Lane, runEventSubject, shardCount } from "#protocol/subjects"
import { announce } from "./nats/events.ts"
import { dropLane } from "./nats/streams.ts"
import { reportProgress } from "./progress.ts"
import type { Host, Lead, PhaseError, RunKind, Servers } from "./run-kind.ts"
import { describe, isServerAway } from "./setbacks.ts"
import { runEnded, runStarted } from "./signals.ts"
import { tryOnExit } from "./try-on-exit.ts"

const untilStopped = Effect.fnUntraced(function* (runId: number): DbReturn<void> {
  while (!(yield* Effect.delay(runById(runId), "500 millis"))?.stopping);
})

const keepLease = ({ runId, holder }: Hold): Db<never, LeaseLost> =>
  renewRun(runId, holder).pipe(
    Effect.flatMap((held) => (held ? Effect.void : new LeaseLost())),
    Effect.catchIf(isOutage, () => Effect.void),
    Effect.delay(RENEW_EVERY),
    Effect.forever,
  )

/** Anything but an outage or a lost lease fails the run, with its reason. */
function failRun({ id, kind }: Run, cause: Cause.Cause<PhaseError>): Db<unknown, PhaseError> {
  const error = Cause.squash(cause)
  if (Cause.isInterruptedOnly(cause) || isServerAway(error) || error instanceof LeaseLost)
    return Effect.failCause(cause)
  const reason = (error instanceof SqlError ? `The store refused a step of the ${kind}: ` : "") + describe(error)
  return Effect.andThen(
    Effect.logDebug(`A ${kind} failed`, cause),
    stopRun(id, "failed", reason, error instanceof UsageError),
  )
}

/** The working phases, until they end or the run is stopped. */
const work = <R>(kind: RunKind<R>, lead: Lead): Effect.Effect<unknown, PhaseError, R | Servers> =>
  Effect.gen(function* () {
    const { run } = lead
    if (run.phase === "starting") {
      runStarted.emit(run)
      yield* announce(runEventSubject("started", run), summaryOf(run), `started-${run.id}-${run.name}`)
    }
    yield* Effect.scoped(kind.phases(lead))
  }).pipe(
    Effect.raceFirst(Effect.raceFirst(untilStopped(lead.run.id), reportProgress(lead.hold))),
    Effect.catchAllCause((cause) => failRun(lead.run, cause)),
  )

/** Ends a run however it went, so that no actor stays open. The last event is sent at least once. */
const end = <R>(kind: RunKind<R>, lead: Lead): Effect.Effect<void, PhaseError, R | Servers> =>
  Effect.gen(function* () {
    const { hold } = lead
    if (lead.run.state === "running") {
      while ((yield* abandonOpen(lead.run, 5000)) > 0);
      yield* Effect.scoped(kind.closingPhases(lead))
      yield* endRun(hold, yield* countRun(hold.runId))
    }
    const run = yield* runById(hold.runId)
    if (!run) return
    if (lead.run.state === "running") runEnded.emit(run)
    yield* announce(runEventSubject("ended", run), summaryOf(run), `ended-${run.name}-${run.startedAt.getTime()}`)
    yield* markAnnounced(hold)
  })

/** Leads a run to its end, if this process can take it and for as long as it keeps it. */
export const leadRun = <R>(
  { processId, lane, kinds }: Host<R>,
  { id: runId, kind: kindName }: Run,
  overrule?: Lane,
): Effect.Effect<void, SqlError | FerryError, R | Servers> =>
  Effect.gen(function* () {
    const kind = kinds.get(kindName)
    const taken = kind && (yield* holdRun(runId, { holder: processId, lane, overrule }))
    if (!kind || !taken) return
    const hold = { runId, holder: processId }
    yield* Effect.addFinalizer(() => releaseRun(runId, processId).pipe(tryOnExit("2 seconds")))
    const { formerLane } = taken
    if (formerLane && formerLane !== lane && shardCount(formerLane) === 1) yield* dropLane(formerLane)

    const said = new Set<string>()
    yield* Effect.gen(function* () {
      const run = yield* runById(runId)
      if (run?.state === "running" && !run.stopping) yield* work(kind, { run, hold, lane })
      const worked = yield* runById(runId)
      if (worked) yield* end(kind, { run: worked, hold, lane })
    }).pipe(
      Effect.tapError((error) => {
        const line = `A ${kind.name} waits for its servers: ${describe(error)}`
        return isServerAway(error) && !said.has(line) ? (said.add(line), Effect.logWarning(line)) : Effect.void
      }),
      Effect.retry({ while: isServerAway, schedule: Schedule.spaced("1 second") }),
      Effect.raceFirst(keepLease(hold)),
      Effect.catchIf(
        (error) => error instanceof LeaseLost,
        () => Effect.void,
      ),
      Effect.mapError((error) => (error instanceof SqlError ? error : new FerryError({ message: describe(error) }))),
    )
  }).pipe(Effect.scoped)
