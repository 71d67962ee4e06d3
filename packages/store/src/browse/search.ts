import * as Effect from "effect/Effect"
import type { Mention } from "#ledger/problems"
import { containing } from "#database/pattern"
import { type Db, query, queryOne } from "#database/sql"
import { type Origin, withOrigins } from "../names/origin.ts"
import { entitiesNamed } from "../usage/find.ts"
import { type Page, pageOf } from "./page.ts"

/** Labels have no index, which every save would pay for. A request reads this many entities at most. */
export const ENTITIES_PER_REQUEST = 20_000

export interface SearchHit extends Mention, Origin {
  readonly id: number
  /** The language whose label matched. Null where the UUID or another name did. */
  readonly langcode: string | null
  readonly removed: "missing" | "forbidden" | null
}

/**
 * The entities that a URL or path names. Else those past `afterId` with the text in a current label, in any language,
 * at the start of their UUID, or as their local ID.
 */
export const searchEntities = (text: string, afterId: number, limit: number): Db<Page<SearchHit>> =>
  Effect.gen(function* () {
    const named = afterId === 0 && /[/:]/.test(text) ? ((yield* entitiesNamed(text)) ?? []) : []
    const asHits = named.map(({ id, uuid, type, label, removed }) => ({
      id,
      uuid,
      type,
      label,
      langcode: null,
      removed,
    }))
    if (named.length > 0) return { items: yield* withOrigins(asHits), next: null }
    const lastId = afterId + ENTITIES_PER_REQUEST
    const uuidStart = /^[0-9a-f]{4}[0-9a-f-]*$/i.test(text) ? text.toLowerCase() : null
    const rows = yield* query<Omit<SearchHit, keyof Origin>>(
      `select e.id, e.uuid, e.type, coalesce(t.label, e.label) as label, t.langcode, e.removed from ferry_data.entities e
       left join lateral (select label, langcode from ferry_data.translations
         where entity_id = e.id and revision = e.revision and label ~ $3
         order by label is distinct from e.label, langcode limit 1) t on true
       where e.id > $1 and e.id <= $2 and (t.label is not null or starts_with(e.uuid, $4) or e.id = $6)
       order by e.id limit $5`,
      [afterId, lastId, containing(text), uuidStart, limit + 1, /^\d{1,15}$/.test(text) ? text : null],
    )
    const hits = yield* withOrigins(rows)
    if (hits.length > limit) return pageOf(hits, limit)
    const beyond = yield* queryOne("select from ferry_data.entities where id > $1 limit 1", [lastId])
    return { items: hits, next: beyond ? String(lastId) : null }
  })
