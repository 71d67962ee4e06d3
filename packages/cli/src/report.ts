import * as Effect from "effect/Effect"
import type { Db, DbReturn } from "#database/sql"
import { type PlannedChange, readChanges } from "#ledger/plan"
import { type Problem, readProblems } from "#ledger/problems"
import { type Run, summaryOf } from "#ledger/runs"
import { FerryError, UsageError } from "#protocol/errors"
import type { Gap } from "#protocol/push"
import { counted, direction, number, phaseWord, worded } from "#protocol/words"
import { asPull, siteOfPull } from "#pull/sql/pulls"
import { leftOutLine } from "#pull/whole-site/left-out"
import { remoteById } from "#remotes/registry"
import { showConflicts } from "#push/sql/conflicts"
import { gapsOfPush } from "#push/sql/pushes"
import { conflictLines, settlingHint } from "./conflict-text.ts"
import type { Ended } from "./drive.ts"
import { nameOf } from "./entity-name.ts"
import { escapeControls, print, printJson, say, write } from "./output.ts"

const PAGE = 1000
const PROBLEMS_IN_SUMMARY = 5

/** Such as "Pull 20260101-120000-ab12cd". */
export const titleOf = ({ kind, name }: Run): string => `${worded(kind)} ${name}`

export function summaryLines(run: Run): ReadonlyArray<string> {
  const summary = summaryOf(run)
  const { state, phase, dryRun, created, updated, unchanged, deleted } = summary
  const seconds = (Date.parse(summary.endedAt ?? new Date().toISOString()) - Date.parse(summary.startedAt)) / 1000
  const changes = Object.entries({ created, updated, unchanged, deleted }).map(
    ([what, count]) => `${number(count)} ${what}`,
  )
  return [
    `${dryRun ? `Dry run ${run.name}` : titleOf(run)} ${direction(run)}: ${state === "running" ? phaseWord(phase, run.kind) : state} after ${seconds.toFixed(1)} s`,
    `  ${dryRun ? "Would be: " : ""}${changes.join(", ")}`,
    `  ${number(summary.waited)} paused for a dependency, ${counted(summary.drafts, "draft")}, ${counted(summary.requests, "request")}`,
    `  ${number(summary.failed)} failed, ${summary.conflicts === undefined ? "" : `${counted(summary.conflicts, "conflict")}, `}${counted(summary.warnings, "warning")}`,
  ]
}

export const problemLines = (problem: Omit<Problem, "id">): ReadonlyArray<string> => [
  `${problem.level === "failure" ? "Failed " : "Warning"}  ${problem.uuid === "" ? "The site" : nameOf(problem)}${problem.label ? ` ${problem.uuid}` : ""}`,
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
export const printWithList = <Row>(summary: object, key: string, pages: Pages<Row>): Db<void> =>
  Effect.gen(function* () {
    yield* write(escapeControls(JSON.stringify({ ...summary, [key]: [] })).slice(0, -2))
    let comma = ""
    yield* pages((rows) =>
      write(comma + escapeControls(JSON.stringify(rows)).slice(1, -1)).pipe(Effect.map(() => void (comma = ","))),
    )
    yield* write("]}\n")
  })

const VERBS = { created: "create", updated: "update", deleted: "delete", conflict: "leave " }

const planLines = ({ change, chain, ...entity }: Omit<PlannedChange, "id">): ReadonlyArray<string> => [
  `${VERBS[change]}  ${nameOf(entity)}${entity.label ? ` ${entity.uuid}` : ""}`,
  ...(chain.length > 0 ? [`        through ${chain.map((step) => `${nameOf(step)} ${step.field}`).join(" > ")}`] : []),
]

const printProblems = Effect.fnUntraced(function* (run: Run): DbReturn<void> {
  const { failed, warnings: warned, dryRun } = summaryOf(run)
  const failures = yield* readProblems(run.id, "failure", 0, PROBLEMS_IN_SUMMARY)
  const warnings = yield* readProblems(run.id, "warning", 0, PROBLEMS_IN_SUMMARY - failures.length)
  if (failures.length + warnings.length === 0) return
  yield* print("", ...[...failures, ...warnings].flatMap(problemLines))
  if (failed + warned > PROBLEMS_IN_SUMMARY) yield* print(`See them all with: ferry status ${run.name}`)
  if (failed > 0 && !dryRun) yield* print(`Run them again with: ferry retry ${run.name}`)
})

const planOf = (run: Run): Pages<PlannedChange> => pagesOf((after) => readChanges(run.id, after, PAGE))

export const gapLines = ({ remote }: Run, gaps: ReadonlyArray<Gap>): ReadonlyArray<string> => [
  `${remote} lacks what the content needs:`,
  ...gaps.map(({ message }) => `  ${message}`),
]

/** The first of the conflicts that a push met and that are still open. */
export const printConflicts = Effect.fnUntraced(function* (run: Run): DbReturn<void> {
  const conflicts = run.kind === "push" ? yield* showConflicts({ push: run.name }, PROBLEMS_IN_SUMMARY) : []
  if (conflicts.length === 0) return
  const more =
    (summaryOf(run).conflicts ?? 0) > conflicts.length
      ? [`See them all with: ferry conflicts list --to ${run.remote}`]
      : []
  yield* print("", ...conflicts.flatMap(conflictLines), ...more, ...settlingHint(run.remote))
})

/** Ends a pull with no selector by saying what it left out. */
export const printLeftOut = Effect.fnUntraced(function* (run: Run): DbReturn<void> {
  const site = run.kind === "pull" && run.state === "done" ? yield* siteOfPull(run.id) : null
  const line = site && leftOutLine(asPull(run), yield* remoteById(run.remoteId), site)
  if (line) yield* print("", line)
})

const printEnd = Effect.fnUntraced(function* (run: Run): DbReturn<void> {
  const gaps = yield* gapsOfPush(run.id)
  const printGaps = print(...gapLines(run, gaps))
  if (run.state === "failed" && gaps.length > 0 && !run.options.dryRun) return yield* printGaps
  if (run.state === "failed" && summaryOf(run).entities === 0) return
  if (run.options.dryRun) yield* planOf(run)((changes) => print(...changes.flatMap(planLines)))
  yield* print(...summaryLines(run))
  yield* gaps.length > 0 ? Effect.andThen(print(""), printGaps) : printProblems(run)
  yield* printConflicts(run)
})

export const jsonOf = (run: Run): Db<object> =>
  run.kind === "push"
    ? Effect.map(gapsOfPush(run.id), (missing) => ({ ...summaryOf(run), missing }))
    : Effect.succeed(summaryOf(run))

/** Prints how a run and the pushes after it went, and sets the exit code. */
export const reportEnd = ({ run, pushes }: Ended, json: boolean): Db<void, FerryError | UsageError> =>
  Effect.gen(function* () {
    const all = [run, ...pushes]
    if (json) {
      const ofPushes = yield* Effect.forEach(pushes, jsonOf)
      const summary = { ...(yield* jsonOf(run)), ...(pushes.length > 0 && { push: ofPushes[0], pushes: ofPushes }) }
      yield* run.options.dryRun ? printWithList(summary, "plan", planOf(run)) : printJson(summary)
    } else for (const one of all) yield* Effect.andThen(one === run ? Effect.void : print(""), printEnd(one))

    const [stopped, ...others] = all.filter(({ state }) => state !== "done")
    const whyStopped = (one: Run): string =>
      one.error ?? `${titleOf(one)} was cancelled. What it had saved stays; ${one.kind} again for the rest.`
    for (const other of others) say(whyStopped(other))
    if (stopped) return yield* new (stopped.refused ? UsageError : FerryError)({ message: whyStopped(stopped) })
    const hasProblems = (one: Run): boolean => {
      const { failed, conflicts = 0, warnings } = summaryOf(one)
      return failed + conflicts > 0 || (warnings > 0 && one.options.strict)
    }
    if (all.some(hasProblems)) process.exitCode = 3
  })
