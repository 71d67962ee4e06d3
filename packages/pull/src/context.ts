import type { Db } from "#database/sql"
import type { SourceError } from "#drupal/http/transport"
import type { Source } from "#drupal/read/source"
import type { LeaseLost } from "#ledger/phases"
import type { PipelineOptions } from "#processors/pipeline"
import type { Processor } from "#processors/types"
import type { FerryError, UsageError } from "#protocol/errors"
import type { Remote } from "#protocol/remote"
import type { Site } from "#protocol/site"
import type { Access } from "#remotes/access"
import type { StoredRemote } from "#remotes/registry"
import type { Turn } from "#runtime/turn"
import type { PullActor } from "./sql/actors.ts"
import type { Pull } from "./sql/pulls.ts"

/** A pull with its source, as its phases and its actors read it. */
export interface PullContext {
  readonly pull: Pull
  readonly remote: StoredRemote
  readonly site: Site
  readonly access: Access
  readonly source: Source
}

export type PullTurn = Turn<PullActor>

/** A part of a phase. It may run again from its start, on any coordinator. */
export type PhaseWork<A = void> = Db<A, LeaseLost | SourceError | FerryError | UsageError>

export const pipelineOptions = (remote: Remote, site: Site, processors: ReadonlyArray<Processor>): PipelineOptions => ({
  processors,
  disabled: remote.settings.disabledProcessors,
  context: { remote: remote.name, site, hosts: remote.settings.hosts, fileHosts: remote.settings.fileHosts },
})
