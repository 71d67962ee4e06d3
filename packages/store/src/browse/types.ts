import * as Effect from "effect/Effect"
import { type Db, query } from "#database/sql"

/** Of each type, this many entities are read for its count and its languages, however large the store is. */
export const MAX_COUNTED = 10_000

export interface StoredType {
  readonly type: string
  readonly entityType: string
  /** Removed entities are not counted. */
  readonly count: number
  /** False where the type has more entities than were read. */
  readonly isExact: boolean
}

const countsOf = (types: string): string => `select t.type, c.* from ${types} t(type)
  cross join lateral (select min(entity_type) as "entityType", count(*) filter (where removed is null)::integer as count,
      count(*) <= ${MAX_COUNTED} as "isExact"
    from (select entity_type, removed from ferry_data.entities where type = t.type limit ${MAX_COUNTED + 1}) e) c
  where c.count > 0 or not c."isExact"`

const capped = (one: StoredType): StoredType => ({ ...one, count: Math.min(one.count, MAX_COUNTED) })

/** In the order of their names. The recursion steps through the index from one type to the next. */
export const storedTypes: Db<ReadonlyArray<StoredType>> = query<StoredType>(
  `with recursive types(type) as (
     select min(type) from ferry_data.entities
     union all select (select min(type) from ferry_data.entities where type > types.type) from types where type is not null)
   ${countsOf("types")} order by t.type`,
).pipe(Effect.map((types) => types.map(capped)))

export interface TypeDetail extends StoredType {
  readonly langcodes: ReadonlyArray<string>
}

/** Undefined where the store has no entity of the type. */
export const storedType = (type: string): Db<TypeDetail | undefined> =>
  Effect.gen(function* () {
    const [counted] = yield* query<StoredType>(countsOf("(values ($1::text))"), [type])
    if (!counted) return undefined
    const languages = yield* query<{ langcode: string }>(
      `select distinct t.langcode
       from (select id, revision, removed from ferry_data.entities where type = $1 limit ${MAX_COUNTED}) e
       cross join lateral (select langcode from ferry_data.translations
         where entity_id = e.id and revision = e.revision offset 0) t
       where e.removed is null order by 1`,
      [type],
    )
    return { ...capped(counted), langcodes: languages.map(({ langcode }) => langcode) }
  })
