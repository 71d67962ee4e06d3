import * as Effect from "effect/Effect"
import { bulk, type Db, query } from "#database/sql"
import type { Kind } from "./levels.ts"

/** A write, by its pull and its time in microseconds. */
export interface Write {
  readonly pullId: number
  readonly at: number
}

export interface Vertex extends Kind {
  readonly id: number
  readonly uuid: string
  readonly remoteId: number
  readonly revision: number
  readonly draft: boolean
  readonly removed: Write | null
  /** A paragraph that no host holds any more. */
  readonly hostless: boolean
}

export interface RevisionKey {
  readonly id: number
  readonly revision: number
}

/** What one translation of a revision refers to, configuration aside. */
export interface Links {
  readonly langcode: string
  readonly targets: ReadonlyArray<number>
}

export type Revision = RevisionKey & Write

/** SQL: whether the entity with this ID is a paragraph that no host holds any more. */
export const isHostless = (id: string): string =>
  `((select true from ferry_data.hostless_parts where entity_id = ${id}) is not null)`

const micros = (column: string): string => `(extract(epoch from ${column}) * 1000000)::bigint`

const VERTICES = `select id, uuid, type, entity_type as "entityType", remote_id as "remoteId", revision, draft,
    case when removed is not null then json_build_object('pullId', pull_id, 'at', ${micros("written_at")}) end as removed,
    case when entity_type = 'block_content' then not exists (select from ferry_data.translations
      where entity_id = e.id and revision = e.revision and ferry_data.read_fields(attributes) -> 'reusable' = 'false')
    end as reusable, ${isHostless("e.id")} as hostless
  from ferry_data.entities e where id = any($1::bigint[])`

const keyOf = ({ id, revision }: RevisionKey): string => `${id} ${revision}`

/** The part of the stored graph that one batch has read so far. Each piece is read once, however many share it. */
export class Graph {
  readonly vertices = new Map<number, Vertex>()
  private readonly links = new Map<string, Array<Links>>()
  private readonly histories = new Map<number, Array<Revision>>()

  constructor(private readonly pastRevisions: number) {}

  /** The default translation comes first. */
  linksOf(key: RevisionKey): ReadonlyArray<Links> {
    return this.links.get(keyOf(key)) ?? []
  }

  /** The kept revisions within the limit, newest first. */
  historyOf(id: number): ReadonlyArray<Revision> {
    return this.histories.get(id) ?? []
  }

  readVertices(ids: Iterable<number>): Db<ReadonlyArray<Vertex>> {
    return Effect.gen(this, function* () {
      const distinct = [...new Set(ids)]
      const unread = distinct.filter((id) => !this.vertices.has(id))
      if (unread.length > 0) for (const row of yield* query<Vertex>(VERTICES, [unread])) this.vertices.set(row.id, row)
      return distinct.flatMap((id) => this.vertices.get(id) ?? [])
    })
  }

  /** Reads revisions' references. `+ 0` keeps the planner off the partial index by target, which it would scan whole. */
  readLinks(keys: ReadonlyArray<RevisionKey>): Db<void> {
    return Effect.gen(this, function* () {
      const unread = keys.filter((key) => !this.links.has(keyOf(key)) && this.links.set(keyOf(key), []))
      if (unread.length === 0) return
      const rows = yield* bulk<RevisionKey & Links & { readonly main: boolean | null }>(
        (p) => `select k.id, k.revision, t.langcode,
            array(select target_id from ferry_data.refs where target_id + 0 is not null and not config
              and (entity_id, revision, langcode) = (k.id, k.revision, t.langcode) order by position) as targets,
            case when t.among > 1 then t.langcode = (select ferry_data.to_jsonb(seen) -> '' ->> 'langcode'
              from ferry_data.entities where id = k.id) end as main
          from ${p.table("k", unread, { id: ["bigint", (k) => k.id], revision: ["integer", (k) => k.revision] })}
          cross join lateral (select langcode, count(*) over () as among from ferry_data.translations
            where entity_id = k.id and revision = k.revision order by langcode) t`,
      )
      for (const row of rows) this.links.get(keyOf(row))?.[row.main ? "unshift" : "push"](row)
    })
  }

  readHistories(ids: ReadonlyArray<number>): Db<void> {
    return Effect.gen(this, function* () {
      const unread = ids.filter((id) => !this.histories.has(id) && this.histories.set(id, []))
      if (unread.length === 0) return
      const rows = yield* query<Revision>(
        `select k.id, r.revision, r.pull_id as "pullId", ${micros("r.saved_at")} as at from unnest($1::bigint[]) k(id)
         cross join lateral (select * from ferry_data.revisions where entity_id = k.id order by revision desc limit $2) r
         order by r.revision desc`,
        [unread, this.pastRevisions + 1],
      )
      for (const row of rows) this.histories.get(row.id)?.push(row)
    })
  }
}
