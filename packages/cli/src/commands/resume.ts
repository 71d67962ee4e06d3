import * as Args from "@effect/cli/Args"
import * as Command from "@effect/cli/Command"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import { requireRun, stopRun, summaryOf, unfinishedRuns } from "#ledger/runs"
import { createRetry } from "#pull/create"
import { asPull } from "#pull/sql/pulls"
import { drive } from "../drive.ts"
import { json } from "../flags.ts"
import { print, printJson, say } from "../output.ts"
import { reportEnd, summaryLines } from "../report.ts"
import { withStoreAndBus } from "../runtime.ts"
import { asOwnPull } from "./pull.ts"

const pull = Args.text({ name: "pull" }).pipe(Args.withDescription("The ID of a pull."))

export const resumeCommand = Command.make("resume", { pull: Args.optional(pull), json }, ({ pull, json }) =>
  Effect.gen(function* () {
    const pulls = Option.isSome(pull) ? [yield* requireRun(pull.value)] : yield* unfinishedRuns
    if (pulls.length === 0) say("No pull is unfinished.")
    // One that fails does not keep the others from ending.
    const [failures] = yield* Effect.partition(pulls, (one) =>
      Effect.flatMap(drive(one), (ended) => reportEnd(ended, json)),
    )
    for (const { message } of failures.slice(1)) say(message)
    if (failures[0]) return yield* failures[0]
  }).pipe(withStoreAndBus),
).pipe(Command.withDescription("Finish the named pull, or all unfinished ones."))

export const retryCommand = Command.make("retry", { pull, json }, ({ pull, json }) =>
  Effect.gen(function* () {
    const retry = yield* createRetry(asPull(yield* requireRun(pull)), yield* asOwnPull)
    yield* reportEnd(yield* drive(retry), json)
  }).pipe(withStoreAndBus),
).pipe(Command.withDescription("Run a pull's failures and warnings again, and mend what depends on them."))

export const cancelCommand = Command.make("cancel", { pull, json }, ({ pull, json }) =>
  Effect.gen(function* () {
    const found = yield* requireRun(pull)
    if (!(yield* stopRun(found.id, "cancelled", null))) say(`Pull ${found.name} had ended already.`)
    const ended = yield* drive(found)
    yield* json ? printJson(summaryOf(ended)) : print(...summaryLines(ended))
  }).pipe(withStoreAndBus),
).pipe(Command.withDescription("Stop a pull. What it has saved stays."))
