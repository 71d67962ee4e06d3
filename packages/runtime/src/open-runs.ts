import type { SqlError } from "@effect/sql/SqlError"
import * as Deferred from "effect/Deferred"
import * as Effect from "effect/Effect"
import * as FiberSet from "effect/FiberSet"
import type { Scope } from "effect/Scope"
import type { Lane } from "#protocol/subjects"
import { runById, siteOfPull, stopRun } from "#ledger/runs"
import { retryOnOutage } from "#database/sql"
import { type Job, type JobNeeds, openJob } from "#pull/context"

/** The job of a pull, or null if this process has nothing to do for that pull. */
export type Jobs = (pullId: number) => Effect.Effect<Job | null, SqlError>

/** Keeps a job open for each pull that letters come for, until that pull stops or moves to another lane. */
export const makeJobs = (
  lane: Lane,
  service: "worker" | "finalizer",
  onClose: (pullId: number) => void = () => {},
): Effect.Effect<Jobs, never, JobNeeds | Scope> =>
  Effect.gen(function* () {
    const fork = yield* FiberSet.makeRuntime<JobNeeds>()
    const open = new Map<number, Effect.Effect<Job | null, SqlError>>()

    const keep = (
      pullId: number,
      ready: Deferred.Deferred<Job | null, SqlError>,
    ): Effect.Effect<void, SqlError, JobNeeds> =>
      Effect.gen(function* () {
        const ours = Effect.map(retryOnOutage(runById(pullId)), (pull) =>
          pull?.state === "running" && pull.stopping === null && pull.lane === lane ? pull : undefined,
        )
        const pull = yield* ours
        const site = pull && (yield* retryOnOutage(siteOfPull(pullId)))
        if (!pull || !site) return
        const job = yield* retryOnOutage(openJob(pull, site, lane, service))
        open.set(pullId, Effect.succeed(job))
        yield* Deferred.succeed(ready, job)
        while (yield* Effect.delay(ours, "500 millis"));
      }).pipe(
        Effect.catchTag("FerryError", ({ message }) => Effect.asVoid(stopRun(pullId, "failed", message))),
        Effect.onExit((exit) => {
          open.delete(pullId)
          onClose(pullId)
          return exit._tag === "Failure" ? Deferred.failCause(ready, exit.cause) : Deferred.succeed(ready, null)
        }),
        Effect.scoped,
      )

    return (pullId) =>
      Effect.fiberIdWith((fiberId) => {
        const known = open.get(pullId)
        if (known) return known
        const ready = Deferred.unsafeMake<Job | null, SqlError>(fiberId)
        open.set(pullId, Deferred.await(ready))
        fork(keep(pullId, ready))
        return Deferred.await(ready)
      })
  })
