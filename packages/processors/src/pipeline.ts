import { FerryError } from "#protocol/errors"
import type { JsonObject } from "#protocol/json"
import { langcodeOf, type Resource } from "#protocol/resource"
import { entityTypeOf } from "#protocol/site"
import { printable, shorten } from "#protocol/text"
import { checkResult, copyOf, describeThrown, guardLinks, ProcessorError, withinLimit } from "./guard.ts"
import { languageContexts } from "./language-contexts.ts"
import { HOOK_TIMEOUT_MS, MAX_REFERENCES } from "./limits.ts"
import { type PlannedProcessor, planProcessors } from "./registry.ts"
import type { Links } from "./rewrite-types.ts"
import { rewriteAttributes } from "./rewrite/attributes.ts"
import { collectWarnings } from "./rewrite/job.ts"
import type {
  Entity,
  FoundReference,
  Processor,
  ProcessorContext,
  RewriteEntity,
  SavedEntity,
  Stage,
  UsageCandidate,
} from "./types.ts"

export interface PipelineOptions {
  /** The user's own; the built-in ones are added. */
  readonly processors: ReadonlyArray<Processor>
  readonly disabled: ReadonlyArray<string>
  readonly context: ProcessorContext
  readonly hookTimeoutMs?: number
}

export type Inspection =
  | { readonly importable: true; readonly references: ReadonlyArray<FoundReference> }
  | { readonly importable: false; readonly reason: string }

export interface Rewritten {
  readonly resource: Resource
  readonly warnings: ReadonlyArray<string>
}

/** Each function rejects with a `ProcessorError`. One is null where no hook is registered for its stage. */
export interface Pipeline {
  inspect(resource: Resource): Promise<Inspection>
  /** One translation as the source served it, with its attributes rewritten for the destination. */
  rewrite(resource: Resource, links: Links): Promise<Rewritten>
  readonly afterSave: ((resource: Resource, localId: number, change: SavedEntity["change"]) => Promise<void>) | null
  readonly recordUsage: ((usage: UsageCandidate) => Promise<boolean>) | null
}

export interface ProcessorDescription {
  readonly name: string
  readonly description: string
  readonly order: number
  readonly builtIn: boolean
  readonly activeHooks: ReadonlyArray<Stage>
  readonly inactiveHooks: ReadonlyArray<{ readonly stage: Stage; readonly reason: string }>
  /** Why it has no active hook; null if it has one. */
  readonly reason: string | null
}

interface BoundHook {
  readonly processor: string
  readonly stage: Stage
  readonly order: number
  /** Runs the hook. A built-in one is synchronous, so the usual entity costs no promise, copy or timer. */
  readonly call: (input: unknown, within?: ProcessorContext) => unknown
}

/** Infers the type of a processor's service from `create`, and gives a processor that fits in any list. */
export const defineProcessor = <S = undefined>(processor: Processor<S>): Processor => processor as Processor

/** What is active for a remote and why the rest is not, in order. Constructs nothing. */
export function describeProcessors({
  processors,
  disabled,
  context,
}: PipelineOptions): ReadonlyArray<ProcessorDescription> {
  return planProcessors(processors, disabled, context.site).map(({ processor, builtIn, hooks, reason }) => ({
    name: processor.name,
    description: processor.description ?? "",
    order: processor.order ?? 0,
    builtIn,
    activeHooks: hooks.filter((hook) => hook.reason === null).map((hook) => hook.stage),
    inactiveHooks: hooks.flatMap(({ stage, reason }) => (reason === null ? [] : [{ stage, reason }])),
    reason,
  }))
}

/** Rejects with a `FerryError` if a processor is malformed or cannot be constructed. */
export async function createPipeline(options: PipelineOptions): Promise<Pipeline> {
  const context = copyOf(options.context, Object.freeze)
  const contextOf = languageContexts(context)
  const bound: Array<BoundHook> = []
  for (const plan of planProcessors(options.processors, options.disabled, context.site))
    if (plan.reason === null) bound.push(...(await construct(plan, context, options.hookTimeoutMs ?? HOOK_TIMEOUT_MS)))
  bound.sort((a, b) => a.order - b.order)
  const hooksOf = (stage: Stage): Array<BoundHook> => bound.filter((hook) => hook.stage === stage)
  const preparers = hooksOf("prepare")
  const filters = hooksOf("isImportable")
  const finders = hooksOf("findReferences")
  const listeners = hooksOf("afterSave")
  const usageFilters = hooksOf("recordUsage")
  const rewriters = hooksOf("rewrite")

  async function prepare(resource: Resource): Promise<Entity> {
    let entity = entityOf(resource, context)
    for (const hook of preparers) entity = (await hook.call(entity)) as Entity
    return entity
  }

  async function inspect(resource: Resource): Promise<Inspection> {
    const entity = preparers.length === 0 ? entityOf(resource, context) : await prepare(resource)
    for (const hook of filters) {
      const verdict = (await hook.call(entity)) as boolean | string
      if (verdict === true) continue
      const reason =
        verdict === false ? `kept out by the processor ${hook.processor}` : printable(shorten(verdict, 500))
      return { importable: false, reason }
    }
    const references: Array<FoundReference> = []
    for (const hook of finders) {
      const result = hook.call(entity, contextOf(entity.langcode))
      const found = (result instanceof Promise ? await result : result) as ReadonlyArray<FoundReference>
      if (references.length + found.length > MAX_REFERENCES)
        throw new ProcessorError(hook.processor, hook.stage, `the entity has over ${MAX_REFERENCES} references`)
      for (const reference of found) references.push(reference)
    }
    return { importable: true, references }
  }

  async function afterSave(resource: Resource, localId: number, change: SavedEntity["change"]): Promise<void> {
    const saved: SavedEntity = { ...(await prepare(resource)), localId, change }
    for (const hook of listeners) await hook.call(saved)
  }

  async function recordUsage(usage: UsageCandidate): Promise<boolean> {
    for (const hook of usageFilters) if (!(await hook.call(usage))) return false
    return true
  }

  async function rewrite(resource: Resource, links: Links): Promise<Rewritten> {
    const entity = entityOf(resource, context)
    const warnings = collectWarnings()
    let attributes: JsonObject
    try {
      attributes = rewriteAttributes(entity, contextOf(entity.langcode), links, warnings.add)
    } catch (cause) {
      throw new ProcessorError("built-in", "rewrite", cause)
    }
    for (const hook of rewriters) {
      const warn = (message: unknown): void => warnings.add(`${hook.processor}: ${describeThrown(message)}`)
      const input: RewriteEntity = { ...entity, attributes, links: guardLinks(links), warn }
      attributes = (await hook.call(input)) as JsonObject
    }
    return { resource: { ...resource, attributes }, warnings: warnings.list() }
  }

  return {
    inspect,
    rewrite,
    afterSave: listeners.length === 0 ? null : afterSave,
    recordUsage: usageFilters.length === 0 ? null : recordUsage,
  }
}

const entityOf = (resource: Resource, { site }: ProcessorContext): Entity => ({
  uuid: resource.id,
  type: resource.type,
  entityType: entityTypeOf(site, resource.type),
  langcode: langcodeOf(resource),
  attributes: resource.attributes,
  relationships: resource.relationships,
})

async function construct(
  { processor, builtIn, hooks }: PlannedProcessor,
  context: ProcessorContext,
  timeoutMs: number,
): Promise<Array<BoundHook>> {
  const { name } = processor
  const service = await withinLimit(() => processor.create?.(context), timeoutMs).catch((cause: unknown) => {
    const { message } = new ProcessorError(name, "create", cause)
    throw new FerryError({ message: `${message}. Fix it, or disable it for this remote.` })
  })
  return hooks
    .filter((hook) => hook.reason === null)
    .map(({ stage, order, run }) => {
      const trusted = (input: unknown, within = context): unknown => {
        try {
          return run(input as never, within, service)
        } catch (cause) {
          throw new ProcessorError(name, stage, cause)
        }
      }
      const guarded = async (input: unknown): Promise<unknown> => {
        try {
          return checkResult(stage, await withinLimit(() => run(copyOf(input) as never, context, service), timeoutMs))
        } catch (cause) {
          throw new ProcessorError(name, stage, cause)
        }
      }
      return { processor: name, stage, order, call: builtIn ? trusted : guarded }
    })
}
