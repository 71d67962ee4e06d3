import type { SqlClient } from "@effect/sql/SqlClient"
import type { SqlError } from "@effect/sql/SqlError"
import * as Effect from "effect/Effect"
import type { Scope } from "effect/Scope"
import type { Bus } from "#runtime/nats/connection"
import { makeMessageSender } from "#runtime/message-sender"
import { type BodyStore, makeBodyStore } from "#files/bodies"
import { createPipeline, type Pipeline, type PipelineOptions } from "#processors/pipeline"
import type { Processor } from "#processors/types"
import { FerryError, messageOf } from "#protocol/errors"
import type { Remote } from "#protocol/remote"
import type { Site } from "#protocol/site"
import type { Lane } from "#protocol/subjects"
import type { Pull } from "#ledger/runs"
import { remoteById, type StoredRemote } from "#remotes/registry"
import { followRules, type Follows } from "./follow.ts"
import { pullLanguages } from "./languages.ts"
import { type LedgerDesk, openLedgerDesk, type Report } from "#runtime/ledger-batches"
import { type Access, openAccess, type Transports } from "#remotes/access"
import { openSaveDesk, type SaveDesk } from "#runtime/save-batcher"
import { Settings } from "#config/settings"
import { openSourceDesk, type SourceDesk } from "./fetch-batcher.ts"

/** What one pull's actors share within a process. */
export interface Job extends LedgerDesk, SourceDesk {
  readonly pull: Pull
  readonly remote: StoredRemote
  readonly site: Site
  readonly languages: ReadonlyArray<string>
  readonly follows: Follows
  readonly pipeline: Pipeline
  readonly access: Access
  readonly bodies: BodyStore
  readonly finish: SaveDesk
  /** The reports of configuration entities that any actor has heard, by UUID. */
  readonly labels: Map<string, Report>
}

export type JobNeeds = SqlClient | Bus | Settings | Transports

export const pipelineOptions = (remote: Remote, site: Site, processors: ReadonlyArray<Processor>): PipelineOptions => ({
  processors,
  disabled: remote.settings.disabledProcessors,
  context: { remote: remote.name, site, hosts: remote.settings.hosts, fileHosts: remote.settings.fileHosts },
})

export const openJob = (
  pull: Pull,
  site: Site,
  lane: Lane,
  service: "worker" | "finalizer",
): Effect.Effect<Job, FerryError | SqlError, JobNeeds | Scope> =>
  Effect.gen(function* () {
    const { processId, filesDir, config } = yield* Settings
    const { id: pullId, options } = pull
    const remote = yield* remoteById(pull.remoteId)
    const pipeline = yield* Effect.tryPromise({
      try: () => createPipeline(pipelineOptions(remote, site, config.processors)),
      catch: (error) => new FerryError({ message: messageOf(error) }),
    })
    const access = yield* openAccess(pullId, remote)
    const source = yield* access.openSource(site)
    const byLevel = options.depth !== undefined
    const ledger = yield* openLedgerDesk({ pullId, worker: processId, byLevel }, yield* makeMessageSender(lane, pullId))
    const moreToCome = (): boolean => ledger.load.isBusy() || ledger.documents.isBusy() || ledger.pause.isBusy()
    return {
      ...ledger,
      ...(yield* openSourceDesk({ pullId, remote, source, access, moreToCome })),
      ...{ pull, remote, site, pipeline, access },
      languages: pullLanguages(remote, options, site),
      follows: followRules(remote, options, site),
      labels: new Map(),
      bodies: makeBodyStore(filesDir),
      finish: yield* openSaveDesk({
        saver: { pullId, remoteId: remote.id, keepRevisions: remote.settings.keepRevisions },
        process: processId,
        from: service === "worker" ? ["queued", "paused"] : ["draft"],
        dryRun: options.dryRun,
        hasAfterSave: pipeline.afterSave !== null && !options.dryRun,
      }),
    }
  })
