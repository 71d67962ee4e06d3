import * as Effect from "effect/Effect"
import { type Db, retryOnOutage } from "#database/sql"
import type { Absent, EntityHeader, Found, Named, Outcome } from "#drupal/read/source"
import { parseJson, stringifyJson } from "#protocol/json"
import { keyOf, MAX_LOCATOR_CHARS } from "#protocol/locator"
import type { Resource } from "#protocol/resource"
import { reserveMemory } from "#runtime/turn"
import type { Seen, Version } from "#store/content/model"
import type { PullTurn } from "./context.ts"
import { type DisplacedPins, partsToKeep } from "./pins.ts"
import { type DocumentRow, NOT_LOADED, RANKS_PER_ROUND, readDocuments } from "./sql/documents.ts"
import type { Name } from "./sql/names.ts"

/** What the source said of an entity in one language. */
export type Document =
  | {
      readonly outcome: "found"
      readonly resource: Resource
      /** A paragraph has no stamp of its own, and carries its host's. */
      readonly stamp: string | null
      readonly version: Version
      readonly warning?: string | undefined
    }
  /** The stored copy is good if it has this stamp. `host` is the entity at the top of a paragraph. */
  | { readonly outcome: "unchanged"; readonly stamp: string; readonly host?: Named }
  /** Its stamp is not the stored one, so it has to be read in full. */
  | { readonly outcome: "changed" }
  | Pick<Absent, "outcome" | "reason">

const isStamp = ({ outcome }: Document): boolean => outcome === "unchanged" || outcome === "changed"

export const rowOf = (uuid: string, language: string, round: number, document: Document): DocumentRow => ({
  uuid,
  language,
  rank: round * RANKS_PER_ROUND + Number(!isStamp(document)),
  body: stringifyJson(document),
})

const inFull = (found: Found, resource: Resource, stamp: string | null): Document => ({
  outcome: "found",
  resource,
  stamp,
  version: [found.changed ?? 0, found.sourceRevision ?? 0, found.seenAt ?? 0, Date.now()],
  warning: found.warning,
})

/** `seen` is what the store knows of the entity; `host` is given for a paragraph. */
export function documentOf(outcome: Outcome, language: string, seen?: Seen, host?: Found): Document {
  if (outcome.outcome !== "found") return { outcome: outcome.outcome, reason: outcome.reason }
  const { resource, stamp } = outcome
  if (resource) return inFull(outcome, resource, host ? host.stamp : stamp)
  return stamp !== null && stamp === seen?.[language]?.stamp ? { outcome: "unchanged", stamp } : { outcome: "changed" }
}

/** The documents of the paragraphs that came with an entity. */
export const partsOf = (
  outcome: Outcome,
  language: string,
  displaced: DisplacedPins,
): ReadonlyArray<readonly [string, Document]> =>
  outcome.outcome === "found" && outcome.resource
    ? partsToKeep(outcome, displaced).map((part) => [part.uuid, documentOf(part, language, undefined, outcome)])
    : []

export const namesOf = ({ locators, uuid, type }: EntityHeader): ReadonlyArray<Name> =>
  locators
    .map((locator) => ({ key: keyOf(locator), uuid, answer: type }))
    .filter(({ key }) => key.length <= MAX_LOCATOR_CHARS)

const byLanguage = (json: string | null): ReadonlyMap<string, Document> =>
  new Map(json === null ? [] : Object.entries(parseJson(json) as unknown as Record<string, Document>))

/** The documents that the ledger has for the actor's round, by language. Small ones came with the actor. */
export function ledgerDocuments(turn: PullTurn): Db<ReadonlyMap<string, Document>> {
  const { actor } = turn
  const { documents } = actor
  // A paused actor is not to keep them in memory.
  actor.documents = NOT_LOADED
  if (documents !== NOT_LOADED) return Effect.succeed(byLanguage(documents))
  return Effect.map(Effect.andThen(reserveMemory(turn), retryOnOutage(readDocuments(actor.id))), byLanguage)
}
