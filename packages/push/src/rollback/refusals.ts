/** Why a run cannot be rolled back. */
import * as Effect from "effect/Effect"
import type { DbReturn } from "#database/sql"
import { type Run, runByName } from "#ledger/runs"
import { FerryError, UsageError } from "#protocol/errors"
import type { ChangesAnswer } from "#protocol/undo-api"
import { counted } from "#protocol/words"
import { pushesAfter } from "../sql/pushes.ts"

const DAY_MS = 86_400_000

/** Finds a push that has ended and was no dry run. */
export const endedPush = Effect.fnUntraced(function* (name: string): DbReturn<Run, UsageError> {
  const refusal = (message: string): UsageError => new UsageError({ field: "push", message })
  const run = yield* runByName(name)
  if (!run) return yield* refusal(`There is no push "${name}". List them with: ferry status`)
  if (run.kind !== "push") {
    const commands = (yield* pushesAfter(run)).map((push) => `ferry rollback ${push.name}`)
    const next = commands.length > 0 ? `Undo what it pushed with: ${commands.join(", and ")}` : "It started none."
    return yield* refusal(`${name} is a pull, and only a push can be rolled back. ${next}`)
  }
  if (run.options.dryRun) return yield* refusal(`${name} was a dry run, so it changed nothing on ${run.remote}.`)
  if (run.state !== "running") return run
  return yield* refusal(`The push ${name} has not ended. Wait for it, or stop it with: ferry cancel ${name}`)
})

/** Tells a log that is gone from one that is empty because its push changed nothing, given its first page. */
export function missingLog(push: Run, { keepDays, expired, changes }: ChangesAnswer): FerryError | null {
  if (changes.length > 0) return null
  const [cannot, days] = [`The push ${push.name} cannot be rolled back`, counted(keepDays, "day")]
  if (expired || Date.now() - push.startedAt.getTime() > keepDays * DAY_MS)
    return new FerryError({
      message: `${cannot}: ${push.remote} keeps an undo log for ${days}, and that time is past.`,
    })
  const { created = 0, updated = 0, deleted = 0 } = push.counts
  if (created + updated + deleted === 0) return null
  return new FerryError({
    message: `${cannot}: ${push.remote} has no undo log of it. The log was cleared, or the site has another database now.`,
  })
}
