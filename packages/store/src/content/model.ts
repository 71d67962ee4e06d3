import type { ReferenceState } from "#protocol/pull"

export interface Reference {
  readonly field: string
  readonly delta: number
  readonly via: string
  readonly uuid: string | null
  /** The target's local ID. */
  readonly id: number | null
  readonly state: ReferenceState
  /** JSON text. */
  readonly meta: string
  /** The key of the number, alias or file URI that named the target. */
  readonly locator: string | null
  readonly owned: boolean
  readonly config: boolean
  /** The entity type that it names, if it names one. */
  readonly targetType?: string | null | undefined
  /** It pins a revision of a paragraph that the store has in another, so it must stay unlinked. Not stored. */
  readonly isDisplaced?: boolean
}

export interface Translation {
  readonly langcode: string
  readonly label: string | null
  /** JSON text, as served. */
  readonly attributes: string
  readonly relationships: string
  readonly references: ReadonlyArray<Reference>
}

/** What the source served when asked in one language. */
export interface Served {
  readonly langcode: string
  readonly stamp: string | null
  readonly version: Version
}

/** How new a read was, as it is stored: the fields of `partsOfVersion`, in the order that versions are compared by. */
export type Version = ReadonlyArray<number>

/** `changed` and `sourceTime` are in seconds by the source's clock, `localTime` in milliseconds by ours. */
export const partsOfVersion = ([changed = 0, revision = 0, sourceTime = 0, localTime = 0]: Version): Readonly<
  Record<"changed" | "revision" | "sourceTime" | "localTime", number>
> => ({ changed, revision, sourceTime, localTime })

/** By the language asked for; "" is the default one. */
export type Seen = Readonly<Record<string, Served>>

/** What other remotes than an entity's own served of it, by remote ID. */
export type SeenElsewhere = Readonly<Record<string, Seen>>

/** Stands for the version of a file whose download failed, so that a push does not send the file with no body. */
export const FAILED_DOWNLOAD = "failed"
/** Stands for the version of a file whose body the source has lost, so that no working page is given that file. */
export const LOST_BODY = "lost"

export interface Body {
  readonly sha256: string
  readonly size: number
}

export interface EntityWrite {
  readonly uuid: string
  readonly type: string
  readonly entityType: string
  readonly draft: boolean
  /** A hint that saves a read: the store did not have it a moment ago. */
  readonly seemsNew?: boolean
  readonly translations: ReadonlyArray<Translation>
  /** The languages that this pull asked for. Null: no longer served. Others keep what they have. */
  readonly languages: Readonly<Record<string, Served | null>>
  /** Translations that were found unchanged, and the stored entity as it was when they were copied from it. */
  readonly copied: { readonly from: StoredEntity; readonly langcodes: ReadonlyArray<string> } | null
  readonly file: { readonly uri: string; readonly version: string; readonly body: Body | null } | null
}

export interface StoredEntity {
  readonly id: number
  readonly uuid: string
  readonly revision: number
  readonly remoteId: number
  readonly draft: boolean
  readonly removed: boolean
  readonly type: string
  readonly entityType?: string
  readonly seen: Seen
  readonly elsewhere?: SeenElsewhere | undefined
  /** The pull that made the current revision. */
  readonly revisionPull: number
  /** Another pull has written it since the pull that asks began. */
  readonly overtaken: boolean
  readonly fileVersion: string | null
  readonly body: Body | null
  readonly translations: ReadonlyArray<Translation>
}

/** The pull on whose behalf entities are saved. */
export interface Saver {
  readonly pullId: number
  readonly remoteId: number
  readonly keepRevisions: number | undefined
  /** The remotes that serve the same content in another default language. */
  readonly twins?: ReadonlyArray<number>
}

export interface Saved {
  readonly id: number
  readonly change: "created" | "updated" | "unchanged"
  readonly warnings?: ReadonlyArray<string>
}

/** In the outbox. `relinked`: references or a file body changed within a revision. */
export type ChangeKind = "created" | "updated" | "relinked" | "deleted" | "restored"
