import * as Args from "@effect/cli/Args"
import * as Command from "@effect/cli/Command"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import { type Db, type DbReturn, retryOnOutage } from "#database/sql"
import { recentRuns, requireRun, type Run, runByName, summaryOf, unfinishedRuns } from "#ledger/runs"
import { currentWaits, notesAfter } from "#ledger/timeline/live"
import { phasesOf } from "#ledger/timeline/phases"
import { UsageError } from "#protocol/errors"
import { flag, json } from "../flags.ts"
import { say } from "../output.ts"
import { reportEnd } from "../report.ts"
import { withStore } from "../runtime.ts"
import { openView } from "../watch-view.ts"

const POLL = "250 millis"
const WAITS = 6
const NOTES_PER_SNAPSHOT = 500

const latestPull: Db<Run | undefined> = Effect.map(recentRuns("pull", 1), ([pull]) => pull)

const choose = Effect.fnUntraced(function* (name: string | undefined, wait: boolean): DbReturn<Run, UsageError> {
  const latest = yield* latestPull
  const present =
    name === undefined ? (yield* unfinishedRuns).findLast(({ kind }) => kind === "pull") : yield* runByName(name)
  if (present) return present
  if (!wait) {
    if (name !== undefined) return yield* requireRun(name)
    if (!latest) return yield* new UsageError({ message: "There is no pull yet. To wait for one, add --wait." })
    say("No pull is running, so this is the latest. To wait for the next, add --wait.")
    return latest
  }
  say("Waiting for the pull to start.")
  for (;;) {
    const pull = yield* Effect.delay(retryOnOutage(name === undefined ? latestPull : runByName(name)), POLL)
    if (pull && pull.id !== latest?.id) return pull
  }
})

const follow = (chosen: Run, json: boolean): Db<Run, UsageError> =>
  Effect.gen(function* () {
    const { id, name } = chosen
    const show = yield* openView(chosen, json)
    for (let afterNote = 0; ;) {
      const [run, phases, waits, notes] = yield* retryOnOutage(
        Effect.all([
          requireRun(name),
          phasesOf(id),
          currentWaits(id, WAITS),
          notesAfter(id, afterNote, NOTES_PER_SNAPSHOT),
        ]),
      )
      afterNote = notes.at(-1)?.id ?? afterNote
      yield* show({ ...summaryOf(run), held: run.held, phases, waits, notes })
      if (notes.length === NOTES_PER_SNAPSHOT) continue
      if (run.state !== "running") return run
      yield* Effect.sleep(POLL)
    }
  }).pipe(Effect.scoped)

export const watchCommand = Command.make(
  "watch",
  {
    pull: Args.text({ name: "pull" }).pipe(
      Args.withDescription("The ID of a pull or a push. Default: the newest unfinished pull."),
      Args.optional,
    ),
    wait: flag("wait", "Wait for it to start, if it has not."),
    json,
  },
  ({ pull, wait, json }) =>
    withStore(
      choose(Option.getOrUndefined(pull), wait).pipe(
        // The summary of an ended run lists its problems, so following it would print each twice.
        Effect.flatMap((chosen) =>
          chosen.state === "running" || json ? follow(chosen, json) : Effect.succeed(chosen),
        ),
        Effect.flatMap((ended) => reportEnd({ run: ended, pushes: [] }, json)),
      ),
    ),
).pipe(Command.withDescription("Follow a pull or a push live, with its waits, retries and failures."))
