import * as Effect from "effect/Effect"
import * as Stream from "effect/Stream"
import { type Db, type DbReturn, query } from "#database/sql"
import type { BodyStore } from "#files/bodies"
import { pagesOf, type StoreStream } from "../iterate/pages.ts"
import type { EntitySummary } from "../usage/find.ts"
import { isHostless } from "../usage/graph.ts"
import { isUsed } from "./counts.ts"

/** SQL: whether a kept revision, past or current, refers to the file with this ID or reaches it. */
export const isInRevisions = (id: string): string =>
  `((select true from ferry_data.refs r cross join lateral
       (select from ferry_data.entities where id = r.entity_id and removed is null limit 1) host
     where r.target_id = ${id} and (not ${isHostless("r.entity_id")}
       or (select true from ferry_data.refs where target_id = r.entity_id limit 1)) limit 1) is not null
    or (select true from ferry_data.usages where target_id = ${id} limit 1) is not null)`

/** SQL: the file entities `f` with the IDs in $1, and their current revisions `v`. */
export const FILES = `ferry_data.entities f
  cross join lateral (select * from ferry_data.revisions where entity_id = f.id and revision = f.revision limit 1) v
  where f.id = any($1::bigint[]) and f.entity_type = 'file' and not f.draft`

export interface UnusedFile extends Omit<EntitySummary, "type"> {
  readonly uri: string | null
  readonly size: number | null
  /** When its count fell to zero. Null for a file that was never used. */
  readonly temporarySince: Date | null
  readonly inPastRevisions: boolean
}

export const unusedAmong = (ids: ReadonlyArray<number>): Db<ReadonlyArray<UnusedFile>> =>
  query<UnusedFile>(
    `select f.id, f.uuid, f.file_uri as uri, f.label, v.file_size as size,
         (select since from ferry_data.temporary_files where file_id = f.id) as "temporarySince",
         ${isInRevisions("f.id")} as "inPastRevisions"
       from ${FILES} and not ${isUsed("f.id")} order by f.id`,
    [ids],
  )

/** Files with a count of zero, a page at a time. */
export const unusedFiles: StoreStream<ReadonlyArray<UnusedFile>> = Stream.mapEffect(
  pagesOf({ types: ["file"], pageSize: 1000 }),
  ({ ids }) => unusedAmong(ids),
)

/** A problem, with the entity that holds the link or, for a problem with a body, the file itself. */
export interface BrokenFile extends EntitySummary {
  readonly langcode: string | null
  readonly field: string | null
  /** The file's URI or, where that is not known, its UUID. */
  readonly file: string | null
  /** The state of an unresolved reference, `no_body` or `body_gone`. */
  readonly problem: string
}

const BROKEN_LINKS = `select e.id, e.uuid, e.type, e.label, r.langcode, r.field,
    coalesce(t.file_uri, substring(r.locator from '^file:(.*)'), r.target_uuid) as file,
    coalesce(t.removed, r.state) as problem
  from ferry_data.entities e
  cross join lateral (select * from ferry_data.refs where entity_id = e.id and revision = e.revision offset 0) r
  left join lateral (select * from ferry_data.entities where id = r.target_id limit 1) t on true
  where e.id = any($1::bigint[]) and not e.draft and not ${isHostless("e.id")} and case
    when t.id is not null then t.removed is not null and t.entity_type = 'file'
    else r.state <> 'not_followed' and (r.via = 'file_link' or r.locator like 'file:%' or (r.via = 'relationship' and
      (select jsonb_path_exists(ferry_data.to_jsonb(relationships) -> r.field,
          '$[$delta] ? (@.type starts with "file--")', jsonb_build_object('delta', r.delta))
        from ferry_data.translations where (entity_id, revision, langcode) = (e.id, e.revision, r.langcode))))
    end
  order by e.id, r.langcode, r.position`

export const brokenAmong = Effect.fnUntraced(function* (
  bodies: Pick<BodyStore, "has">,
  ids: ReadonlyArray<number>,
): DbReturn<ReadonlyArray<BrokenFile>> {
  const broken = [...(yield* query<BrokenFile>(BROKEN_LINKS, [ids]))]
  const files = yield* query<Omit<BrokenFile, "problem"> & { readonly sha256: string | null }>(
    `select f.id, f.uuid, f.type, f.label, null as langcode, null as field, f.file_uri as file,
         v.file_sha256 as sha256 from ${FILES}`,
    [ids],
  )
  for (const { sha256, ...file } of files)
    if (sha256 === null || !(yield* bodies.has(sha256)))
      broken.push({ ...file, problem: sha256 === null ? "no_body" : "body_gone" })
  return broken.sort((a, b) => a.id - b.id)
})

/** References to files that are not in the store, and files without their bodies, a page at a time. */
export const brokenFiles = (bodies: Pick<BodyStore, "has">): StoreStream<ReadonlyArray<BrokenFile>> =>
  Stream.mapEffect(pagesOf({ pageSize: 500 }), ({ ids }) => brokenAmong(bodies, ids))
