import * as Args from "@effect/cli/Args"
import * as Command from "@effect/cli/Command"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import type { Db } from "#database/sql"
import { requireRun, type Run, stopRun, summaryOf, unfinishedRuns } from "#ledger/runs"
import { createRetry } from "#pull/create"
import { asPull } from "#pull/sql/pulls"
import { asPush } from "#push/context"
import { createPushRetry } from "#push/create"
import { asOwnRun, drive, driveWithPushes } from "../drive.ts"
import { json } from "../flags.ts"
import { print, printJson, say } from "../output.ts"
import { reportEnd, summaryLines, titleOf } from "../report.ts"
import { withStoreAndBus } from "../runtime.ts"

const name = Args.text({ name: "pull" }).pipe(Args.withDescription("The ID of a pull or a push."))

/** A pull's own pushes are finished with it. */
const allUnfinished: Db<ReadonlyArray<Run>> = Effect.map(unfinishedRuns, (runs) =>
  runs.filter((run) => !runs.some(({ name }) => name === asPush(run).options.afterPull)),
)

export const resumeCommand = Command.make("resume", { name: Args.optional(name), json }, ({ name, json }) =>
  Effect.gen(function* () {
    const runs = Option.isSome(name) ? [yield* requireRun(name.value)] : yield* allUnfinished
    if (runs.length === 0) say("No pull is unfinished.")
    // One that fails does not keep the others from ending.
    const [failures] = yield* Effect.partition(runs, (run) =>
      Effect.flatMap(driveWithPushes(run), (ended) => reportEnd(ended, json)),
    )
    for (const { message } of failures.slice(1)) say(message)
    if (failures[0]) return yield* failures[0]
  }).pipe(withStoreAndBus),
).pipe(Command.withDescription("Finish the named pull or push, or all unfinished ones."))

export const retryCommand = Command.make("retry", { name, json }, ({ name, json }) =>
  Effect.gen(function* () {
    const [of, extras] = [yield* requireRun(name), yield* asOwnRun]
    const retry = yield* of.kind === "push" ? createPushRetry(asPush(of), extras) : createRetry(asPull(of), extras)
    yield* reportEnd(yield* driveWithPushes(retry), json)
  }).pipe(withStoreAndBus),
).pipe(Command.withDescription("Run the failures and warnings of a pull or push again, and mend what depends on them."))

export const cancelCommand = Command.make("cancel", { name, json }, ({ name, json }) =>
  Effect.gen(function* () {
    const found = yield* requireRun(name)
    if (!(yield* stopRun(found.id, "cancelled", null))) say(`${titleOf(found)} had ended already.`)
    const ended = yield* drive(found)
    yield* json ? printJson(summaryOf(ended)) : print(...summaryLines(ended))
  }).pipe(withStoreAndBus),
).pipe(Command.withDescription("Stop a pull or a push. What it has saved stays."))
