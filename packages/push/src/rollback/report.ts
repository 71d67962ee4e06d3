import * as Effect from "effect/Effect"
import type { Db } from "#database/sql"
import type { Run } from "#ledger/runs"
import type { Outcome, Row, Worksheet } from "./worksheet.ts"

const PAGE = 1000

/** In a dry run, what would be. Paragraphs are not counted apart from their hosts. */
export interface RollbackSummary {
  readonly push: string
  readonly remote: string
  readonly dryRun: boolean
  readonly deleted: number
  readonly restored: number
  readonly left: number
  readonly alreadyUndone: number
}

export interface RolledBack extends Omit<Row, "rank" | "outcome"> {
  readonly outcome: "deleted" | "restored" | "left"
}

type Pages = (visit: (entities: ReadonlyArray<RolledBack>) => Effect.Effect<void>) => Db<void>

export interface Report {
  readonly summary: RollbackSummary
  /** The entities that were deleted or restored. */
  readonly undone: Pages
  readonly left: Pages
}

const outcomeOf = ({ outcome, action }: Pick<Row, "outcome" | "action">): RolledBack["outcome"] =>
  outcome === "left" ? outcome : action === "created" ? "deleted" : "restored"

const pagesOf =
  (sheet: Worksheet, outcome: Outcome): Pages =>
  (visit) =>
    Effect.gen(function* () {
      for (
        let rows = yield* sheet.page(outcome, Number.MAX_SAFE_INTEGER, PAGE);
        rows.length > 0;
        rows = yield* sheet.page(outcome, rows.at(-1)!.rank, PAGE)
      )
        yield* visit(rows.map(({ rank, ...row }) => ({ ...row, outcome: outcomeOf(row) })))
    })

export const reportOf = (push: Run, dryRun: boolean, sheet: Worksheet): Db<Report> =>
  Effect.map(sheet.counts, (groups) => {
    const counts = { deleted: 0, restored: 0, left: 0, alreadyUndone: 0 }
    for (const group of groups) counts[group.outcome === "earlier" ? "alreadyUndone" : outcomeOf(group)] += group.count
    return {
      summary: { push: push.name, remote: push.remote, dryRun, ...counts },
      undone: pagesOf(sheet, dryRun ? "open" : "undone"),
      left: pagesOf(sheet, "left"),
    }
  })
