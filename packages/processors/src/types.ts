import type { JsonObject } from "#protocol/json"
import type { Resource } from "#protocol/resource"
import type { Site } from "#protocol/site"
import type { Links } from "./rewrite-types.ts"
import type { Target, UuidTarget } from "./target.ts"

/** One translation of an entity, as a processor sees it. */
export interface Entity {
  readonly uuid: string
  readonly type: string
  readonly entityType: string
  readonly langcode: string
  readonly attributes: JsonObject
  readonly relationships: Resource["relationships"]
}

export type { Target, UuidTarget }

export interface FoundReference {
  readonly field: string
  /** The position in the source's field. Links in one text share their item's position. */
  readonly delta: number
  /** The kind of reference: `relationship`, `link`, `embed`, `text_link`, `file_link`, `block`, `parent` or your own. */
  readonly via: string
  readonly target: Target
  readonly meta?: JsonObject
  /** The target is a part of this entity, as a paragraph is: it always comes along. */
  readonly owned?: boolean
}

export interface ProcessorContext {
  readonly remote: string
  readonly site: Site
  /** Further hosts of the site, and those of its files, from the remote's settings. */
  readonly hosts: ReadonlyArray<string>
  readonly fileHosts: ReadonlyArray<string>
}

export interface SavedEntity extends Entity {
  readonly localId: number
  readonly change: "created" | "updated"
}

/** An entity on its way to a destination, after the built-in rewriting. */
export interface RewriteEntity extends Entity {
  readonly links: Links
  /** Adds a warning to the push. */
  readonly warn: (message: string) => void
}

export interface UsageCandidate {
  readonly source: { readonly id: number; readonly uuid: string; readonly type: string; readonly langcode: string }
  readonly target: { readonly id: number; readonly uuid: string; readonly type: string }
}

type Awaitable<A> = A | Promise<A>

/** `S` is what the processor's `create` returned. */
export interface Stages<S> {
  /** Returns the copy that later stages read. What is stored stays as it was served. */
  readonly prepare: (entity: Entity, context: ProcessorContext, service: S) => Awaitable<Entity>
  /** `false`, or a reason, keeps this translation out. */
  readonly isImportable: (entity: Entity, context: ProcessorContext, service: S) => Awaitable<boolean | string>
  readonly findReferences: (
    entity: Entity,
    context: ProcessorContext,
    service: S,
  ) => Awaitable<ReadonlyArray<FoundReference>>
  /** Runs at least once after a change is committed, never for a draft or in a dry run. */
  readonly afterSave: (entity: SavedEntity, context: ProcessorContext, service: S) => Awaitable<void>
  /** `false` keeps this usage out of the index. */
  readonly recordUsage: (usage: UsageCandidate, context: ProcessorContext, service: S) => Awaitable<boolean>
  /** Returns the attributes that the destination gets. */
  readonly rewrite: (entity: RewriteEntity, context: ProcessorContext, service: S) => Awaitable<JsonObject>
}

export type Stage = keyof Stages<unknown>

/** `processor:NAME`, `entity-type:NAME` or `entity-share`. */
export type Feature = `processor:${string}` | `entity-type:${string}` | "entity-share"

export type Hook<F> = F | { readonly run: F; readonly dependsOn?: ReadonlyArray<Feature>; readonly order?: number }

export interface Processor<S = unknown> {
  readonly name: string
  readonly description?: string
  /** Lower runs first. The default is 0. */
  readonly order?: number
  readonly dependsOn?: ReadonlyArray<Feature>
  /** Builds what the hooks share. Called only if a hook is registered. */
  readonly create?: (context: ProcessorContext) => Awaitable<S>
  readonly hooks: { readonly [K in Stage]?: Hook<Stages<S>[K]> }
}
