import * as Effect from "effect/Effect"
import { bulk, type Db, execute, query } from "#database/sql"
import type { Graph, Vertex } from "../usage/graph.ts"

export interface FileUse {
  readonly entityId: number
  readonly fileId: number
}

export interface Recount {
  readonly added: ReadonlyArray<FileUse>
  readonly dropped: ReadonlyArray<FileUse>
}

/** SQL: whether anything counts as a use of the file with this ID. */
export const isUsed = (id: string): string =>
  `((select true from ferry_data.file_usages where file_id = ${id} limit 1) is not null
    or (select true from ferry_data.own_file_usages where file_id = ${id} limit 1) is not null)`

export const markPermanent = (fileIds: ReadonlyArray<number>): Db<void> =>
  fileIds.length === 0
    ? Effect.void
    : execute("delete from ferry_data.temporary_files where file_id = any($1::bigint[])", [fileIds])

/** Marks those of these files that have no use left as temporary. A removed one counts while it still has a body. */
export const markTemporary = (fileIds: ReadonlyArray<number>): Db<void> =>
  fileIds.length === 0
    ? Effect.void
    : execute(
        `insert into ferry_data.temporary_files (file_id) select id from ferry_data.entities f
         where id = any($1::bigint[]) and not ${isUsed("f.id")}
           and (removed is null or (select count(file_sha256) from ferry_data.revisions where entity_id = f.id) > 0)
         on conflict do nothing`,
        [fileIds],
      )

const COLUMNS = {
  entity_id: ["bigint", (use: FileUse) => use.entityId],
  file_id: ["bigint", (use: FileUse) => use.fileId],
} as const

const keyOf = ({ entityId, fileId }: FileUse): string => `${entityId} ${fileId}`

/** Each file counts once for each entity whose current revision refers to it, in any way and any language. A hostless paragraph uses none. */
export const recountFiles = (entities: ReadonlyArray<Vertex>, graph: Graph): Db<Recount> =>
  Effect.gen(function* () {
    const users = entities.filter(({ draft, removed, hostless }) => !draft && !removed && !hostless)
    yield* graph.readLinks(users)
    const targetsOf = (user: Vertex): Array<number> => graph.linksOf(user).flatMap(({ targets }) => targets)
    const targets = yield* graph.readVertices(users.flatMap(targetsOf))
    const files = new Set(targets.filter((one) => one.entityType === "file" && !one.removed).map(({ id }) => id))
    const stored = yield* query<FileUse>(
      `select entity_id as "entityId", file_id as "fileId" from ferry_data.file_usages where entity_id = any($1::bigint[])`,
      [entities.map(({ id }) => id)],
    )
    const stale = new Map(stored.map((use) => [keyOf(use), use]))
    const added = users
      .flatMap((user) =>
        [...new Set(targetsOf(user).filter((id) => files.has(id)))].map((fileId) => ({ entityId: user.id, fileId })),
      )
      .filter((use) => !stale.delete(keyOf(use)))
    const dropped = [...stale.values()]
    if (added.length > 0)
      yield* bulk(
        (p) => `insert into ferry_data.file_usages select entity_id, file_id from ${p.table("u", added, COLUMNS)}`,
      )
    if (dropped.length > 0)
      yield* bulk(
        (p) => `delete from ferry_data.file_usages f using ${p.table("u", dropped, COLUMNS)}
          where (f.entity_id, f.file_id) = (u.entity_id, u.file_id)`,
      )
    yield* markPermanent(added.map(({ fileId }) => fileId))
    yield* markTemporary(dropped.map(({ fileId }) => fileId))
    return { added, dropped }
  })

export const filesOf = ({ added, dropped }: Recount): ReadonlyArray<number> => [
  ...new Set([...added, ...dropped].map(({ fileId }) => fileId)),
]
