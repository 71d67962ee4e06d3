import * as Effect from "effect/Effect"
import type { Mention } from "#ledger/problems"
import { containing } from "#database/pattern"
import { type Db, query, queryOne } from "#database/sql"
import { type Page, pageOf } from "./page.ts"

/** Labels have no index, which every save would pay for. A request reads this many entities at most. */
const ENTITIES_PER_REQUEST = 20_000

export interface SearchHit extends Mention {
  readonly id: number
  /** The language whose label matched. Null where the UUID did. */
  readonly langcode: string | null
  readonly removed: "missing" | "forbidden" | null
}

/** Entities past `afterId` with the text in a current label, in any language, or at the start of their UUID. */
export const searchEntities = (text: string, afterId: number, limit: number): Db<Page<SearchHit>> =>
  Effect.gen(function* () {
    const lastId = afterId + ENTITIES_PER_REQUEST
    const uuidStart = /^[0-9a-f]{4}[0-9a-f-]*$/i.test(text) ? text.toLowerCase() : null
    const hits = yield* query<SearchHit>(
      `select e.id, e.uuid, e.type, coalesce(t.label, e.label) as label, t.langcode, e.removed from ferry_data.entities e
       left join lateral (select label, langcode from ferry_data.translations
         where entity_id = e.id and revision = e.revision and label ~ $3
         order by label is distinct from e.label, langcode limit 1) t on true
       where e.id > $1 and e.id <= $2 and (t.label is not null or starts_with(e.uuid, $4)) order by e.id limit $5`,
      [afterId, lastId, containing(text), uuidStart, limit + 1],
    )
    if (hits.length > limit) return pageOf(hits, limit)
    const beyond = yield* queryOne("select from ferry_data.entities where id > $1 limit 1", [lastId])
    return { items: hits, next: beyond ? String(lastId) : null }
  })
