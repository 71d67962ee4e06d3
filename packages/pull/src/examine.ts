import * as Effect from "effect/Effect"
import { type Db, type DbReturn, retryOnOutage } from "#database/sql"
import type { SourceError } from "#drupal/http/transport"
import { describe } from "#drupal/read/describe"
import type { Note } from "#ledger/notes"
import type { Dependency, Learned } from "#ledger/pause"
import type { Pipeline } from "#processors/pipeline"
import type { FoundReference } from "#processors/types"
import { stringifyJson } from "#protocol/json"
import type { Report } from "#protocol/messages"
import type { Remote } from "#protocol/remote"
import type { Resource } from "#protocol/resource"
import { entityTypeOf } from "#protocol/site"
import { shorten } from "#protocol/text"
import type { EntityFailure } from "#runtime/failures"
import type { Examined, Unsaved } from "#runtime/run-kind"
import { nothingLearned, runUserCode, type Turn } from "#runtime/turn"
import { type EntityWrite, partsOfVersion, type Seen, type Version } from "#store/content/model"
import { localIds } from "#store/content/read"
import { pipelineOptions, type PullContext, type PullTurn } from "./context.ts"
import { rowOf } from "./documents.ts"
import { followRules } from "./follow.ts"
import { findLinkTargets } from "./link-targets.ts"
import type { ResolveLocators } from "./locators.ts"
import type { Obtain, Obtained } from "./obtain.ts"
import { ReferenceCollector, type TargetRules } from "./references.ts"
import type { PullActor } from "./sql/actors.ts"
import type { DocumentRow } from "./sql/documents.ts"
import { sharedUuidWarning } from "./sql/listings.ts"
import type { Name } from "./sql/names.ts"
import type { Pull } from "./sql/pulls.ts"
import type { ReadCopy } from "./stored-copies.ts"
import { translationsOf, unchangedParts } from "./translations.ts"

const MAX_LABEL_CHARS = 500

export interface PullLearned extends Learned {
  /** The numbers, aliases and file URIs that were seen to name it. */
  readonly names?: ReadonlyArray<Name>
}

export interface Entity extends Examined {
  readonly learned: PullLearned
  readonly write: Omit<EntityWrite, "draft" | "file">
  readonly file: ReturnType<typeof describe>["file"]
  readonly notes: ReadonlyArray<Note>
  kept: ReadonlyArray<DocumentRow>
}

export interface PullUnsaved extends Unsaved {
  readonly isConfiguration?: boolean
}

const learnedOf = ({ startedAt }: Turn, { type, fetchedAt, names }: Obtained, label: string | null): PullLearned => ({
  type,
  label,
  startedAt,
  fetchedAt,
  names,
})

const absence = (turn: Turn, state: Unsaved["state"], reason: string, obtained?: Obtained): Unsaved => ({
  kind: "unsaved",
  state,
  reason,
  learned: obtained ? learnedOf(turn, obtained, null) : nothingLearned(turn),
})

/** Why the source gives no translation at all, or null if it gives one. A failure in any language fails the entity. */
function absenceIn(turn: Turn, obtained: Obtained): PullUnsaved | null {
  const documents = [...obtained.documents.values()]
  const refusals = documents.filter((document) => "reason" in document)
  const failure = refusals.find(({ outcome }) => outcome === "failed")
  const refusal = failure ?? (refusals.length === documents.length ? refusals.at(-1) : undefined)
  if (!refusal) return null
  if (refusal.outcome !== "config") return absence(turn, refusal.outcome, refusal.reason, obtained)
  return { ...absence(turn, "skipped", refusal.reason, obtained), isConfiguration: true }
}

/** A retry runs only what failed: what the store has is linked, and not read again. */
const stillNeeded = (pull: Pull, dependencies: ReadonlyArray<Dependency>): Db<ReadonlyArray<Dependency>> =>
  pull.options.retryOf === undefined
    ? Effect.succeed(dependencies)
    : Effect.map(retryOnOutage(localIds(dependencies.map(({ uuid }) => uuid))), (stored) =>
        dependencies.filter(({ uuid, role }) => role === "part" || !stored.has(uuid)),
      )

function policyAgainst(actor: PullActor, remote: Remote): string | null {
  // A paragraph goes with its host, unless it has a policy of its own.
  const policy = actor.policy ?? (actor.role === "part" ? "update" : remote.settings.policy)
  const isKept = policy === "create-only" && actor.stored?.isWhole === true && actor.change !== "created"
  return policy === "skip" || isKept ? `Its policy is ${policy}` : null
}

/**
 * Whether the site serves a copy that is no newer than what the store has from another site. Taking it would make the
 * two sites replace each other's version in the store, and so on every destination, at each pull.
 */
function isEcho({ stored }: PullActor, { documents }: Obtained): boolean {
  if (!stored?.isSyndicated || !stored.isWhole) return false
  const latest = (versions: ReadonlyArray<Version>): number =>
    Math.max(0, ...versions.map((one) => partsOfVersion(one).changed))
  const served = [...documents.values()].flatMap((one) => (one.outcome === "found" ? [one.version] : []))
  return latest(served) <= latest(Object.values(JSON.parse(stored.seen) as Seen).map(({ version }) => version))
}

interface Tools {
  readonly obtain: Obtain
  readonly resolveLocators: ResolveLocators
  readonly readCopy: ReadCopy
  readonly pipeline: Pipeline
  readonly labelReports: ReadonlyMap<string, Report>
}

/** Gets an entity's documents, and finds what they refer to. */
export function makeExaminer(
  { pull, remote, site, displaced }: PullContext,
  { obtain, resolveLocators, readCopy, pipeline, labelReports }: Tools,
): (turn: PullTurn) => Db<Entity | PullUnsaved, EntityFailure | SourceError> {
  const follows = followRules(remote, pull.options, site)
  const linkContext = pipelineOptions(remote, site, []).context
  const entityTypes = new Set(Object.values(site.types).map(({ entityType }) => entityType))
  const targets: TargetRules = {
    displaced,
    entityTypeOf: (type) => [entityTypeOf(site, type ?? "")].find((name) => entityTypes.has(name)) ?? null,
  }
  // What guards the store must not hide an entity from a snapshot that stores nothing.
  const onlyReads = pull.options.snapshot === true && pull.options.dryRun
  return Effect.fnUntraced(function* (turn: PullTurn): DbReturn<Entity | PullUnsaved, EntityFailure | SourceError> {
    const { actor } = turn
    const policy = onlyReads ? null : policyAgainst(actor, remote)
    if (policy) return absence(turn, "skipped", policy)
    const obtained = yield* obtain(turn)
    const refused = absenceIn(turn, obtained)
    if (refused) return refused
    // A paragraph has no time of its own, and goes with its host.
    if (!onlyReads && actor.role !== "part" && isEcho(actor, obtained))
      return absence(turn, "skipped", "The store has it from another site, in this version or a later one", obtained)
    if (actor.role === "suspect")
      return absence(turn, "skipped", "It has left the selection, but the source still shows it", obtained)

    const { resources, languages, copied } = yield* translationsOf(turn, obtained, readCopy)
    const [{ type }] = [...resources.values()] as [Resource]
    obtained.type = type
    if (actor.role === "dependency" && !follows(null, type))
      return absence(turn, "skipped", `${type} is not followed`, obtained)

    const found = new Map<string, ReadonlyArray<FoundReference>>()
    for (const [langcode, resource] of resources) {
      const inspection = yield* runUserCode(turn, () => pipeline.inspect(resource))
      if (inspection.importable) found.set(langcode, inspection.references)
      else if (resources.delete(langcode) && resources.size === 0)
        return absence(turn, "skipped", inspection.reason, obtained)
    }
    for (const [language, served] of Object.entries(languages))
      if (served && !found.has(served.langcode)) languages[language] = null

    const links = yield* findLinkTargets(found, resolveLocators, linkContext)
    const collector = new ReferenceCollector(
      follows,
      actor.depth >= (pull.options.depth ?? Infinity),
      labelReports,
      links,
      targets,
    )
    let file: Entity["file"] = null
    const translations = [...resources].map(([langcode, resource]) => {
      const described = describe(site, resource, "")
      file ??= described.file
      const copy = copied?.langcodes.includes(langcode)
        ? copied.from.translations.find((one) => one.langcode === langcode)
        : undefined
      return {
        langcode,
        label: described.label && shorten(described.label, MAX_LABEL_CHARS),
        attributes: copy?.attributes ?? stringifyJson(resource.attributes),
        relationships: copy?.relationships ?? stringifyJson(resource.relationships),
        references: (found.get(langcode) ?? []).flatMap((reference) => collector.add(reference, langcode) ?? []),
      }
    })
    const warnings = new Set(
      [...obtained.documents.values()].flatMap((one) => ("warning" in one ? (one.warning ?? []) : [])),
    )
    if (obtained.passedOver && actor.role === "selected")
      warnings.add(sharedUuidWarning(actor.uuid, type, obtained.passedOver))
    const dependencies = yield* stillNeeded(pull, [...collector.dependencies.values()])
    const toKeep =
      dependencies.length > 0 ? [...obtained.fetched, ...unchangedParts(turn, type, obtained, found, displaced)] : []
    return {
      kind: "entity",
      learned: learnedOf(turn, obtained, translations[0]?.label ?? null),
      write: { uuid: actor.uuid, type, entityType: entityTypeOf(site, type), translations, languages, copied },
      file,
      dependencies,
      bytes: translations.reduce((sum, one) => sum + one.attributes.length + one.relationships.length, 0),
      kept: toKeep.map(({ uuid, language, document }) => rowOf(uuid, language, actor.round, document)),
      notes: [...collector.notes, ...[...warnings].map((message): Note => ({ level: "warning", message }))],
    }
  })
}
