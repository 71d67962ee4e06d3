import * as Effect from "effect/Effect"
import * as Stream from "effect/Stream"
import { type JsonObject, parseJson } from "#protocol/json"
import type { Reference } from "../content/model.ts"
import { retryOnOutage } from "#database/sql"
import { type EntityQuery, pagesOf, type StoreStream } from "./pages.ts"
import { type PathOf, readRows, type TranslationRow } from "./rows.ts"

export const MAX_PAGE_BYTES: number = 2 ** 20

/** `id` is the target's local ID. It is null where the reference is unresolved, and `state` says why. */
export interface EntityReference extends Pick<Reference, "field" | "delta" | "via" | "uuid" | "id" | "state"> {
  readonly meta: JsonObject
}

export interface EntityTranslation {
  readonly langcode: string
  readonly label: string | null
  readonly attributes: JsonObject
  readonly references: ReadonlyArray<EntityReference>
}

/** One revision of an entity in the store. */
export interface LocalEntity {
  readonly id: number
  readonly uuid: string
  readonly type: string
  readonly revision: number
  readonly draft: boolean
  /** By langcode. */
  readonly translations: ReadonlyArray<EntityTranslation>
  /** Only for a stored file body. */
  readonly file?: { readonly path: string; readonly sha256: string; readonly size: number }
}

export interface IteratedEntity extends LocalEntity {
  /** Give it to the same query, in any process, to continue after this entity. */
  readonly cursor: string
}

export type EntityRows = readonly [TranslationRow, ...Array<TranslationRow>]

export interface Visit {
  readonly rows: EntityRows
  readonly cursor: () => string
}

/** The current revision of each entity that a query selects, a page at a time. */
export const visitsOf = (query: EntityQuery): StoreStream<ReadonlyArray<Visit>> =>
  Stream.mapEffect(pagesOf(query, { maxBytes: MAX_PAGE_BYTES }), ({ ids, cursorAfter }) =>
    Effect.map(retryOnOutage(readRows(ids)), (rows) => {
      const byId = new Map<number, [TranslationRow, ...Array<TranslationRow>]>()
      for (const row of rows) if (!byId.get(row.id)?.push(row)) byId.set(row.id, [row])
      return Array.from(byId, ([id, own]) => ({ rows: own, cursor: () => cursorAfter(id) }))
    }),
  )

export function entityOf(rows: EntityRows, pathOf: PathOf): LocalEntity {
  const [{ id, uuid, type, revision, draft, body }] = rows
  const translations = rows.map(({ langcode, label, attributes, references }) => ({
    langcode,
    label,
    attributes: parseJson(attributes) as JsonObject,
    references: parseJson(references) as unknown as ReadonlyArray<EntityReference>,
  }))
  return {
    id,
    uuid,
    type,
    revision,
    draft,
    translations,
    ...(body && { file: { path: pathOf(body.sha256), ...body } }),
  }
}

export const entitiesOf = (query: EntityQuery, pathOf: PathOf): StoreStream<IteratedEntity> =>
  Stream.mapConcat(visitsOf(query), (visits) =>
    visits.map(({ rows, cursor }) => ({ ...entityOf(rows, pathOf), cursor: cursor() })),
  )
