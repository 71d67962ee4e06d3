import * as Args from "@effect/cli/Args"
import * as Command from "@effect/cli/Command"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import { Settings } from "#config/settings"
import { aliveServices } from "#ledger/leases"
import { countRun } from "#ledger/progress"
import { recentRuns, requireRun, type Run, summaryOf } from "#ledger/runs"
import { phaseWord } from "#protocol/words"
import { gapsOfPush } from "#push/sql/pushes"
import { indexAdvice, usageIndexStatus } from "#store/usage/status"
import { flag, json } from "../flags.ts"
import { print, printJson, printTable } from "../output.ts"
import { allProblems, gapLines, jsonOf, printConflicts, printWithList, problemLines, summaryLines } from "../report.ts"
import { withStore } from "../runtime.ts"

const RECENT = 20

const stateOf = ({ kind, state, phase, held, options }: Run): string =>
  (state !== "running" ? state : held ? phaseWord(phase, kind) : "unfinished") + (options.dryRun ? " (dry run)" : "")

function printRuns(kind: "pull" | "push", runs: ReadonlyArray<Run>, ifNone: string): Effect.Effect<void> {
  const counts = ["created", "updated", kind === "push" ? "conflicts" : "deleted", "failed", "warnings"] as const
  const rows = runs.map((run) => {
    const summary = summaryOf(run)
    const started = `${summary.startedAt.slice(0, 19)}Z`
    return [run.name, run.remote, stateOf(run), started, ...counts.map((count) => summary[count] ?? 0)]
  })
  const header = [kind, "remote", "state", "started", ...counts].map((word) => word.toUpperCase())
  return printTable(header, rows, ifNone)
}

const overview = Effect.fnUntraced(function* (all: boolean, json: boolean) {
  const [pulls, pushes] = [yield* recentRuns("pull", RECENT), yield* recentRuns("push", RECENT)]
  const services = yield* aliveServices
  const usageIndex = yield* usageIndexStatus((yield* Settings).config)
  if (json)
    return yield* printJson({
      pulls: pulls.map(summaryOf),
      ...(all && { pushes: pushes.map(summaryOf) }),
      services,
      usageIndex,
    })
  yield* printRuns("pull", pulls, "No pulls yet. Start one with: ferry pull URL")
  if (all)
    yield* Effect.andThen(print(""), printRuns("push", pushes, "No pushes yet. Start one with: ferry push REMOTE"))
  else if (pushes.length > 0) yield* print("", "List the pushes too with: ferry status --all")
  if ([...pulls, ...(all ? pushes : [])].some(({ state, held }) => state === "running" && !held))
    yield* print("", "Finish the unfinished ones with: ferry resume")
  yield* print("", `Services: ${services.map(({ kind }) => kind).join(", ") || "none running"}`)
  yield* print(indexAdvice(usageIndex) ?? "The usage index is up to date.")
})

const detail = Effect.fnUntraced(function* (name: string, json: boolean) {
  const found = yield* requireRun(name)
  const run = found.state === "running" ? { ...found, counts: yield* countRun(found.id) } : found
  if (json) return yield* printWithList(yield* jsonOf(run), "problems", allProblems(run))
  yield* print(...summaryLines(run), ...(run.error ? [`  ${run.error}`] : []))
  const gaps = yield* gapsOfPush(run.id)
  if (gaps.length > 0) yield* print("", ...gapLines(run, gaps))
  yield* allProblems(run)((problems) => print(...problems.flatMap((problem) => ["", ...problemLines(problem)])))
  yield* printConflicts(run)
})

export const statusCommand = Command.make(
  "status",
  {
    name: Args.text({ name: "pull" }).pipe(Args.withDescription("The ID of a pull or a push."), Args.optional),
    all: flag("all", "List recent pushes too."),
    json,
  },
  ({ name, all, json }) => (Option.isSome(name) ? withStore(detail(name.value, json)) : withStore(overview(all, json))),
).pipe(Command.withDescription("List recent pulls, or the failures and warnings of one pull or push."))
