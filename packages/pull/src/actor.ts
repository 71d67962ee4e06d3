import type { SqlClient } from "@effect/sql/SqlClient"
import type { SqlError } from "@effect/sql/SqlError"
import * as Effect from "effect/Effect"
import type { Scope } from "effect/Scope"
import { Settings } from "#config/settings"
import type { SourceError } from "#drupal/http/transport"
import { makeBodyStore } from "#files/bodies"
import { createPipeline } from "#processors/pipeline"
import { type FerryError, orFerryError } from "#protocol/errors"
import { openAccess, type Transports } from "#remotes/access"
import { loginInTurn } from "#remotes/login-turn"
import { remoteById } from "#remotes/registry"
import { EntityFailure, RunFailure } from "#runtime/failures"
import type { ActorsContext, EntitySteps } from "#runtime/run-kind"
import { runUserCode } from "#runtime/turn"
import { makeBodyDownloader } from "./body.ts"
import { pipelineOptions, type PullContext, storeContextOf } from "./context.ts"
import { type Entity, makeExaminer } from "./examine.ts"
import { openFetchBatcher } from "./fetch-batcher.ts"
import { withAskedDomains } from "./languages.ts"
import { openLocatorResolver } from "./locators.ts"
import { makeObtainer } from "./obtain.ts"
import { commitOutcomes, planOutcomes, type PullOutcome, savedOutcome, unsavedOutcome } from "./save.ts"
import { PULL_SQL, type PullActor } from "./sql/actors.ts"
import { documentsWrite } from "./sql/documents.ts"
import { namesWrite } from "./sql/names.ts"
import { asPull, siteOfPull } from "./sql/pulls.ts"
import { openCopyReader, resourceOf } from "./stored-copies.ts"

type PullSteps = EntitySteps<PullActor, Entity, PullOutcome>

/** After a refused login every answer would be the anonymous one, so it stops the pull. */
const failureOf = ({ reason, message }: SourceError): Effect.Effect<never, RunFailure | EntityFailure> =>
  reason === "login" ? new RunFailure({ message }) : new EntityFailure({ message })

/** What a pull's actors do at each step of the runtime's actor. */
export const openPullSteps = Effect.fnUntraced(function* ({
  run,
  labelReports,
  isLedgerBusy,
}: ActorsContext): Effect.fn.Return<
  PullSteps | null,
  FerryError | SqlError,
  SqlClient | Settings | Transports | Scope
> {
  const { filesDir, config } = yield* Settings
  const [pull, site, remote] = [asPull(run), yield* siteOfPull(run.id), yield* remoteById(run.remoteId)]
  if (!site) return null
  const pipeline = yield* orFerryError(() => createPipeline(pipelineOptions(remote, site, config.processors)))
  const access = yield* openAccess(pull.id, withAskedDomains(remote, pull.options, site))
  const context: PullContext = {
    pull,
    remote,
    site,
    access,
    source: yield* access.openSource(site),
    ...(yield* storeContextOf(remote.id)),
  }
  const tryLogin = Effect.catchAll(access.tracked([], context.source.confirmLogin), failureOf)
  const firstLogin = yield* loginInTurn(run, remote, tryLogin)

  const readCopy = yield* openCopyReader(pull.id)
  const examine = makeExaminer(context, {
    obtain: makeObtainer(context, yield* openFetchBatcher(context, isLedgerBusy)),
    resolveLocators: yield* openLocatorResolver(context, isLedgerBusy),
    ...{ readCopy, pipeline, labelReports },
  })
  const downloadBody = makeBodyDownloader(context, makeBodyStore(filesDir))

  const afterSave: PullSteps["afterSave"] = (turn, entityId, change) =>
    Effect.flatMap(readCopy(turn), (stored) =>
      runUserCode(turn, async () => {
        if (stored)
          for (const one of stored.translations) await pipeline.afterSave?.(resourceOf(stored, one), entityId, change)
      }),
    )

  return {
    sql: PULL_SQL,
    // Fetch the documents that the ledger lacks, and find their references.
    examine: (turn) => Effect.andThen(firstLogin, Effect.catchTag(examine(turn), "SourceError", failureOf)),
    // Keep what was fetched, for this entity and its paragraphs.
    pauseWrites: (entities) => [
      documentsWrite(
        pull.id,
        entities.flatMap(({ kept }) => kept),
      ),
      namesWrite(
        pull.id,
        entities.flatMap(({ learned }) => learned.names ?? []),
      ),
    ],
    // Download a file's body, and put the reported local IDs into the references.
    save: (turn, entity, reports, draft) =>
      downloadBody(turn, entity.file).pipe(
        Effect.map((body) => savedOutcome(turn, entity, body, reports, draft)),
        Effect.catchTag("SourceError", failureOf),
      ),
    giveUp: (turn, unsaved) => unsavedOutcome(pull, turn, unsaved),
    // Write to the store, in the statement or else the transaction that moves the actor on.
    planCommit: (outcomes) => Effect.andThen(access.record, planOutcomes(context, outcomes)),
    commit: (outcomes) => commitOutcomes(context, outcomes),
    afterSave: pipeline.afterSave && !pull.options.dryRun ? afterSave : undefined,
  } satisfies PullSteps
})
