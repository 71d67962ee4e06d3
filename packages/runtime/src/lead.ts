import type { SqlError } from "@effect/sql/SqlError"
import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import * as Schedule from "effect/Schedule"
import { mention } from "./nats/events.ts"
import { tryOnExit } from "./try-on-exit.ts"
import { dropLane } from "./nats/streams.ts"
import type { JobNeeds } from "#pull/context"
import { messageOf } from "#protocol/errors"
import { pullEventSubject, shardCount } from "#protocol/subjects"
import { aliveServices, type Claim, holdRun, releaseRun, RENEW_EVERY, renewRun } from "#ledger/leases"
import { type Hold, LeaseLost, recordCounts } from "#ledger/phases"
import { countRun } from "#ledger/progress"
import { runById, stopRun, summaryOf } from "#ledger/runs"
import { type Db, isOutage, reasonOf } from "#database/sql"
import { endAndAnnounce } from "#pull/phases/indexing"
import { runPhases } from "#pull/pull"

const PROGRESS_EVERY_MS = 250
/** Counting reads every actor, so it may take this share of the time at most. */
const COUNTING_SHARE = 0.03
/** A small pull's count is slow only when the process is busy, which is no reason to let its progress go stale. */
const MAX_REST_MS_PER_ENTITY = 0.5

const reportProgress = (hold: Hold): Effect.Effect<never, never, JobNeeds> =>
  Effect.gen(function* () {
    const began = Date.now()
    yield* recordCounts(hold, yield* countRun(hold.pullId))
    const pull = yield* runById(hold.pullId)
    if (pull) yield* mention(pullEventSubject("progress", pull.name), summaryOf(pull))
    const entities = pull ? summaryOf(pull).entities : 0
    yield* Effect.sleep(Math.min((Date.now() - began) / COUNTING_SHARE, entities * MAX_REST_MS_PER_ENTITY, 20_000))
  }).pipe(Effect.ignore, Effect.delay(PROGRESS_EVERY_MS), Effect.forever)

const untilStopped = (pullId: number): Db<void> =>
  Effect.gen(function* () {
    while (!(yield* Effect.delay(runById(pullId), "250 millis"))?.stopping);
  })

const keepLease = (pullId: number, { holder }: Claim): Db<never, LeaseLost> =>
  renewRun(pullId, holder).pipe(
    Effect.flatMap((held) => (held ? Effect.void : new LeaseLost())),
    Effect.catchIf(isOutage, () => Effect.void),
    Effect.delay(RENEW_EVERY),
    Effect.forever,
  )

const passes = (error: unknown): boolean =>
  isOutage(error) || (error as { _tag?: string } | undefined)?._tag === "BusError"

/** Anything but an outage or a lost lease fails the pull, with its reason. */
const failRun = (
  pullId: number,
  cause: Cause.Cause<{ readonly _tag: string }>,
): Effect.Effect<void, { readonly _tag: string }, JobNeeds> => {
  const error = Cause.squash(cause) as { readonly _tag?: string }
  if (Cause.isInterruptedOnly(cause) || passes(error) || error instanceof LeaseLost) return Effect.failCause(cause)
  const reason =
    error._tag === "SqlError"
      ? `The store refused a step of the pull: ${reasonOf(error as SqlError)}`
      : messageOf(error)
  return Effect.asVoid(
    Effect.andThen(
      Effect.logDebug("A pull failed", cause),
      stopRun(pullId, "failed", reason, error._tag === "UsageError"),
    ),
  )
}

/** Leads a pull to its end, if this process can take it and for as long as it keeps it. */
export const leadRun = (pullId: number, claim: Claim): Effect.Effect<void, SqlError, JobNeeds> =>
  Effect.gen(function* () {
    const taken = yield* holdRun(pullId, claim)
    if (!taken) return
    const hold = { pullId, holder: claim.holder }
    yield* Effect.addFinalizer(() => releaseRun(pullId, claim.holder).pipe(tryOnExit("2 seconds")))
    const { formerLane } = taken
    if (formerLane && formerLane !== claim.lane && shardCount(formerLane) === 1) yield* dropLane(formerLane)
    const hasIndexer = Effect.map(
      aliveServices,
      (alive) => shardCount(claim.lane) === 1 || alive.some(({ kind }) => kind === "indexer"),
    )

    const work = Effect.gen(function* () {
      const pull = yield* runById(pullId)
      if (pull?.state === "running" && !pull.stopping)
        yield* Effect.raceFirst(
          runPhases(pull, hold, claim.lane),
          Effect.raceFirst(untilStopped(pullId), reportProgress(hold)),
        ).pipe(Effect.catchAllCause((cause) => failRun(pullId, cause)))
      yield* endAndAnnounce(hold, hasIndexer)
    }).pipe(
      Effect.tapError((error) =>
        passes(error)
          ? Effect.logWarning(
              `A pull waits for its servers: ${error._tag === "SqlError" ? reasonOf(error as SqlError) : messageOf(error)}`,
            )
          : Effect.void,
      ),
      Effect.retry({ while: passes, schedule: Schedule.spaced("1 second") }),
    )
    yield* Effect.raceFirst(work, keepLease(pullId, claim)).pipe(
      Effect.catchAll((error) => (error._tag === "SqlError" ? Effect.fail(error as SqlError) : Effect.void)),
    )
  }).pipe(Effect.scoped)
