import * as Effect from "effect/Effect"
import { Settings } from "#config/settings"
import { type Db, retryOnOutage } from "#database/sql"
import { createPipeline, type Pipeline } from "#processors/pipeline"
import { messageOf } from "#protocol/errors"
import type { Site } from "#protocol/site"
import { pipelineOptions } from "#pull/context"
import { remoteById, type StoredRemote } from "#remotes/registry"
import { RunFailure } from "#runtime/failures"

/** A site that stored entities came from, with the processors that rewrite their links. */
export interface SourceSite {
  readonly remote: StoredRemote
  readonly site: Site
  readonly pipeline: Pipeline
}

export type SourceSites = (remoteId: number) => Db<SourceSite, RunFailure>

/** Opens each source when the push first meets it. */
export const openSourceSites: Effect.Effect<SourceSites, never, Settings> = Effect.gen(function* () {
  const { config } = yield* Settings
  const open = new Map<number, SourceSite>()
  const oneAtATime = (yield* Effect.makeSemaphore(1)).withPermits(1)
  const openOne: SourceSites = (remoteId) =>
    Effect.gen(function* () {
      const known = open.get(remoteId)
      if (known) return known
      const remote = yield* retryOnOutage(remoteById(remoteId))
      const { site, name } = remote
      if (!site) return yield* new RunFailure({ message: `The store does not know the site ${name}. Pull it again.` })
      const pipeline = yield* Effect.tryPromise({
        try: () => createPipeline(pipelineOptions(remote, site, config.processors)),
        catch: (error) => new RunFailure({ message: messageOf(error) }),
      })
      const source = { remote, site, pipeline }
      open.set(remoteId, source)
      return source
    })
  return (remoteId) => (open.has(remoteId) ? openOne(remoteId) : oneAtATime(openOne(remoteId)))
})
