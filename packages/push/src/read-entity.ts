import type { SqlClient } from "@effect/sql/SqlClient"
import * as Effect from "effect/Effect"
import type { Scope } from "effect/Scope"
import { retryOnOutage } from "#database/sql"
import { attribute } from "#drupal/read/fields"
import { EntityFailure } from "#runtime/failures"
import type { EntityStep, EntityStepReturn } from "#runtime/run-kind"
import { rowsByKey } from "#runtime/sql-batcher"
import { LARGE_BYTES, reserveMemory, type Turn } from "#runtime/turn"
import {
  type DocumentReference,
  readStoredDocuments,
  type StoredDocument,
  type StoredTranslation,
} from "#store/content/documents"
import { bookOf, withBook } from "./books.ts"
import type { PushContext } from "./context.ts"
import type { Mapping, TypeMapping } from "./mapping.ts"
import type { SourceSite, SourceSites } from "./sources.ts"

/** Deeper than any page that an editor could work on. */
const MAX_PART_DEPTH = 50

/** A stored entity or paragraph, cut down to the translations and references that the push sends. */
export interface Outgoing {
  readonly stored: StoredDocument
  readonly source: SourceSite
  readonly mapping: TypeMapping
  /** The default one is first. */
  readonly translations: ReadonlyArray<StoredTranslation>
}

export interface OutgoingPart extends Outgoing {
  /** The field that holds it. */
  readonly field: string
}

/** An entity with its paragraphs, of which each comes before the one that holds it. */
export interface EntityTree {
  readonly host: Outgoing
  readonly parts: ReadonlyArray<OutgoingPart>
}

/** Undefined where the store lacks the entity. */
export type ReadEntity = (turn: Turn) => EntityStep<EntityTree | undefined>

export const isPart = ({ owned, via }: DocumentReference): boolean => owned && via === "relationship"

export const openEntityReader = (
  { push, site }: PushContext,
  mapping: Mapping,
  sourceOf: SourceSites,
): Effect.Effect<ReadEntity, never, SqlClient | Scope> =>
  Effect.gen(function* () {
    const readSmall = yield* rowsByKey(
      (uuids: ReadonlyArray<string>) => readStoredDocuments(uuids, LARGE_BYTES),
      ({ uuid }) => uuid,
    )
    const { lang } = push.options

    const readOne = Effect.fnUntraced(function* (turn: Turn, uuid: string): EntityStepReturn<Outgoing | undefined> {
      let [stored] = yield* readSmall(uuid)
      if (stored?.translations === null)
        [stored] = yield* Effect.andThen(
          reserveMemory(turn),
          retryOnOutage(readStoredDocuments([uuid], Number.MAX_SAFE_INTEGER)),
        )
      if (!stored?.translations) return undefined
      const source = yield* sourceOf(stored.remoteId)
      const typeMapping = mapping.type(source.site, stored.type)
      const isDefault = ({ resource }: StoredTranslation): boolean =>
        attribute(source.site, resource, "default_langcode") === true
      const bookUuid = stored.translations[0] && bookOf(stored.translations[0].resource)
      const [book] = bookUuid ? yield* readSmall(bookUuid) : []
      const translations = stored.translations
        .map((one) => withBook(one, book))
        .toSorted((a, b) => Number(isDefault(b)) - Number(isDefault(a)))
        .filter(({ langcode }, at) => at === 0 || lang.length === 0 || lang.includes(langcode))
        .map((one) => ({
          ...one,
          references: one.references.filter(({ field }) => typeMapping.field(field) !== null),
        }))
      return { stored: { ...stored, translations: null }, source, mapping: typeMapping, translations }
    })

    const readParts = Effect.fnUntraced(function* (
      turn: Turn,
      holder: Outgoing,
      seen: Set<string>,
      depth: number,
    ): EntityStepReturn<ReadonlyArray<OutgoingPart>> {
      const clash = holder.translations.flatMap(({ references }) => references).find(({ clashes }) => clashes)
      if (clash) {
        const other = clash.owned ? "another revision of that paragraph" : "an entity of another type"
        return yield* new EntityFailure({
          message: `${clash.field} points at ${clash.uuid}, under which the store has ${other}. See the pull's warnings.`,
        })
      }
      const wanted: Array<{ readonly uuid: string; readonly field: string }> = []
      for (const { uuid, target, field, state } of holder.translations.flatMap(({ references }) =>
        references.filter(isPart),
      )) {
        // Without it the page would lose a paragraph that the source still has.
        if (!target && (state === "failed" || state === "pending"))
          return yield* new EntityFailure({
            message: `The store lacks a paragraph of ${field}, which a pull failed to read or did not reach. Pull it again.`,
          })
        if (!uuid || !target || mapping.isLeftOut(target) || seen.has(uuid)) continue
        seen.add(uuid)
        wanted.push({ uuid, field })
      }
      if (wanted.length === 0) return []
      if (depth > MAX_PART_DEPTH || seen.size > site.limits.parts + 1)
        return yield* new EntityFailure({
          message: `It has over ${site.limits.parts} paragraphs, or over ${MAX_PART_DEPTH} levels of them`,
        })
      const read = yield* Effect.forEach(wanted, ({ uuid }) => readOne(turn, uuid), {
        concurrency: wanted.length > 1 ? 50 : 1,
      })
      const parts: Array<OutgoingPart> = []
      for (const [at, part] of read.entries())
        if (part)
          parts.push(...(yield* readParts(turn, part, seen, depth + 1)), { ...part, field: wanted[at]?.field ?? "" })
      return parts
    })

    return Effect.fnUntraced(function* (turn: Turn): EntityStepReturn<EntityTree | undefined> {
      const host = yield* readOne(turn, turn.actor.uuid)
      return host && { host, parts: yield* readParts(turn, host, new Set([host.stored.uuid]), 1) }
    })
  })
