import * as Effect from "effect/Effect"
import * as Schedule from "effect/Schedule"
import type { EntityWrite } from "#store/content/model"
import type { Note } from "#ledger/notes"
import type { Entity } from "./examine.ts"
import type { Job } from "./context.ts"
import type { Turn } from "#runtime/turn"

export interface FileResult {
  readonly file: EntityWrite["file"]
  readonly notes: ReadonlyArray<Note>
}

/** A full disk is often cleared in a moment. */
const WHILE_DISK_IS_FULL = Schedule.upTo(Schedule.spaced("2 seconds"), "30 seconds")

const DOWNLOADS_PER_SLOT = 4
const lines = new WeakMap<Job, Effect.Semaphore>()

/** A pull lines up only a few downloads for the remote's slots, so that another pull's need not wait for all of them. */
function lineOf(job: Job): Effect.Semaphore {
  const line = lines.get(job) ?? Effect.unsafeMakeSemaphore(job.remote.settings.concurrency * DOWNLOADS_PER_SLOT)
  lines.set(job, line)
  return line
}

/** Downloads a file entity's body, unless the store has this version of it. The entity is saved in any case. */
export function fetchBody({ job, actor }: Turn, described: Entity["file"]): Effect.Effect<FileResult> {
  if (!described) return Effect.succeed({ file: null, notes: [] })
  const { uri, version, url, size } = described
  const result = (body: NonNullable<EntityWrite["file"]>["body"], ...notes: Array<Note>): FileResult => ({
    file: { uri, version, body },
    notes,
  })
  const { noFiles, dryRun, force } = job.pull.options
  if (noFiles || dryRun) return Effect.succeed(result(null))

  const download = job.bodies.download(job.access.transport, {
    url,
    key: `${actor.uuid} ${version}`,
    expectedSize: size,
  })
  const downloaded = job.access.tracked([actor.id], download).pipe(
    lineOf(job).withPermits(1),
    Effect.retry({ while: (error) => error._tag === "DiskFull", schedule: WHILE_DISK_IS_FULL }),
    Effect.match({
      onFailure: ({ message }) =>
        result(null, { level: "failure", message: `The body of ${uri} was not stored: ${message}` }),
      onSuccess: (body) => {
        if ("lost" in body)
          return result(null, { level: "warning", message: `The body of ${uri} is lost: ${body.lost}` })
        const notes: Array<Note> = body.note ? [{ level: "warning", message: `${uri}: ${body.note}` }] : []
        return result({ sha256: body.sha256, size: body.size }, ...notes)
      },
    }),
  )
  const isForced = force && actor.state !== "draft" && actor.round === 0
  const kept = actor.stored?.fileVersion === version && !isForced ? actor.stored.body : null
  return kept
    ? Effect.flatMap(job.bodies.has(kept.sha256), (has) => (has ? Effect.succeed(result(kept)) : downloaded))
    : downloaded
}
