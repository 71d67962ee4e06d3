import type { Json, JsonObject } from "#protocol/json"
import type { ReferenceState } from "#protocol/pull"

/** Why a reference does not bring its target's fields. The last are the states of a reference in the store. */
export type Unresolved =
  "depth" | "cycle" | "size" | "unpublished" | "private" | "config" | Exclude<ReferenceState, "resolved">

/** An entity in one language, with what it refers to nested in it. A document has this shape at every level. */
export interface ResolvedEntity {
  /** The local ID. Null where the store lacks the entity. */
  readonly id: number | null
  readonly uuid: string | null
  readonly type: string | null
  readonly langcode: string | null
  readonly label: string | null
  /** Of its page, or of its file for a file or a media item. */
  readonly url: string | null
  /** Attributes and reference fields, by the names that the site serves. Empty where it is `unresolved`. */
  readonly fields: Readonly<Record<string, Json | ResolvedEntity | ReadonlyArray<ResolvedEntity> | undefined>>
  /** What the reference to it says, such as an image's `alt`. */
  readonly meta?: JsonObject
  /** What its texts embed and its block fields place, by UUID. */
  readonly embeds?: Readonly<Record<string, ResolvedEntity>>
  /** For a stored body. `name` is its path below the URL and the folder of the files. */
  readonly file?: { readonly name: string; readonly sha256: string; readonly size: number }
  /** Each link that could not be rewritten, and why. */
  readonly warnings?: ReadonlyArray<string>
  readonly unresolved?: Unresolved
}

export interface IteratedDocument extends ResolvedEntity {
  /** Continues after this entity. On all but the last of its translations, it continues with this entity. */
  readonly cursor: string
}
