import * as Effect from "effect/Effect"
import * as Schedule from "effect/Schedule"
import type { SourceError } from "#drupal/http/transport"
import type { BodyStore } from "#files/bodies"
import type { Note } from "#ledger/notes"
import { type EntityWrite, FAILED_DOWNLOAD, LOST_BODY } from "#store/content/model"
import type { PullContext, PullTurn } from "./context.ts"
import type { Entity } from "./examine.ts"

export interface FileResult {
  readonly file: EntityWrite["file"]
  readonly notes: ReadonlyArray<Note>
}

/** A full disk is often cleared in a moment. */
const WHILE_DISK_IS_FULL = Schedule.upTo(Schedule.spaced("2 seconds"), "30 seconds")

/** A pull lines up only a few downloads for the remote's slots, so that another pull's need not wait for all of them. */
const DOWNLOADS_PER_SLOT = 4

/** Downloads a file entity's body, unless the store has this version of it. Only a refused login fails it. */
export function makeBodyDownloader(
  { pull, remote, access, source }: PullContext,
  bodies: BodyStore,
): (turn: PullTurn, file: Entity["file"]) => Effect.Effect<FileResult, SourceError> {
  const line = Effect.unsafeMakeSemaphore(remote.settings.concurrency * DOWNLOADS_PER_SLOT)
  return ({ actor }, described) => {
    if (!described) return Effect.succeed({ file: null, notes: [] })
    const { uri, version, url, size } = described
    const result = (body: NonNullable<EntityWrite["file"]>["body"], ...notes: Array<Note>): FileResult => ({
      file: { uri, version, body },
      notes,
    })
    const { noFiles, dryRun, force } = pull.options
    if (noFiles || dryRun) return Effect.succeed(result(null))

    const stored = actor.stored?.fileVersion === version ? actor.stored.body : null
    const withoutBody = (mark: string, level: Note["level"], problem: string): FileResult => ({
      file: { uri, version: stored ? version : mark, body: null },
      notes: [{ level, message: `The body of ${uri} ${problem}` }],
    })
    const download = bodies.download(access.transport, {
      url,
      key: `${actor.uuid} ${version}`,
      expectedSize: size,
    })
    // To a login that has ended, a private file looks lost.
    const confirmed = Effect.tap(download, (body) => ("lost" in body ? source.confirmLogin : Effect.void))
    const downloaded = access.tracked([actor.id], confirmed).pipe(
      line.withPermits(1),
      Effect.retry({ while: (error) => error._tag === "DiskFull", schedule: WHILE_DISK_IS_FULL }),
      Effect.map((body) => {
        if ("lost" in body) return withoutBody(LOST_BODY, "warning", `is lost: ${body.lost}`)
        const notes: Array<Note> = body.note ? [{ level: "warning", message: `${uri}: ${body.note}` }] : []
        return result({ sha256: body.sha256, size: body.size }, ...notes)
      }),
      Effect.catchAll((error) =>
        error._tag === "SourceError" && error.reason === "login"
          ? Effect.fail(error)
          : Effect.succeed(withoutBody(FAILED_DOWNLOAD, "failure", `was not stored: ${error.message}`)),
      ),
    )
    const isForced = force && actor.state !== "draft" && actor.round === 0
    const kept = isForced ? null : stored
    return kept
      ? Effect.flatMap(bodies.has(kept.sha256), (has) => (has ? Effect.succeed(result(kept)) : downloaded))
      : downloaded
  }
}
