import * as Effect from "effect/Effect"
import type { FoundReference, Target } from "#processors/types"
import { stringifyJson } from "#protocol/json"
import { keyOf, type Locator, MAX_LOCATOR_CHARS } from "#protocol/locator"
import type { ReferenceState } from "#protocol/pull"
import { storable } from "#protocol/text"
import { type Reference, withTarget } from "#store/content/model"
import type { Name } from "./sql/names.ts"
import type { Note } from "#ledger/notes"
import type { Dependency } from "#ledger/pause"
import type { Db } from "#database/sql"
import type { Turn } from "#runtime/turn"

const MAX_NOTES = 100

const isLocator = (target: Target): target is Locator =>
  target.kind === "number" || target.kind === "alias" || target.kind === "file"

const locatorKey = (locator: Locator): string => storable(keyOf(locator).slice(0, MAX_LOCATOR_CHARS))

const describeLocator = (locator: Locator): string =>
  locator.kind === "number"
    ? `${locator.entityType} ${locator.number}`
    : locator.kind === "alias"
      ? locator.path
      : locator.uri

/** What the locators mean in this pull. Where the source could not say, the answer is its error's message. */
export const resolveLocators = (
  turn: Turn,
  found: ReadonlyArray<FoundReference>,
): Db<ReadonlyMap<string, Name | string>> =>
  Effect.gen(function* () {
    const locators = new Map(
      found.flatMap(({ target }) => (isLocator(target) ? [[locatorKey(target), target] as const] : [])),
    )
    const names = new Map<string, Name | string>()
    if (locators.size === 0) return names
    const known = yield* turn.job.names([...locators.keys()])
    const unknown = [...locators].filter(([key, locator]) => {
      const name = known.get(key) ?? (key === keyOf(locator) ? undefined : { key, uuid: null, answer: "unknown" })
      if (name) names.set(key, name)
      return !name
    })
    const look = ([key, locator]: [string, Locator]): Db<unknown> =>
      turn.job.locate(locator).pipe(
        Effect.catchTag("SourceError", ({ message }) => Effect.succeed(message)),
        Effect.map((name) => names.set(key, name)),
      )
    if (unknown.length > 0) yield* Effect.forEach(unknown, look, { concurrency: 200, discard: true })
    return names
  })

/** Turns what the processors found into reference rows, and collects what the entity depends on. */
export class ReferenceBook {
  /** By UUID. */
  readonly dependencies = new Map<string, Dependency>()
  private readonly noted = new Map<string, Note>()
  private readonly atLastLevel: boolean

  constructor(
    private readonly turn: Turn,
    private readonly names: ReadonlyMap<string, Name | string>,
  ) {
    this.atLastLevel = turn.actor.depth >= (turn.job.pull.options.depth ?? Infinity)
  }

  get notes(): ReadonlyArray<Note> {
    return [...this.noted.values()]
  }

  /** A followed reference stays `pending` until its target reports. Null for a link to a page that is no entity. */
  enter(found: FoundReference): Reference | null {
    const { field, delta, via, target } = found
    const row = (state: ReferenceState, uuid: string | null): Reference => ({
      field: storable(field),
      delta,
      via,
      uuid,
      id: null,
      state,
      meta: stringifyJson(found.meta ?? {}),
      locator: isLocator(target) ? locatorKey(target) : null,
      owned: found.owned === true,
      config: target.kind === "config",
    })
    const toEntity = (uuid: string, type: string | null): Reference =>
      row(this.follow(found, storable(uuid), type) ? "pending" : "not_followed", storable(uuid))

    if (target.kind === "config") {
      // Thousands of entities point at one type, so its report is shared and needs no edge of each.
      const uuid = storable(target.uuid)
      const report = this.follows(found, target.type) ? this.turn.job.labels.get(uuid) : undefined
      return report ? withTarget(row(report.state, uuid), report) : toEntity(uuid, target.type)
    }
    if (target.kind === "uuid") return toEntity(target.uuid, target.type)
    if (target.kind === "missing") {
      this.note("warning", `${field}[${delta}] points at an entity that the source has deleted`)
      return row("missing", null)
    }
    const name = this.names.get(locatorKey(target))
    if (typeof name === "string") {
      this.note("failure", `${field} links to ${describeLocator(target)}, which could not be looked up: ${name}`)
      return row("failed", null)
    }
    if (name?.uuid) return toEntity(name.uuid, name.answer)
    if (name?.answer === "page") return null
    this.note("warning", `${field} links to ${describeLocator(target)}, which the source does not show`)
    return row("pending", null)
  }

  private follows({ via, owned, target }: FoundReference, type: string | null): boolean {
    const { follows } = this.turn.job
    return (
      owned === true ||
      (!this.atLastLevel && follows(via, type) && (target.kind !== "config" || follows("config", null)))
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
