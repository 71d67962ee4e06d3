import { handleOf, type Revision } from "../model.ts"
import type { SiteOptions } from "../options.ts"
import { SimulatedSite } from "../site.ts"
import type { Handle, Ref } from "../specs.ts"
import { fieldOf, type FieldSpec } from "./field-types.ts"
import type { ModuleOptions } from "./options.ts"
import { answerModule } from "./routes.ts"
import { ModuleState } from "./state.ts"

/** A simulated site with the receiving module. It is served, read and edited as any other. */
export class SimulatedDestination extends SimulatedSite {
  /** The module's tables, which the server reads. */
  readonly state = new ModuleState(this.content)

  constructor(options: SiteOptions = {}) {
    super({ seed: "destination", logins: { users: { ferry: "ferry" } }, ...options })
    this.content.module = (request, route, caller) => answerModule(this.state, request, route, caller)
    this.content.onEdit = (entity) => void this.state.undo.journal.push({ log: "", entity })
  }

  configureModule({ limits, ...options }: ModuleOptions): this {
    const { settings } = this.state
    this.state.settings = { ...settings, ...options, limits: { ...settings.limits, ...limits } }
    return this
  }

  /** Adds a field, with its type if that is new. For a field that is there, only what `spec` names changes. */
  defineField(type: string, name: string, spec: Partial<FieldSpec>): this {
    const { schema } = this.state
    const bundle = this.content.bundle(type)
    const present = spec.type === undefined ? schema.fieldsOf(bundle).get(name) : undefined
    schema.declare(bundle, name, fieldOf({ type: "string", ...present, ...spec }))
    return this
  }

  /** Puts a type under Content Moderation. Only the state `published` is visible. */
  defineWorkflow(type: string, states: ReadonlyArray<string> = ["draft", "published"]): this {
    this.state.schema.workflows.set(type, states)
    return this.defineField(type, "moderation_state", { type: "string" })
  }

  /** As when an editor saves a draft over a published entity. It lasts until Ferry overwrites the entity. */
  addPendingRevision(ref: Ref): void {
    this.addAutoSave(ref)
    this.content.onEdit?.(this.content.get(ref))
  }

  /** As when an editor works on a page in Canvas, which keeps the changes aside and saves no entity. */
  addAutoSave(ref: Ref): void {
    this.state.pending.set(this.content.get(ref), ++this.content.version)
  }

  /** As when an editor deletes an entity while the Trash module is on. It keeps its number and its record. */
  trash(ref: Ref): void {
    this.remove(ref)
    this.state.trashed.add(this.content.get(ref))
  }

  /** Puts a push's undo log past its time. With `cron`, such logs are cleared. */
  ageUndoLog(push: string, { cron = false } = {}): void {
    this.state.undo.age(push, cron)
  }

  /** Whether the site has an entity with this UUID, hidden or not. */
  has(ref: Ref): boolean {
    return this.state.find(ref.uuid) !== undefined
  }

  /** This site's handle, with its own number, of an entity that it has. */
  copyOf(ref: Ref): Handle {
    return handleOf(this.content.get(ref))
  }

  /** Revision numbers, the oldest first. `resource(ref, { revision })` reads each. */
  revisions(ref: Ref): number[] {
    const ids: number[] = []
    for (let at: Revision | undefined = this.content.get(ref).current; at; at = at.previous) ids.push(at.id)
    return ids.reverse()
  }

  /** The entities that a push saved as drafts, and none has completed. */
  drafts(): Handle[] {
    return [...this.content.byUuid.values()]
      .filter((each) => !each.removed && this.state.records.get(each)?.draft)
      .map(handleOf)
  }
}
