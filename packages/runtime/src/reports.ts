import type { ActorState } from "#protocol/pull"
import { type Translation, withTarget } from "#store/content/model"
import type { Dependency, Standing } from "#ledger/pause"
import type { Report } from "./ledger-batches.ts"

const NEVER_SAVED: Partial<Record<ActorState, Report["state"]>> = {
  missing: "missing",
  forbidden: "forbidden",
  failed: "failed",
  skipped: "not_followed",
}

/** What an actor has to tell its dependents; null while it has neither a local ID nor a reason. */
export function reportOf({ uuid, state, entityId }: Standing): Report | null {
  if (entityId !== null) return { kind: "report", uuid, id: entityId, state: "resolved" }
  const reason = NEVER_SAVED[state]
  return reason ? { kind: "report", uuid, id: null, state: reason } : null
}

/** The reports that an actor has had, and those that it still waits for. */
export class Answers {
  readonly awaited: Set<string>
  private readonly reports = new Map<string, Report>()

  private readonly configuration: ReadonlyArray<string>

  /** Reports of configuration entities are shared through `labels`. */
  constructor(
    dependencies: ReadonlyArray<Dependency>,
    private readonly labels: Map<string, Report>,
  ) {
    this.awaited = new Set(dependencies.map(({ uuid }) => uuid))
    this.configuration = dependencies.filter(({ role }) => role === "label").map(({ uuid }) => uuid)
  }

  hear(report: Report | null): void {
    if (!report || !this.awaited.delete(report.uuid)) return
    this.reports.set(report.uuid, report)
    if (this.configuration.includes(report.uuid)) this.labels.set(report.uuid, report)
  }

  /** Takes what the ledger shows as reported. False if it lacks an actor for one of the dependencies. */
  read(standings: ReadonlyMap<string, Standing>): boolean {
    let complete = true
    for (const uuid of this.awaited) {
      const standing = standings.get(uuid)
      if (standing) this.hear(reportOf(standing))
      else complete = false
    }
    return complete
  }

  link(translation: Translation): Translation {
    if (this.reports.size === 0) return translation
    const { langcode, label, attributes, relationships } = translation
    const references = translation.references.map((reference) => {
      const report = reference.state === "pending" ? this.reports.get(reference.uuid ?? "") : undefined
      return report ? withTarget(reference, report) : reference
    })
    return { langcode, label, attributes, relationships, references }
  }
}
