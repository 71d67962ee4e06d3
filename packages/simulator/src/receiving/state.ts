import type { SaveResult } from "#protocol/module-api"
import type { Content } from "../content.ts"
import type { Entity } from "../model.ts"
import { DEFAULT_MODULE, type ModuleSettings } from "./options.ts"
import { Schema } from "./schema.ts"
import { UndoTables } from "./undo/tables.ts"

export type Saved = Extract<SaveResult, { status: "saved" }>
export type Change = Saved["change"]

/** The names of the fields that Ferry sent, by language. */
export type Sent = Readonly<Record<string, ReadonlyArray<string>>>

/** What the module notes of an entity that it saved or found equal. */
export interface WriteRecord {
  readonly digest: string
  /** False for a draft, and where an alias was taken. */
  readonly complete: boolean
  readonly fingerprint: string
  /** The value of each field that was sent, by UUID, language and name. Without it, an edit counts for every field. */
  readonly texts?: Readonly<Record<string, string | null>> | undefined
  readonly lacks?: ReadonlyArray<string> | undefined
  readonly sent: Sent
  readonly parts: ReadonlyArray<{ readonly uuid: string; readonly sent: Sent }>
  /** The aliases that Ferry wrote, by language. */
  readonly aliases: Entity["aliases"]
  readonly push: string
  /** What that push was answered. */
  readonly result: Saved
  readonly draft: boolean
  /** False if Ferry has only ever found the entity equal. */
  readonly written: boolean
  /** Ferry has unpublished it, and not saved it since. */
  readonly unpublished?: boolean
  /** For a file: the URI that was asked for, its body's hash, and whether Ferry put that body there. */
  readonly file?: { readonly askedUri: string; readonly sha256: string | null; readonly written: boolean }
}

/** The module's tables. An entity that is deleted and made anew is another object, and so has no record. */
export class ModuleState {
  settings: ModuleSettings = DEFAULT_MODULE
  readonly schema: Schema
  readonly records = new WeakMap<Entity, WriteRecord>()
  /** Entities with unpublished changes, in a newer revision or an auto-save of Canvas, and the number of the latest. */
  readonly pending = new WeakMap<Entity, number>()
  /** Entities that an editor has deleted while the Trash module is on. They are removed, and can come back. */
  readonly trashed = new WeakSet<Entity>()
  readonly undo = new UndoTables()
  /** What has arrived of each body, by its hash. */
  readonly uploads = new Map<string, { chunks: Buffer[]; received: number; whole: boolean }>()

  /** For each hash, the file that was last recorded with that body. */
  readonly filesByHash = new Map<string, Entity>()

  constructor(readonly content: Content) {
    this.schema = new Schema(content)
  }

  find(uuid: string): Entity | undefined {
    const entity = this.content.byUuid.get(uuid)
    return entity?.removed ? undefined : entity
  }

  findConfig(entityType: string, machineName: string): Entity | undefined {
    const bundle = this.content.bundles.get(`${entityType}--${entityType}`)
    return bundle?.kind.config
      ? bundle.entities.find(({ current }) => current.translations[0].label === machineName)
      : undefined
  }

  isWritable(entityType: string): boolean {
    return (
      entityType !== "user" && entityType !== "path_alias" && (this.settings.allowedTypes?.includes(entityType) ?? true)
    )
  }
}

/** Fails one entity. */
export class SaveFailure extends Error {
  constructor(
    readonly code: "needs_body" | "stale" | "refused" | "invalid" | "error",
    message: string,
  ) {
    super(message)
  }
}

/** Refuses a whole request. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    readonly code: "login" | "permission" | "csrf" | "maintenance" | "protocol" | "too_large" | "invalid",
    message: string,
  ) {
    super(message)
  }
}
