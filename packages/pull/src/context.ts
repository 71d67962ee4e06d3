import * as Effect from "effect/Effect"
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
import type { Saver } from "#store/content/model"
import { readTwins } from "#store/content/read"
import type { DisplacedPins } from "./pins.ts"
import type { PullActor } from "./sql/actors.ts"
import { readDisplacedPins } from "./sql/pins.ts"
import type { Pull } from "./sql/pulls.ts"

/** A pull with its source, as its phases and its actors read it. */
export interface PullContext {
  readonly pull: Pull
  readonly remote: StoredRemote
  readonly site: Site
  readonly access: Access
  readonly source: Source
  /** The remotes that serve the same content in another default language. */
  readonly twins: ReadonlyArray<number>
  readonly displaced: DisplacedPins
}

/** The part of the context that the store gives. */
export const storeContextOf = (remoteId: number): Db<Pick<PullContext, "twins" | "displaced">> =>
  Effect.all({ twins: readTwins(remoteId), displaced: readDisplacedPins })

export const saverOf = ({ pull, remote, twins }: PullContext): Saver => ({
  pullId: pull.id,
  remoteId: remote.id,
  keepRevisions: remote.settings.keepRevisions,
  twins,
})

export type PullTurn = Turn<PullActor>

/** A part of a phase. It may run again from its start, on any coordinator. */
export type PhaseWork<A = void> = Db<A, LeaseLost | SourceError | FerryError | UsageError>

export const pipelineOptions = (remote: Remote, site: Site, processors: ReadonlyArray<Processor>): PipelineOptions => ({
  processors,
  disabled: remote.settings.disabledProcessors,
  context: { remote: remote.name, site, hosts: remote.settings.hosts, fileHosts: remote.settings.fileHosts },
})
