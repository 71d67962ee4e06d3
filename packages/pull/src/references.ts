import type { Note } from "#ledger/notes"
import type { Dependency } from "#ledger/pause"
import type { FoundReference } from "#processors/types"
import { stringifyJson } from "#protocol/json"
import type { Locator } from "#protocol/locator"
import type { Report } from "#protocol/messages"
import type { ReferenceState } from "#protocol/pull"
import { printable, shorten, storable } from "#protocol/text"
import { withTarget } from "#store/content/link"
import type { Reference } from "#store/content/model"
import type { Follows } from "./follow.ts"
import { type LinkTarget, writtenLink } from "./link-targets.ts"
import { isLocator, locatorKey } from "./locators.ts"
import { type DisplacedPins, displacement } from "./pins.ts"

const MAX_NOTES = 100

const describeLocator = (locator: Locator): string =>
  locator.kind === "number"
    ? `${locator.entityType} ${locator.number}`
    : locator.kind === "alias"
      ? locator.path
      : locator.uri

/** What keeps a reference from being linked to the wrong one of two things with one UUID. */
export interface TargetRules {
  readonly displaced: DisplacedPins
  /** Null for a type that the site does not have. */
  readonly entityTypeOf: (type: string | null) => string | null
}

/** Turns what the processors found into reference rows, and collects what the entity depends on. */
export class ReferenceCollector {
  /** By UUID. */
  readonly dependencies = new Map<string, Dependency>()
  private readonly noted = new Map<string, Note>()

  constructor(
    private readonly rules: Follows,
    private readonly atLastLevel: boolean,
    private readonly labelReports: ReadonlyMap<string, Report>,
    private readonly links: ReadonlyMap<FoundReference, LinkTarget>,
    private readonly targets: TargetRules,
  ) {}

  get notes(): ReadonlyArray<Note> {
    return [...this.noted.values()]
  }

  /** A followed reference stays `pending` until its target reports. Null for a link to a page that is no entity. */
  add(found: FoundReference, langcode: string): Reference | null {
    const { field, delta, via, target } = found
    const { name, redirect } = this.links.get(found) ?? {}
    const row = (state: ReferenceState, uuid: string | null, type: string | null = null): Reference => ({
      field: storable(field),
      delta,
      via,
      uuid,
      id: null,
      state,
      meta: stringifyJson(redirect === undefined ? (found.meta ?? {}) : { ...found.meta, redirect }),
      locator: isLocator(target) ? locatorKey(target) : null,
      owned: found.owned === true,
      config: target.kind === "config",
      targetType: target.kind === "config" ? null : this.targets.entityTypeOf(type),
    })
    const toEntity = (uuid: string, type: string | null): Reference =>
      row(this.follow(found, storable(uuid), type) ? "pending" : "not_followed", storable(uuid), type)

    if (target.kind === "config") {
      // Thousands of entities point at one type, so its report is shared and needs no edge of each.
      const uuid = storable(target.uuid)
      const report = this.follows(found, target.type) ? this.labelReports.get(uuid) : undefined
      return report ? withTarget(row(report.state, uuid), report) : toEntity(uuid, target.type)
    }
    if (target.kind === "uuid") {
      const warning = found.owned && displacement(this.targets.displaced, target.uuid, found.meta)
      if (!warning) return toEntity(target.uuid, target.type)
      this.note("warning", `${field} ${warning}`)
      return { ...row("failed", storable(target.uuid)), isDisplaced: true }
    }
    if (target.kind === "missing") {
      this.note("warning", `${field}[${delta}] points at an entity that the source has deleted`)
      return row("missing", null)
    }
    if (typeof name === "object" && name.uuid) return toEntity(name.uuid, name.answer)
    // A destination lacks the redirect, so a push has to know of it.
    if (typeof name === "object" && name.answer === "page") return redirect ? row("not_followed", null) : null
    const link = `${field} (${langcode}) links to ${shorten(printable(writtenLink(found) ?? describeLocator(target)), 300)}`
    const way = redirect ? `${link}, and through a redirect to ${shorten(redirect, 300)}` : link
    if (typeof name === "string") {
      this.note("failure", `${way}, which could not be looked up: ${name}`)
      return row("failed", null)
    }
    this.note("warning", `${way}, which the source does not show`)
    return row("pending", null)
  }

  private follows({ via, owned, target }: FoundReference, type: string | null): boolean {
    return (
      owned === true ||
      (!this.atLastLevel && this.rules(via, type) && (target.kind !== "config" || this.rules("config", null)))
    )
  }

  private follow(found: FoundReference, uuid: string, type: string | null): boolean {
    if (!this.follows(found, type)) return false
    const { field, via, owned, target } = found
    const role = owned ? "part" : target.kind === "config" ? "label" : "dependency"
    if (!this.dependencies.has(uuid) || owned) this.dependencies.set(uuid, { uuid, type, field, via, role })
    return true
  }

  private note(level: Note["level"], message: string): void {
    if (this.noted.size < MAX_NOTES || (level === "failure" && this.noted.size < 2 * MAX_NOTES))
      this.noted.set(message, { level, message })
  }
}
