import * as Effect from "effect/Effect"
import { describe } from "#drupal/read/describe"
import type { SourceError } from "#drupal/http/transport"
import type { FoundReference } from "#processors/types"
import { stringifyJson } from "#protocol/json"
import { langcodeOf, type Resource } from "#protocol/resource"
import { entityTypeOf } from "#protocol/site"
import { shorten } from "#protocol/text"
import { localIds } from "#store/content/read"
import type { EntityWrite, Served } from "#store/content/model"
import type { Note } from "#ledger/notes"
import type { Dependency, Learned } from "#ledger/pause"
import { type Db, retryOnOutage } from "#database/sql"
import type { Document } from "./documents.ts"
import { type Fetched, obtain, type Obtained } from "./obtain.ts"
import { ReferenceBook, resolveLocators } from "./references.ts"
import { storedCopies } from "./stored-copies.ts"
import { EntityFailure, runProcessors, type Turn } from "#runtime/turn"

const MAX_LABEL_CHARS = 500

/** An entity that is ready to save but for its dependencies' local IDs. */
export interface Entity {
  readonly kind: "entity"
  readonly learned: Learned
  readonly write: Omit<EntityWrite, "draft" | "file">
  readonly file: ReturnType<typeof describe>["file"]
  readonly dependencies: ReadonlyArray<Dependency>
  /** Documents to keep in the ledger if it has to wait. */
  fetched: ReadonlyArray<Fetched>
  readonly notes: ReadonlyArray<Note>
}

/** An entity that this pull will not save. */
export interface Absence {
  readonly kind: "absence"
  readonly learned: Learned
  readonly state: "missing" | "forbidden" | "failed" | "skipped"
  readonly reason: string
}

export const absence = (turn: Turn, state: Absence["state"], reason: string, obtained?: Obtained): Absence => ({
  kind: "absence",
  state,
  reason,
  learned: learnedOf(turn, obtained, null),
})

const learnedOf = ({ startedAt }: Turn, obtained: Obtained | undefined, label: string | null): Learned => ({
  type: obtained?.type ?? null,
  label,
  startedAt,
  fetchedAt: obtained?.fetchedAt ?? null,
  names: obtained?.names ?? [],
})

/** Why the source gives no translation at all, or null if it gives one. A failure in any language fails the entity. */
function absenceIn(turn: Turn, obtained: Obtained): Absence | null {
  const documents = [...obtained.documents.values()]
  const refusals = documents.filter((document) => "reason" in document)
  const failure = refusals.find(({ outcome }) => outcome === "failed")
  const refusal = failure ?? (refusals.length === documents.length ? refusals.at(-1) : undefined)
  return refusal
    ? absence(turn, refusal.outcome === "config" ? "skipped" : refusal.outcome, refusal.reason, obtained)
    : null
}

interface Translations {
  readonly resources: Map<string, Resource>
  readonly languages: Record<string, Served | null>
  readonly copied: EntityWrite["copied"]
}

/** One resource per langcode: a language that an entity is not translated into serves another's. */
const translationsOf = (turn: Turn, { documents, seen }: Obtained): Db<Translations, EntityFailure> =>
  Effect.gen(function* () {
    const resources = new Map<string, Resource>()
    const languages: Record<string, Served | null> = {}
    for (const [language, document] of documents) {
      languages[language] = document.outcome === "unchanged" ? (seen[language] ?? null) : null
      if (document.outcome !== "found") continue
      const langcode = langcodeOf(document.resource)
      languages[language] = { langcode, stamp: document.stamp, version: document.version }
      if (!resources.has(langcode)) resources.set(langcode, document.resource)
    }
    const langcodes = [
      ...new Set(Object.values(languages).flatMap((one) => (one && !resources.has(one.langcode) ? one.langcode : []))),
    ]
    if (langcodes.length === 0) return { resources, languages, copied: null }
    const stored = yield* storedCopies(turn, turn.actor.stored?.id ?? 0)
    for (const langcode of langcodes) {
      const resource = stored.resources.get(langcode)
      if (!resource)
        return yield* new EntityFailure({ message: `Another pull has just removed its translation ${langcode}` })
      resources.set(langcode, resource)
    }
    return { resources, languages, copied: { revision: stored.revision, langcodes } }
  })

/** Tells the paragraphs of an unchanged entity that their stored copies are good too. */
function unchangedParts(
  turn: Turn,
  type: string,
  { documents, seen }: Obtained,
  found: ReadonlyMap<string, ReadonlyArray<FoundReference>>,
): ReadonlyArray<Fetched> {
  return [...documents].flatMap(([language, own]) => {
    if (own.outcome !== "unchanged") return []
    const document: Document = { ...own, host: own.host ?? { uuid: turn.actor.uuid, type } }
    const references = found.get(seen[language]?.langcode ?? "") ?? []
    return references.flatMap(({ owned, target }) =>
      owned && target.kind === "uuid" ? [{ uuid: target.uuid, language, document }] : [],
    )
  })
}

/** A retry runs only what failed: what the store has is linked, and not read again. */
const stillNeeded = (turn: Turn, dependencies: ReadonlyArray<Dependency>): Db<ReadonlyArray<Dependency>> =>
  turn.job.pull.options.retryOf === undefined
    ? Effect.succeed(dependencies)
    : Effect.map(retryOnOutage(localIds(dependencies.map(({ uuid }) => uuid))), (stored) =>
        dependencies.filter(({ uuid, role }) => role === "part" || !stored.has(uuid)),
      )

function policyAgainst({ job, actor }: Turn): string | null {
  // A paragraph goes with its host, unless it has a policy of its own.
  const policy = actor.policy ?? (actor.role === "part" ? "update" : job.remote.settings.policy)
  const isKept = policy === "create-only" && actor.stored?.isWhole === true && actor.change !== "created"
  return policy === "skip" || isKept ? `Its policy is ${policy}` : null
}

/** Gets the entity's documents, and finds what they refer to. */
export const examine = (turn: Turn): Db<Entity | Absence, EntityFailure | SourceError> =>
  Effect.gen(function* () {
    const { job, actor } = turn
    const policy = policyAgainst(turn)
    if (policy) return absence(turn, "skipped", policy)
    const obtained = yield* obtain(turn)
    const refused = absenceIn(turn, obtained)
    if (refused) return refused
    if (actor.role === "suspect")
      return absence(turn, "skipped", "It has left the selection, but the source still shows it", obtained)

    const { resources, languages, copied } = yield* translationsOf(turn, obtained)
    const [{ type }] = [...resources.values()] as [Resource]
    obtained.type = type
    if (actor.role === "dependency" && !job.follows(null, type))
      return absence(turn, "skipped", `${type} is not followed`, obtained)

    const found = new Map<string, ReadonlyArray<FoundReference>>()
    for (const [langcode, resource] of resources) {
      const inspection = yield* runProcessors(turn, () => job.pipeline.inspect(resource))
      if (inspection.importable) found.set(langcode, inspection.references)
      else if (resources.delete(langcode) && resources.size === 0)
        return absence(turn, "skipped", inspection.reason, obtained)
    }
    for (const [language, served] of Object.entries(languages))
      if (served && !found.has(served.langcode)) languages[language] = null

    const book = new ReferenceBook(turn, yield* resolveLocators(turn, [...found.values()].flat()))
    let file: Entity["file"] = null
    const translations = [...resources].map(([langcode, resource]) => {
      const described = describe(job.site, resource, "")
      file ??= described.file
      return {
        langcode,
        label: described.label && shorten(described.label, MAX_LABEL_CHARS),
        attributes: stringifyJson(resource.attributes),
        relationships: stringifyJson(resource.relationships),
        references: (found.get(langcode) ?? []).flatMap((reference) => book.enter(reference) ?? []),
      }
    })
    const warnings = new Set(
      [...obtained.documents.values()].flatMap((one) => ("warning" in one ? (one.warning ?? []) : [])),
    )
    return {
      kind: "entity",
      learned: learnedOf(turn, obtained, translations[0]?.label ?? null),
      write: { uuid: actor.uuid, type, entityType: entityTypeOf(job.site, type), translations, languages, copied },
      file,
      dependencies: yield* stillNeeded(turn, [...book.dependencies.values()]),
      fetched: [...obtained.fetched, ...unchangedParts(turn, type, obtained, found)],
      notes: [...book.notes, ...[...warnings].map((message): Note => ({ level: "warning", message }))],
    }
  })
