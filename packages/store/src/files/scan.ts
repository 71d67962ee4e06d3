import * as Effect from "effect/Effect"
import * as Either from "effect/Either"
import * as Stream from "effect/Stream"
import { bulk, type Db, execute, query, retryOnOutage } from "#database/sql"
import type { Pipeline } from "#processors/pipeline"
import { type FerryError, messageOf, type UsageError } from "#protocol/errors"
import { parseJson } from "#protocol/json"
import type { Resource } from "#protocol/resource"
import { recordChanges } from "../content/outbox.ts"
import { pagesOf } from "../iterate/pages.ts"
import { queueAnnouncements } from "../usage/announcements.ts"
import { Graph } from "../usage/graph.ts"
import { exclusively } from "../usage/lock.ts"
import type { PipelineOf } from "../usage/rules.ts"
import { filesOf, recountFiles } from "./counts.ts"
import { type Link, linksIn, type Match, recordMatches, type Text } from "./links.ts"

const MAX_BATCH_BYTES = 8 * 2 ** 20

export interface ScanOptions {
  readonly full: boolean
  readonly intervalSeconds: number
  readonly batchSize: number
  readonly pipelineOf: PipelineOf
  readonly onMatch: (match: Match) => void
  /** A processor failed on an entity. Its links stay as they are, and it stays due. */
  readonly onFailure: (id: number, message: string) => void
}

export interface Scanned {
  entities: number
  failed: number
  /** Links that were found, and reference rows that had to be added, linked or dropped. */
  links: number
  repaired: number
  usageAdded: number
  usageDropped: number
}

interface Due extends Text {
  readonly uuid: string
  readonly type: string
  readonly writtenAt: string
  readonly attributes: string
  readonly relationships: string
}

/** The translations that are due for a scan: written since their last one, or not scanned within the interval. */
const dueAmong = (ids: ReadonlyArray<number>, { full, intervalSeconds }: ScanOptions): Db<ReadonlyArray<Due>> =>
  query(
    `select e.id, e.uuid, e.type, e.revision, e.remote_id as "remoteId", e.written_at::text as "writtenAt",
       t.langcode, t.attributes, t.relationships
     from ferry_data.entities e
     cross join lateral (select * from ferry_data.translations where entity_id = e.id and revision = e.revision offset 0) t
     where e.id = any($1::bigint[]) and not e.draft and ($2 or (select true from ferry_data.file_scans
       where entity_id = e.id and scanned_at > greatest(e.written_at, now() - make_interval(secs => $3))) is null)`,
    [ids, full, intervalSeconds],
  )

/** A translation's file links. Null where the pipeline would not import it now, and so reads no links. */
async function findLinks(due: Due, pipeline: Pipeline): Promise<ReadonlyArray<Link> | null> {
  const { id, revision, langcode, remoteId, uuid, type } = due
  const [attributes, relationships] = [parseJson(due.attributes), parseJson(due.relationships)]
  const inspection = await pipeline.inspect({ id: uuid, type, attributes, relationships } as Resource)
  return inspection.importable ? linksIn({ id, revision, langcode, remoteId }, inspection.references) : null
}

/** Locks those of the entities that no pull has written since they were read. */
const lockUnchanged = (read: ReadonlyArray<Due>): Db<ReadonlySet<number>> =>
  bulk<{ id: number }>(
    (p) => `select e.id from ferry_data.entities e
      join ${p.table("u", read, { id: ["bigint", (one) => one.id], at: ["text", (one) => one.writtenAt] })}
        on e.id = u.id and e.written_at = u.at::timestamptz
      order by e.uuid for no key update of e`,
  ).pipe(Effect.map((rows) => new Set(rows.map(({ id }) => id))))

/** The three steps: record the matches, add usage, drop stale usage. */
const repair = (read: ReadonlyArray<Due>, found: ReadonlyMap<Due, ReadonlyArray<Link>>) =>
  Effect.gen(function* () {
    const ids = yield* lockUnchanged(read)
    const scanned = read.filter((one) => ids.has(one.id) && found.has(one))
    const matches = yield* recordMatches(
      scanned,
      scanned.flatMap((one) => found.get(one) ?? []),
    )
    const repaired = new Set(matches.filter(({ outcome }) => outcome !== "kept").map(({ id }) => id))
    yield* recordChanges(null, "relinked", repaired)
    const graph = new Graph(0)
    const recount = yield* recountFiles(yield* graph.readVertices(ids), graph)
    yield* queueAnnouncements(null, [], filesOf(recount))
    yield* execute(
      `insert into ferry_data.file_scans (entity_id) select unnest($1::bigint[])
       on conflict (entity_id) do update set scanned_at = excluded.scanned_at`,
      [[...ids]],
    )
    return { entities: ids.size, matches, ...recount }
  }).pipe(exclusively, retryOnOutage)

/** Finds the file links in stored content again, and repairs their rows and counts without a new revision. */
export const scanFiles = (options: ScanOptions): Db<Readonly<Scanned>, FerryError | UsageError> =>
  Effect.gen(function* () {
    const total: Scanned = { entities: 0, failed: 0, links: 0, repaired: 0, usageAdded: 0, usageDropped: 0 }
    yield* Stream.runForEach(pagesOf({ pageSize: options.batchSize }, { maxBytes: MAX_BATCH_BYTES }), ({ ids }) =>
      Effect.gen(function* () {
        const due = yield* retryOnOutage(dueAmong(ids, options))
        const found = new Map<Due, ReadonlyArray<Link>>()
        const failed = new Map<number, string>()
        for (const remoteId of new Set(due.map((one) => one.remoteId))) {
          const pipeline = yield* options.pipelineOf(remoteId)
          for (const one of due) {
            if (!pipeline || one.remoteId !== remoteId) continue
            const links = yield* Effect.either(
              Effect.tryPromise({ try: () => findLinks(one, pipeline), catch: messageOf }),
            )
            if (Either.isLeft(links)) failed.set(one.id, links.left)
            else if (links.right) found.set(one, links.right)
          }
        }
        for (const [id, message] of failed) options.onFailure(id, message)
        total.failed += failed.size
        const sound = due.filter(({ id }) => !failed.has(id))
        if (sound.length === 0) return
        const { entities, matches, added, dropped } = yield* repair(sound, found)
        for (const match of matches) options.onMatch(match)
        total.entities += entities
        total.links += matches.filter(({ outcome }) => outcome !== "dropped").length
        total.repaired += matches.filter(({ outcome }) => outcome !== "kept").length
        total.usageAdded += added.length
        total.usageDropped += dropped.length
      }),
    )
    return total
  })
