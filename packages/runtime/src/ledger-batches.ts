import * as Effect from "effect/Effect"
import * as Queue from "effect/Queue"
import type { ScopedDb } from "#database/sql"
import { type Actor, loadActors, markParked } from "#ledger/actors"
import { type Pause, type PauseContext, type Paused, recordPauses } from "#ledger/pause"
import { type Dependents, readDependents, readReports } from "#ledger/reports"
import type { Report } from "#protocol/messages"
import type { EntitySteps, Examined } from "./run-kind.ts"
import { rowsByKey, sharedLookup, type SqlBatcher, sqlBatcher } from "./sql-batcher.ts"

type PausedEntity = Pause & { readonly entity: Examined }

/** An actor's single reads and writes of the ledger, each merged with those of the run's other actors. */
export interface LedgerBatches {
  readonly load: SqlBatcher<number, ReadonlyArray<Actor>>
  /** Null where the actor is past this step. */
  readonly pause: SqlBatcher<PausedEntity, Paused | null>
  readonly reports: SqlBatcher<ReadonlyArray<string>, ReadonlyMap<string, Report | null>>
  /** Marks an actor as parked, soon. */
  readonly park: (actor: number) => void
  readonly dependents: SqlBatcher<{ readonly id: number; readonly after: number }, Dependents>
}

const PARKING_REST_MS = 100

/** The mark only spares an actor some reports, so nobody waits for it, and one that is lost does no harm. */
const openParking: ScopedDb<LedgerBatches["park"]> = Effect.gen(function* () {
  const parked = yield* Queue.unbounded<number>()
  yield* Queue.takeBetween(parked, 1, 5000).pipe(
    Effect.flatMap((ids) => Effect.ignore(markParked([...ids]))),
    Effect.andThen(Effect.sleep(PARKING_REST_MS)),
    Effect.forever,
    Effect.interruptible,
    Effect.forkScoped,
  )
  return (actor) => void parked.unsafeOffer(actor)
})

export const openLedgerBatches = (context: PauseContext, steps: EntitySteps): ScopedDb<LedgerBatches> =>
  Effect.all({
    load: rowsByKey(
      (ids: ReadonlyArray<number>) => loadActors(ids, context.sql),
      ({ id }) => id,
    ),
    pause: sqlBatcher(
      (pauses: ReadonlyArray<PausedEntity>) =>
        recordPauses(pauses, context, steps.pauseWrites?.(pauses.map(({ entity }) => entity)) ?? []),
      ({ entity }) => entity.kept.reduce((sum, { body }) => sum + body.length, entity.dependencies.length * 200),
    ),
    reports: sharedLookup((uuids) => readReports(context.runId, uuids)),
    park: openParking,
    dependents: sqlBatcher(readDependents),
  })
