import * as Effect from "effect/Effect"
import { type Db, type DbReturn, execute, query, queryOne } from "#database/sql"
import type { BodyStore } from "#files/bodies"
import type { FerryError, UsageError } from "#protocol/errors"
import { recordChanges } from "../content/outbox.ts"
import { forEachWhile, pagesOf } from "../iterate/pages.ts"
import { exclusively, withKeepAlive } from "../usage/lock.ts"
import { isUsed, markPermanent } from "./counts.ts"
import { FILES, isInRevisions, type UnusedFile } from "./reports.ts"

const PAGE = 200

export type Garbage = Pick<UnusedFile, "id" | "uuid" | "uri" | "size">

export interface CollectOptions {
  readonly graceSeconds: number
  readonly dryRun: boolean
  readonly bodies: Pick<BodyStore, "remove">
  readonly report: (files: ReadonlyArray<Garbage>) => Effect.Effect<void>
}

export interface Collected {
  readonly files: number
  /** Bodies taken off the disk. */
  readonly bodies: number
  /** The running pull that made the collection stop early, if any. */
  readonly stoppedFor: string | null
}

const garbageAmong = (ids: ReadonlyArray<number>, graceSeconds: number): Db<ReadonlyArray<Garbage>> =>
  query(
    `select f.id, f.uuid, f.file_uri as uri, v.file_size as size from ${FILES}
       and (select since from ferry_data.temporary_files where file_id = f.id) <= now() - make_interval(secs => $2)
       and not ${isUsed("f.id")} and not ${isInRevisions("f.id")}
     order by f.id`,
    [ids, graceSeconds],
  )

/**
 * Marks files as collected, which no push takes for a removal on the source. The row stays, so that a file which
 * returns has its local ID and is downloaded again.
 */
const removeFiles = Effect.fnUntraced(function* (ids: ReadonlyArray<number>): DbReturn<void> {
  yield* execute(
    `with released as (insert into ferry_data.released_bodies select file_sha256 from ferry_data.revisions
       where entity_id = any($1::bigint[]) and file_sha256 is not null on conflict do nothing)
     update ferry_data.revisions set file_sha256 = null, file_size = null, file_version = null
     where entity_id = any($1::bigint[])`,
    [ids],
  )
  const removed = yield* query<{ id: number }>(
    `update ferry_data.entities set removed = 'missing', collected = true, written_at = clock_timestamp()
     where id = any($1::bigint[]) and removed is null returning id`,
    [ids],
  )
  yield* markPermanent(ids)
  const removedIds = removed.map(({ id }) => id)
  yield* recordChanges(null, "deleted", removedIds)
})

const RELEASED = `delete from ferry_data.released_bodies b
  where sha256 = any(array(select sha256 from ferry_data.released_bodies order by sha256 limit ${PAGE}))
  returning sha256, (select true from ferry_data.revisions where file_sha256 = b.sha256 limit 1) is null as unneeded`

/** Deletes the temporary files that are past the grace period and that nothing needs. Index the outbox first. */
export const collectGarbage = (options: CollectOptions): Db<Collected, FerryError | UsageError> =>
  Effect.gen(function* () {
    const total = { files: 0, bodies: 0, stoppedFor: null as string | null }

    // A running pull may hold a body that no row names yet. The lock keeps one from starting until this step commits.
    const betweenPulls = <A, E>(step: Db<ReadonlyArray<A>, E>): Db<ReadonlyArray<A>, E> =>
      Effect.gen(function* () {
        if (!options.dryRun) yield* execute("lock table ferry_data.pulls in share mode")
        const running = yield* queryOne<{ name: string }>(
          "select name from ferry_data.pulls where not announced and state = 'running' limit 1",
        )
        total.stoppedFor = running?.name ?? null
        return running ? [] : yield* step
      }).pipe(exclusively)

    const files = pagesOf({ types: ["file"], pageSize: PAGE }, { withRemoved: true })
    yield* forEachWhile(files, ({ ids }) =>
      garbageAmong(ids, options.graceSeconds).pipe(
        Effect.tap((found) =>
          options.dryRun || found.length === 0 ? Effect.void : removeFiles(found.map(({ id }) => id)),
        ),
        betweenPulls,
        Effect.tap(options.report),
        Effect.map((found) => {
          total.files += found.length
          return total.stoppedFor === null
        }),
      ),
    )

    // A body goes only once its file's removal has committed, so that no crash leaves a row that names a lost body.
    const deleteBodies = Effect.tap(query<{ sha256: string; unneeded: boolean }>(RELEASED), (rows) =>
      withKeepAlive(Effect.forEach(rows, (row) => (row.unneeded ? options.bodies.remove(row.sha256) : Effect.void))),
    )
    for (let more = !options.dryRun; more && total.stoppedFor === null;) {
      const rows = yield* betweenPulls(deleteBodies)
      total.bodies += rows.filter(({ unneeded }) => unneeded).length
      more = rows.length === PAGE
    }
    return total
  })
