import * as Effect from "effect/Effect"
import { type Db, type DbReturn, query, queryOne } from "#database/sql"
import { CONTENT_KEYS } from "#drupal/read/fields"
import { UsageError } from "#protocol/errors"
import { suggestion } from "#protocol/nearest"
import { matchingCode } from "#protocol/remote"
import { ambiguousType, type KnownType, typesMeant, typesOfSite, typeSuggestion } from "#protocol/type-names"
import { allRemotes } from "#remotes/registry"

/** The resource types in the store, with their entity types. */
export const storedTypes: Db<ReadonlyArray<{ readonly type: string; readonly entityType: string }>> = query(
  `with recursive types as (
     (select type, entity_type from ferry_data.entities order by type limit 1)
     union all
     select e.* from types cross join lateral
       (select type, entity_type from ferry_data.entities where type > types.type order by type limit 1) e)
   select type, entity_type as "entityType" from types`,
)

/**
 * The entity type or resource type that each typed name stands for. One that the store holds nothing of is no mistake
 * if a remote has it, or every Drupal site does.
 */
export const resolveTypes = Effect.fnUntraced(function* (
  names: ReadonlyArray<string>,
  field: string,
  nameOf: (field: string) => string = String,
): DbReturn<ReadonlyArray<string>, UsageError> {
  if (names.length === 0) return []
  const offered = (yield* allRemotes).flatMap(({ site }) => (site ? typesOfSite(site) : []))
  const stored = (yield* storedTypes).map(
    (one): KnownType =>
      offered.find(({ type }) => type === one.type) ?? { ...one, bundle: one.type.split("--")[1] ?? "" },
  )
  const core = [...CONTENT_KEYS.keys()].map((type) => ({ type, entityType: type, bundle: type }))
  const known = [...stored, ...offered, ...core]
  const refuse = (problem: string): UsageError => new UsageError({ field, message: `${nameOf(field)}: ${problem}` })
  return yield* Effect.forEach(names, (name) => {
    const ofAll = typesMeant(name, known)
    const held = ofAll.filter((meant) => stored.some(({ type }) => type === meant))
    const [meant, ...others] = held.length > 0 ? held : ofAll
    if (meant === undefined) return refuse(`the store has no "${name}".${typeSuggestion(name, stored)}`)
    return others.length > 0 ? refuse(ambiguousType(name, [meant, ...others])) : Effect.succeed(meant)
  })
})

/** The store's spelling of a language code that was typed in any case. */
export const resolveLangcode = Effect.fnUntraced(function* (
  typed: string,
  field: string,
  nameOf: (field: string) => string = String,
): DbReturn<string, UsageError> {
  if (yield* queryOne("select from ferry_data.translations where langcode = $1 limit 1", [typed])) return typed
  const rows = yield* query<{ code: string }>(
    "select distinct langcode as code from ferry_data.translations order by 1",
  )
  const codes = rows.map(({ code }) => code)
  const message = `${nameOf(field)}: the store has no language "${typed}".${suggestion(typed, codes)}`
  return matchingCode(typed.replaceAll("_", "-"), codes) ?? (yield* new UsageError({ field, message }))
})
