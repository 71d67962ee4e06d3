import * as Effect from "effect/Effect"
import { texts } from "#database/columns"
import { bulk, type Db, type DbReturn, query } from "#database/sql"
import type { FoundReference } from "#processors/types"
import { stringifyJson } from "#protocol/json"
import { keyOf, MAX_LOCATOR_CHARS } from "#protocol/locator"
import { storable } from "#protocol/text"
import type { Reference } from "../content/model.ts"
import type { Holder } from "../usage/walk.ts"

/** A translation in an entity's current revision. */
export interface Text extends Holder {
  readonly remoteId: number
}

/** A link to a file, by its URI or by its UUID. */
export interface Link extends Text, Pick<Reference, "field" | "delta" | "via" | "meta" | "locator" | "uuid"> {}

export interface Match extends Link {
  /** Null where the store has no such file. */
  readonly fileId: number | null
  readonly outcome: "kept" | "added" | "linked" | "dropped"
}

type Row = Link & { readonly position: number; readonly fileId: number | null; readonly live: boolean }

export const linksIn = (text: Text, references: ReadonlyArray<FoundReference>): ReadonlyArray<Link> =>
  references.flatMap(({ field, delta, via, target, meta = {} }) => {
    const locator = target.kind === "file" ? storable(keyOf(target).slice(0, MAX_LOCATOR_CHARS)) : null
    const uuid = target.kind === "uuid" && via === "file_link" ? storable(target.uuid) : null
    if (locator === null && uuid === null) return []
    return [{ ...text, field: storable(field), delta, via, meta: stringifyJson(meta), locator, uuid }]
  })

const TEXT = {
  entity_id: ["bigint", (text: Text) => text.id],
  revision: ["integer", (text: Text) => text.revision],
  langcode: ["text", (text: Text) => text.langcode],
} as const

const storedLinks = (scanned: ReadonlyArray<Text>): Db<ReadonlyArray<Row>> =>
  bulk(
    (p) => `select r.entity_id as id, r.revision, r.langcode, k.remote_id as "remoteId",
      position, field, delta, via, meta, locator, target_uuid as uuid, target_id as "fileId",
        (select true from ferry_data.entities where id = r.target_id and removed is null) is not null as live
      from ${p.table("k", scanned, { ...TEXT, remote_id: ["integer", (text) => text.remoteId] })}
      cross join lateral (select * from ferry_data.refs
        where (entity_id, revision, langcode) = (k.entity_id, k.revision, k.langcode) offset 0) r
      where locator like 'file:%' or (via = 'file_link' and locator is null and target_uuid is not null)`,
  )

const nameOf = ({ remoteId, locator, uuid }: Link): string =>
  locator === null ? (uuid ?? "") : `${remoteId} ${locator}`
const identityOf = (link: Link): string =>
  JSON.stringify([link.id, link.langcode, link.field, link.delta, link.via, nameOf(link)])

const filesNamedBy = (links: ReadonlyArray<Link>): Db<ReadonlyMap<string, { id: number; uuid: string }>> =>
  query<{ name: string; id: number; uuid: string }>(
    `select remote_id || ' file:' || file_uri as name, id, uuid from ferry_data.entities
       where file_uri = any($1::text[]) and removed is null
     union all select uuid, id, uuid from ferry_data.entities
       where uuid = any($2::text[]) and removed is null and file_uri is not null
     order by id`,
    [
      texts(links.flatMap(({ locator }) => locator?.slice("file:".length) ?? [])),
      texts(links.flatMap((l) => l.uuid ?? [])),
    ],
  ).pipe(Effect.map((files) => new Map(files.map((file) => [file.name, file]))))

type Written = Match & { readonly position: number | null }

const writeLinks = Effect.fnUntraced(function* (changed: ReadonlyArray<Written>): DbReturn<void> {
  const gone = changed.filter(({ position }) => position !== null)
  const fresh = changed.filter(({ outcome }) => outcome !== "dropped")
  const PLACE = { ...TEXT, position: ["integer", (link: Written) => link.position] } as const
  if (gone.length > 0)
    yield* bulk(
      (p) => `delete from ferry_data.refs r using ${p.table("u", gone, PLACE)}
        where (r.entity_id, r.revision, r.langcode, r.position) = (u.entity_id, u.revision, u.langcode, u.position)`,
    )
  // A link that was there keeps its place, and new ones go after all that are stored or put back.
  for (const links of [fresh.filter((l) => l.position !== null), fresh.filter((l) => l.position === null)])
    if (links.length > 0)
      yield* bulk(
        (p) => `insert into ferry_data.refs (entity_id, revision, langcode, position, field, delta, via, meta,
          locator, target_uuid, target_id, state, owned, config)
          select entity_id, revision, langcode,
            coalesce(position, row_number() over (partition by entity_id, langcode order by n)
              + (select coalesce(max(position), -1) from ferry_data.refs r
                 where (r.entity_id, r.revision, r.langcode) = (u.entity_id, u.revision, u.langcode))),
            field, delta, via, meta, locator, uuid, file_id,
            case when file_id is null then 'pending' else 'resolved' end, false, false
          from ${p.table("u", links, {
            ...PLACE,
            field: ["text", (link) => link.field],
            delta: ["integer", (link) => link.delta],
            via: ["text", (link) => link.via],
            meta: ["text", (link) => link.meta],
            locator: ["text", (link) => link.locator],
            uuid: ["text", (link) => link.uuid],
            file_id: ["bigint", (link) => link.fileId],
          })}`,
      )
})

/** Replaces the stored file links of these translations with those `found`. Call it with their entities locked. */
export const recordMatches = (scanned: ReadonlyArray<Text>, found: ReadonlyArray<Link>): Db<ReadonlyArray<Match>> =>
  Effect.gen(function* () {
    if (scanned.length === 0) return []
    const stored = new Map<string, Array<Row>>()
    for (const row of yield* storedLinks(scanned))
      if (!stored.get(identityOf(row))?.push(row)) stored.set(identityOf(row), [row])
    const files = yield* filesNamedBy(found)
    const matches = found.map((link): Written => {
      const [row, file] = [stored.get(identityOf(link))?.shift(), files.get(nameOf(link))]
      if (row && (row.live || !file)) return { ...row, fileId: row.live ? row.fileId : null, outcome: "kept" }
      const target = { uuid: file?.uuid ?? link.uuid, fileId: file?.id ?? null }
      return { ...link, ...target, position: row?.position ?? null, outcome: row ? "linked" : "added" }
    })
    for (const row of [...stored.values()].flat()) matches.push({ ...row, outcome: "dropped" })
    yield* writeLinks(matches.filter(({ outcome }) => outcome !== "kept"))
    return matches
  })
