import * as Effect from "effect/Effect"
import type { DbReturn } from "#database/sql"
import type { FoundReference } from "#processors/types"
import { langcodeOf, type Resource } from "#protocol/resource"
import { EntityFailure } from "#runtime/failures"
import type { Turn } from "#runtime/turn"
import type { EntityWrite, Served } from "#store/content/model"
import type { PullTurn } from "./context.ts"
import type { Document } from "./documents.ts"
import type { Fetched, Obtained } from "./obtain.ts"
import { type DisplacedPins, displacement } from "./pins.ts"
import { type ReadCopy, resourceOf } from "./stored-copies.ts"

interface Translations {
  readonly resources: Map<string, Resource>
  readonly languages: Record<string, Served | null>
  readonly copied: EntityWrite["copied"]
}

/** One resource per langcode: a language that an entity is not translated into serves another's. */
export const translationsOf = Effect.fnUntraced(function* (
  turn: PullTurn,
  { documents, seen }: Obtained,
  readCopy: ReadCopy,
): DbReturn<Translations, EntityFailure> {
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
  const from = yield* readCopy(turn)
  for (const langcode of langcodes) {
    const copy = from?.translations.find((one) => one.langcode === langcode)
    if (!from || !copy)
      return yield* new EntityFailure({ message: `Another pull has just removed its translation ${langcode}` })
    resources.set(langcode, resourceOf(from, copy))
  }
  return { resources, languages, copied: from ? { from, langcodes } : null }
})

/** Tells the paragraphs of an unchanged entity that their stored copies are good too. */
export function unchangedParts(
  turn: Turn,
  type: string,
  { documents, seen }: Obtained,
  found: ReadonlyMap<string, ReadonlyArray<FoundReference>>,
  displaced: DisplacedPins,
): ReadonlyArray<Fetched> {
  return [...documents].flatMap(([language, own]) => {
    if (own.outcome !== "unchanged") return []
    const document: Document = { ...own, host: own.host ?? { uuid: turn.actor.uuid, type } }
    const references = found.get(seen[language]?.langcode ?? "") ?? []
    return references.flatMap(({ owned, target, meta }) =>
      owned && target.kind === "uuid" && !displacement(displaced, target.uuid, meta)
        ? [{ uuid: target.uuid, language, document }]
        : [],
    )
  })
}
