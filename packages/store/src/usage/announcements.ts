import * as Arr from "effect/Array"
import * as Effect from "effect/Effect"
import { texts } from "#database/columns"
import { type Db, type DbReturn, execute, query, queryOne } from "#database/sql"
import type { ChangeKind } from "../content/model.ts"
import type { Vertex } from "./graph.ts"
import { readSourceTags, tagsByRemote } from "./source-tags.ts"

/** The most entities in one event. With the longest type names, that is under NATS's default 1 MB. */
const MAX_EVENT_ENTITIES = 500

export interface Changed {
  readonly entity: Vertex
  readonly change: ChangeKind
}

/** The message on `ferry.event.entities.changed`. */
export interface ChangesEvent {
  readonly pull: string | null
  readonly changes: ReadonlyArray<Pick<Vertex, "id" | "uuid" | "type"> & Pick<Changed, "change">>
  /** By local ID. */
  readonly tags: ReadonlyArray<string>
  /** Drupal's own cache tags for the same entities, by the name of the remote that each came from. */
  readonly sourceTags: Readonly<Record<string, ReadonlyArray<string>>>
}

/** Call it in the transaction that indexes the changes. `fileIds` are the files whose usage changed. */
export const queueAnnouncements = Effect.fnUntraced(function* (
  pullId: number | null,
  changed: ReadonlyArray<Changed>,
  fileIds: ReadonlyArray<number>,
): DbReturn<void> {
  const tagged = new Set(changed.map(({ entity }) => entity.id))
  const items = [
    ...changed.map(({ entity: { id, uuid, type, entityType }, change }) => ({
      id,
      changes: [{ id, uuid, type, change }],
      tag: `${entityType}:${id}`,
    })),
    ...fileIds.filter((id) => !tagged.has(id)).map((id) => ({ id, changes: [], tag: `file:${id}` })),
  ]
  if (items.length === 0) return
  const pull = yield* queryOne<{ name: string }>("select name from ferry_data.pulls where id = $1", [pullId])
  const sources = yield* readSourceTags(items.map(({ id }) => id))
  const events = Arr.chunksOf(items, MAX_EVENT_ENTITIES).map((chunk): ChangesEvent => ({
    pull: pull?.name ?? null,
    changes: chunk.flatMap(({ changes }) => changes),
    tags: [...new Set(chunk.map(({ tag }) => tag))],
    sourceTags: tagsByRemote(
      chunk.flatMap(({ id, changes }) => {
        const source = sources.get(id)
        // Only a change on the source can change its lists.
        const isEdit = changes.some(({ change }) => change !== "relinked")
        return source ? [isEdit ? source : { ...source, lists: [] }] : []
      }),
    ),
  }))
  yield* execute("insert into ferry_data.announcements (pull_id, body) select $1, unnest($2::text[])", [
    pullId,
    texts(events.map((event) => JSON.stringify(event))),
  ])
})

export const nextAnnouncements: Db<ReadonlyArray<{ readonly id: number; readonly body: string }>> = query(
  "select id, body from ferry_data.announcements order by id limit 20",
)

export const forgetAnnouncements = (ids: ReadonlyArray<number>): Db<void> =>
  execute("delete from ferry_data.announcements where id = any($1::bigint[])", [ids])
