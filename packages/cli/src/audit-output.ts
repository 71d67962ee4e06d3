/** Prints an audit as text, JSON or CSV, a page of findings at a time. */
import * as Effect from "effect/Effect"
import {
  type AuditReport,
  type Doubt,
  doubtText,
  type Findings,
  type LinkFinding,
  LIST_TITLES,
  type ListName,
  LISTS,
  type UnusedFile,
} from "#audit/findings"
import { readFindings } from "#audit/records"
import type { Db, DbReturn } from "#database/sql"
import { counted, number, size, worded } from "#protocol/words"
import { csvOf } from "./listing.ts"
import { escapeControls, print, write } from "./output.ts"

const PAGE = 1000

type Finding = Findings[ListName]

const eachPage = Effect.fnUntraced(function* (
  pullId: number,
  list: ListName,
  visit: (findings: ReadonlyArray<Finding>, isFirst: boolean) => Effect.Effect<void>,
): DbReturn<void> {
  for (let after = 0; ;) {
    const rows = yield* readFindings(pullId, list, after, PAGE)
    if (rows.length === 0) return
    yield* visit(
      rows.map(({ id, ...finding }) => finding),
      after === 0,
    )
    after = rows.at(-1)?.id ?? after
  }
})

const jsonOf = (value: object): string => escapeControls(JSON.stringify(value))

export const printAuditJson = (pullId: number, report: AuditReport): Db<void> =>
  Effect.gen(function* () {
    yield* write(jsonOf(report).slice(0, -1))
    for (const list of LISTS) {
      yield* write(`,"${list}":[`)
      yield* eachPage(pullId, list, (page, isFirst) => write((isFirst ? "" : ",") + jsonOf(page).slice(1, -1)))
      yield* write("]")
    }
    yield* write("}\n")
  })

const COLUMNS = ["uuid", "label", "url", "uri", "size", "langcode", "field", "href", "problem", "detail"] as const

function csvRow(list: string, row: Partial<UnusedFile & LinkFinding>): ReadonlyArray<string | number | null> {
  const { uncertain, mayBeUsedBy = [] } = row
  const cells = COLUMNS.map((column) => row[column] ?? null)
  return [list, ...cells, uncertain === undefined ? null : String(uncertain), mayBeUsedBy.join(" ") || null]
}

export const printAuditCsv = (pullId: number, { blindSpots }: AuditReport): Db<void> =>
  Effect.gen(function* () {
    const spots = blindSpots.map(({ kind, message }) => csvRow("blindSpots", { problem: kind, detail: message }))
    yield* write(csvOf([["list", ...COLUMNS, "uncertain", "mayBeUsedBy"], ...spots]))
    for (const list of LISTS)
      yield* eachPage(pullId, list, (page) => write(csvOf(page.map((finding) => csvRow(list, finding)))))
  })

/** `said` are the doubts that the list's heading has named for all. */
function linesOf(finding: Finding, said: ReadonlyArray<Doubt>): ReadonlyArray<string> {
  if ("href" in finding) {
    const { href, problem, detail, label, uuid, langcode, field, url } = finding
    return [
      `  ${href}  ${problem === "redirect" ? "leads to" : worded(problem)}${detail ? ` ${problem === "redirect" ? detail : `(${detail})`}` : ""}`,
      `      on ${label ?? uuid} (${langcode}, ${field})  ${url ?? ""}`,
    ]
  }
  const name =
    "uri" in finding
      ? `${(finding.size === null ? "" : size(finding.size)).padStart(9)}  ${finding.uri ?? finding.uuid}`
      : `${finding.label ?? finding.uuid}  ${finding.url ?? ""}`
  const mayBeUsedBy = finding.mayBeUsedBy.filter((doubt) => !said.includes(doubt))
  const doubt = mayBeUsedBy.length > 0 ? `: may be used by ${doubtText({ mayBeUsedBy })}` : ""
  return [`  ${name}${finding.uncertain ? `  (uncertain${doubt})` : ""}`]
}

function headingOf(list: ListName, { totals }: AuditReport): string {
  const uncertain = { unusedFiles: totals.uncertainFiles, unusedMedia: totals.uncertainMedia }[list as string] ?? 0
  if (totals[list] === 0) return `${LIST_TITLES[list]}: none found`
  const bytes = list === "unusedFiles" ? `, ${size(totals.unusedBytes)} in all` : ""
  return `${LIST_TITLES[list]}: ${number(totals[list])}${bytes}${uncertain > 0 ? `, ${number(uncertain)} uncertain` : ""}`
}

export const printAuditText = (pullId: number, report: AuditReport, doubts: ReadonlyArray<Doubt>): Db<void> =>
  Effect.gen(function* () {
    const { url, totals, blindSpots, pull, stored } = report
    yield* print(
      `Audit of ${url}: ${counted(totals.entities, "entity", "entities")}, read by pull ${pull}`,
      "",
      "What this audit could not see:",
      ...blindSpots.map(({ message }) => `  ${message}`),
    )
    if (doubts.length > 0 && totals.unusedFiles + totals.unusedMedia > 0)
      yield* print(
        "",
        `Delete nothing by this list yet. All of it may be used by ${doubtText({ mayBeUsedBy: doubts })}.`,
      )
    for (const list of LISTS) {
      yield* print("", headingOf(list, report))
      yield* eachPage(pullId, list, (page) => print(...page.flatMap((finding) => linesOf(finding, doubts))))
    }
    if (!stored) yield* print("", "The store has other content, so the audit left it as it was.")
  })
