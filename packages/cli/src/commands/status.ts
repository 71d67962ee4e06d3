import * as Args from "@effect/cli/Args"
import * as Command from "@effect/cli/Command"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import { Settings } from "#config/settings"
import { aliveServices } from "#ledger/leases"
import { countRun } from "#ledger/progress"
import { recentRuns, requireRun, type Run, summaryOf } from "#ledger/runs"
import { indexAdvice, usageIndexStatus } from "#store/usage/status"
import { json } from "../flags.ts"
import { print, printJson, printTable } from "../output.ts"
import { allProblems, printWithList, problemLines, summaryLines } from "../report.ts"
import { withStore } from "../runtime.ts"

const RECENT = 20

const stateOf = ({ state, phase, held, options }: Run): string =>
  (state !== "running" ? state : held ? phase : "unfinished") + (options.dryRun ? " (dry run)" : "")

const overview = Effect.fnUntraced(function* (json: boolean) {
  const [pulls, services] = [yield* recentRuns(RECENT), yield* aliveServices]
  const usageIndex = yield* usageIndexStatus((yield* Settings).config)
  if (json) return yield* printJson({ pulls: pulls.map(summaryOf), services, usageIndex })
  const rows = pulls.map((pull) => {
    const { remote, startedAt, created, updated, deleted, failed, warnings } = summaryOf(pull)
    return [pull.name, remote, stateOf(pull), `${startedAt.slice(0, 19)}Z`, created, updated, deleted, failed, warnings]
  })
  const header = ["PULL", "REMOTE", "STATE", "STARTED", "CREATED", "UPDATED", "DELETED", "FAILED", "WARNINGS"]
  yield* printTable(header, rows, "No pulls yet. Start one with: ferry pull URL")
  if (pulls.some(({ state, held }) => state === "running" && !held))
    yield* print("", "Finish the unfinished ones with: ferry resume")
  yield* print("", `Services: ${services.map(({ kind }) => kind).join(", ") || "none running"}`)
  yield* print(indexAdvice(usageIndex) ?? "The usage index is up to date.")
})

const detail = Effect.fnUntraced(function* (name: string, json: boolean) {
  const found = yield* requireRun(name)
  const pull = found.state === "running" ? { ...found, counts: yield* countRun(found.id) } : found
  if (json) return yield* printWithList(summaryOf(pull), "problems", allProblems(pull))
  yield* print(...summaryLines(pull), ...(pull.error ? [`  ${pull.error}`] : []))
  yield* allProblems(pull)((problems) => print(...problems.flatMap((problem) => ["", ...problemLines(problem)])))
})

export const statusCommand = Command.make(
  "status",
  { pull: Args.optional(Args.text({ name: "pull" })), json },
  ({ pull, json }) => (Option.isSome(pull) ? withStore(detail(pull.value, json)) : withStore(overview(json))),
).pipe(Command.withDescription("List recent pulls, or one pull's failures and warnings."))
