import * as Effect from "effect/Effect"
import type { Db } from "#database/sql"
import type { Dependency } from "#ledger/pause"
import type { Report } from "#protocol/messages"
import type { LedgerBatches } from "./ledger-batches.ts"

/** The reports that an actor has heard, and those that it still waits for. */
export class Reports {
  readonly awaited: Set<string>
  readonly heard = new Map<string, Report>()
  private readonly labels: ReadonlyArray<string>

  constructor(
    dependencies: ReadonlyArray<Dependency>,
    private readonly labelReports: Map<string, Report>,
  ) {
    this.awaited = new Set(dependencies.map(({ uuid }) => uuid))
    this.labels = dependencies.filter(({ role }) => role === "label").map(({ uuid }) => uuid)
  }

  hear(report: Report | null | undefined): void {
    if (!report || !this.awaited.delete(report.uuid)) return
    this.heard.set(report.uuid, report)
    if (this.labels.includes(report.uuid)) this.labelReports.set(report.uuid, report)
  }

  /** Hears what the ledger shows as reported. False if it lacks an actor for one of these dependencies. */
  readFrom(ledger: LedgerBatches, uuids: ReadonlyArray<string> = [...this.awaited]): Db<boolean> {
    if (uuids.length === 0) return Effect.succeed(true)
    return Effect.map(ledger.reports(uuids), (reports) => {
      for (const uuid of uuids) this.hear(reports.get(uuid))
      return uuids.every((uuid) => reports.has(uuid))
    })
  }
}
