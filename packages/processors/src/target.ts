import type { Locator } from "#protocol/locator"

/** What a reference points at. */
export type Target =
  | Locator
  /** `type` is a resource type, or an entity type where the bundle is not known. */
  | { readonly kind: "uuid"; readonly uuid: string; readonly type: string | null }
  /** A configuration entity: kept as a reference, never imported. */
  | { readonly kind: "config"; readonly uuid: string; readonly type: string }
  /** The source says that the target is deleted. */
  | { readonly kind: "missing" }

export type UuidTarget = Extract<Target, { kind: "uuid" }>
