import * as Effect from "effect/Effect"
import type { ScopedDb } from "#database/sql"
import { type Actor, loadActors, markParked } from "#ledger/actors"
import { type Pause, type PauseContext, recordPauses } from "#ledger/pause"
import { type Dependents, readDependents, readReports } from "#ledger/reports"
import type { Report } from "#protocol/messages"
import type { EntitySteps, Examined } from "./run-kind.ts"
import { rowsByKey, sharedLookup, type SqlBatcher, sqlBatcher } from "./sql-batcher.ts"

type PausedEntity = Pause & { readonly entity: Examined }

/** An actor's single reads and writes of the ledger, each merged with those of the run's other actors. */
export interface LedgerBatches {
  readonly load: SqlBatcher<number, ReadonlyArray<Actor>>
  /** Gives the dependencies to start, or null where the actor is past this step. */
  readonly pause: SqlBatcher<PausedEntity, ReadonlyArray<number> | null>
  readonly reports: SqlBatcher<ReadonlyArray<string>, ReadonlyMap<string, Report | null>>
  readonly park: SqlBatcher<number, void>
  readonly dependents: SqlBatcher<{ readonly id: number; readonly after: number }, Dependents>
}

export const openLedgerBatches = (context: PauseContext, steps: EntitySteps): ScopedDb<LedgerBatches> =>
  Effect.all({
    load: rowsByKey(
      (ids: ReadonlyArray<number>) => loadActors(ids, context.sql),
      ({ id }) => id,
    ),
    pause: sqlBatcher(
      (pauses: ReadonlyArray<PausedEntity>) =>
        recordPauses(pauses, context, (claimed) => steps.pauseWrites?.(claimed.map(({ entity }) => entity)) ?? []),
      ({ entity }) => entity.kept.reduce((sum, { body }) => sum + body.length, entity.dependencies.length * 200),
    ),
    reports: sharedLookup((uuids) => readReports(context.runId, uuids)),
    park: sqlBatcher((ids: ReadonlyArray<number>) => Effect.as(markParked(ids), new Array<void>())),
    dependents: sqlBatcher(readDependents),
  })
