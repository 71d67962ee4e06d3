import { createHash } from "node:crypto"
import * as Effect from "effect/Effect"
import type { Config } from "#config/config-file"
import { type Db, query } from "#database/sql"
import { createPipeline, type Pipeline } from "#processors/pipeline"
import type { ProcessorContext } from "#processors/types"
import { type FerryError, orFerryError } from "#protocol/errors"
import type { Site } from "#protocol/site"
import { remoteById, type StoredRemote } from "#remotes/registry"
import { type Levels, levelsOf, usageSettings } from "./levels.ts"

export const contextOf = ({ name, settings }: StoredRemote, site: Site): ProcessorContext => ({
  remote: name,
  site,
  hosts: settings.hosts,
  fileHosts: settings.fileHosts,
})

/** Null for a remote that no pull has described yet. */
export type PipelineOf = (remoteId: number) => Db<Pipeline | null, FerryError>

/** Builds each remote's pipeline once, and again when its site or settings change. */
export function pipelinesOf({ processors }: Config): PipelineOf {
  const built = new Map<number, { readonly from: string; readonly pipeline: Pipeline }>()
  return (remoteId) =>
    Effect.gen(function* () {
      const remote = yield* remoteById(remoteId)
      if (!remote.site) return null
      const from = JSON.stringify([remote.site, remote.settings])
      const known = built.get(remoteId)
      if (known?.from === from) return known.pipeline
      const options = {
        processors,
        disabled: remote.settings.disabledProcessors,
        context: contextOf(remote, remote.site),
      }
      const pipeline = yield* orFerryError(() => createPipeline(options))
      built.set(remoteId, { from, pipeline })
      return pipeline
    })
}

/** All that decides which rows the index holds. */
export interface Rules {
  readonly levels: Levels
  /** Null where no processor has a `recordUsage` hook. */
  readonly pipelineOf: PipelineOf | null
  /** Differs when the rules do. It covers the text of each hook, but cannot see what that text calls. */
  readonly fingerprint: Db<string>
}

export const rulesOf = (config: Config): Effect.Effect<Rules, FerryError> =>
  Effect.map(usageSettings(config.usage), (settings) => {
    const hooks = config.processors.flatMap(({ name, dependsOn, hooks: { recordUsage: hook } }) =>
      hook ? [{ name, dependsOn, ...(typeof hook === "function" ? { run: hook } : hook) }] : [],
    )
    const lists = [settings.top, settings.middle, settings.bottom].map((list) => [...new Set(list)].sort())
    const fixed = [lists, settings.pastRevisions, hooks.map((hook) => ({ ...hook, run: String(hook.run) }))]
    const disabled = query(
      `select id, hook from ferry_data.remotes, unnest($1::text[]) hook
       where settings -> 'disabledProcessors' ? hook order by id, hook`,
      [hooks.map(({ name }) => name)],
    )
    return {
      levels: levelsOf(settings),
      pipelineOf: hooks.length === 0 ? null : pipelinesOf(config),
      fingerprint: Effect.map(hooks.length === 0 ? Effect.succeed([]) : disabled, (rows) =>
        createHash("sha256")
          .update(JSON.stringify([fixed, rows]))
          .digest("hex"),
      ),
    }
  })
