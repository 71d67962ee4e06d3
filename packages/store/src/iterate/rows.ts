import { type Db, query } from "#database/sql"
import type { Body } from "../content/model.ts"
import { BODY } from "../content/read.ts"
import type { EntitySummary } from "../usage/find.ts"

/** One translation, with its JSON still as text: parsing and writing it again could only alter it. */
export interface TranslationRow extends EntitySummary {
  readonly langcode: string
  readonly revision: number
  readonly draft: boolean
  readonly attributes: string
  readonly references: string
  readonly body: Body | null
}

const REFERENCES = `select '[' || coalesce(string_agg(
    '{"field":' || to_json(f.field) || ',"delta":' || f.delta || ',"via":' || to_json(f.via)
    || ',"uuid":' || coalesce(to_json(f.target_uuid)::text, 'null')
    || ',"id":' || coalesce(case when target.removed is null then f.target_id::text end, 'null')
    || ',"state":"' || coalesce(target.removed, f.state) || '","meta":' || f.meta || '}', ',' order by f.position), '') || ']'
  from ferry_data.refs f
  left join lateral (select removed from ferry_data.entities where id = f.target_id limit 1) target on true
  where (f.entity_id, f.revision, f.langcode) = (t.entity_id, t.revision, t.langcode)`

/** The translations of entities that are not removed, in the order of `ids`, then by langcode. */
export const readRows = (ids: ReadonlyArray<number>, revision?: number): Db<ReadonlyArray<TranslationRow>> =>
  query(
    `select e.id, e.uuid, e.type, t.langcode, t.label, r.revision, e.draft, t.attributes,
       (${REFERENCES}) as references, ${BODY} as body
     from unnest($1::bigint[]) with ordinality as wanted(id, n)
     cross join lateral (select * from ferry_data.entities where id = wanted.id and removed is null limit 1) e
     cross join lateral (select * from ferry_data.revisions
       where entity_id = e.id and revision = coalesce($2::integer, e.revision) limit 1) r
     cross join lateral (select * from ferry_data.translations
       where entity_id = e.id and revision = r.revision order by langcode offset 0) t
     order by wanted.n, t.langcode`,
    [ids, revision ?? null],
  )

export type PathOf = (sha256: string) => string

/** A line of `ferry export`, without its line break. */
export function lineOf(row: TranslationRow, pathOf: PathOf): string {
  const { id, uuid, type, langcode, revision, draft, body } = row
  const head = JSON.stringify({ id, uuid, type, langcode, revision, draft }).slice(0, -1)
  const file = body ? `,"file":${JSON.stringify({ path: pathOf(body.sha256), ...body })}` : ""
  return `${head},"attributes":${row.attributes},"references":${row.references}${file}}`
}
