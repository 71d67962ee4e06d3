import * as Effect from "effect/Effect"
import type { Db, DbReturn } from "#database/sql"
import { type PlannedChange, readChanges } from "#ledger/plan"
import { type Mention, type Problem, readProblems } from "#ledger/problems"
import { type Run, summaryOf } from "#ledger/runs"
import { FerryError, UsageError } from "#protocol/errors"
import { counted, number } from "#protocol/words"
import { escapeControls, print, printJson, write } from "./output.ts"

const PAGE = 1000
const PROBLEMS_IN_SUMMARY = 5

export const nameOf = ({ label, type, uuid }: Mention): string =>
  label ? `"${label}" (${type})` : `${type ?? "entity"} ${uuid}`

export function summaryLines(run: Run): ReadonlyArray<string> {
  const summary = summaryOf(run)
  const { remote, state, phase, dryRun, created, updated, unchanged, deleted } = summary
  const seconds = (Date.parse(summary.endedAt ?? new Date().toISOString()) - Date.parse(summary.startedAt)) / 1000
  const changes = Object.entries({ created, updated, unchanged, deleted }).map(
    ([what, count]) => `${number(count)} ${what}`,
  )
  return [
    `${dryRun ? "Dry run" : "Pull"} ${run.name} from ${remote}: ${state === "running" ? phase : state} after ${seconds.toFixed(1)} s`,
    `  ${dryRun ? "Would be: " : ""}${changes.join(", ")}`,
    `  ${number(summary.waited)} paused for a dependency, ${counted(summary.drafts, "draft")}, ${counted(summary.requests, "request")}`,
    `  ${number(summary.failed)} failed, ${counted(summary.warnings, "warning")}`,
  ]
}

export const problemLines = (problem: Omit<Problem, "id">): ReadonlyArray<string> => [
  `${problem.level === "failure" ? "Failed " : "Warning"}  ${nameOf(problem)}${problem.label ? ` ${problem.uuid}` : ""}`,
  `         ${problem.message}`,
  ...(problem.neededBy.length > 0 ? [`         Needed by ${problem.neededBy.map(nameOf).join(", ")}`] : []),
]

type Pages<Row> = (visit: (rows: ReadonlyArray<Omit<Row, "id">>) => Effect.Effect<void>) => Db<void>

const pagesOf =
  <Row extends { readonly id: number }>(read: (afterId: number) => Db<ReadonlyArray<Row>>): Pages<Row> =>
  (visit) =>
    Effect.gen(function* () {
      for (let rows = yield* read(0); rows.length > 0; rows = yield* read(rows.at(-1)?.id ?? 0))
        yield* visit(rows.map(({ id, ...row }) => row))
    })

export const allProblems =
  (pull: Run): Pages<Problem> =>
  (visit) =>
    Effect.forEach(
      ["failure", "warning"] as const,
      (level) => pagesOf((after) => readProblems(pull.id, level, after, PAGE))(visit),
      { discard: true },
    )

/** Prints the summary as one JSON object, with a list of any length under `key`. */
export const printWithList = <Row>(pull: Run, key: string, pages: Pages<Row>): Db<void> =>
  Effect.gen(function* () {
    yield* write(`${escapeControls(JSON.stringify(summaryOf(pull))).slice(0, -1)},"${key}":[`)
    let comma = ""
    yield* pages((rows) =>
      write(comma + escapeControls(JSON.stringify(rows)).slice(1, -1)).pipe(Effect.map(() => void (comma = ","))),
    )
    yield* write("]}\n")
  })

const VERBS = { created: "create", updated: "update", deleted: "delete" }

const planLines = ({ change, chain, ...entity }: Omit<PlannedChange, "id">): ReadonlyArray<string> => [
  `${VERBS[change]}  ${nameOf(entity)}${entity.label ? ` ${entity.uuid}` : ""}`,
  ...(chain.length > 0 ? [`        through ${chain.map((step) => `${nameOf(step)} ${step.field}`).join(" > ")}`] : []),
]

const printSummary = Effect.fnUntraced(function* (pull: Run): DbReturn<void> {
  const summary = summaryOf(pull)
  yield* print(...summaryLines(pull))
  const failures = yield* readProblems(pull.id, "failure", 0, PROBLEMS_IN_SUMMARY)
  const warnings = yield* readProblems(pull.id, "warning", 0, PROBLEMS_IN_SUMMARY - failures.length)
  if (failures.length + warnings.length === 0) return
  yield* print("", ...[...failures, ...warnings].flatMap(problemLines))
  if (summary.failed + summary.warnings > PROBLEMS_IN_SUMMARY)
    yield* print(`See them all with: ferry status ${pull.name}`)
  if (summary.failed > 0 && !summary.dryRun) yield* print(`Run them again with: ferry retry ${pull.name}`)
})

/** Prints how an ended pull went, and sets the exit code. */
export const reportEnd = (pull: Run, json: boolean): Db<void, FerryError | UsageError> =>
  Effect.gen(function* () {
    const { failed, warnings, entities } = summaryOf(pull)
    const plan = pagesOf((after) => readChanges(pull.id, after, PAGE))
    if (json) yield* pull.options.dryRun ? printWithList(pull, "plan", plan) : printJson(summaryOf(pull))
    else if (pull.state !== "failed" || entities > 0) {
      if (pull.options.dryRun) yield* plan((changes) => print(...changes.flatMap(planLines)))
      yield* printSummary(pull)
    }
    const message = pull.error ?? `Pull ${pull.name} was cancelled. What it had saved stays; pull again for the rest.`
    if (pull.state !== "done") return yield* pull.refused ? new UsageError({ message }) : new FerryError({ message })
    if (failed > 0 || (warnings > 0 && pull.options.strict)) process.exitCode = 3
  })
