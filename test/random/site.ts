/** What the random test needs of a site, be it simulated or live. */
import type { Account } from "../conformance/site.ts"

export const STORY = "node--story"
/** Notices are moderated, so they can have a pending draft. */
export const NOTICE = "node--notice"
export const TAG = "taxonomy_term--tags"
export const PICTURE = "media--image"
export const FILE = "file--file"
export const REDIRECT = "redirect--redirect"

export interface Translation {
  readonly published: boolean
  /** For a redirect, the path that it starts from. */
  readonly label: string
  readonly body: string | null
  /** Null also where the alias leads to another page. */
  readonly alias: string | null
}

/** An entity's default revision, as read past Ferry. */
export interface Entity {
  readonly uuid: string
  readonly type: string
  /** Differs after each save of an entity that has revisions. */
  readonly revision: number
  /** The latest of its translations' times. */
  readonly changed: number
  readonly translations: Readonly<Record<string, Translation>>
  /** The UUIDs in each reference field, with null for a target that is gone. A redirect's field is `to`. */
  readonly links: Readonly<Record<string, ReadonlyArray<string | null>>>
  /** The text of each paragraph by its UUID, in the revision that the entity holds. */
  readonly paragraphs: Readonly<Record<string, string>>
  /** The title of its pending draft. */
  readonly draft: string | null
  /** The hash is null where the body is missing. */
  readonly file: { readonly url: string; readonly sha256: string | null } | null
}

/** All of a site's content by UUID. Paragraphs are within their hosts. */
export type Content = ReadonlyMap<string, Entity>

/** One save by an editor. It adds the entity or translation if need be, and changes only what it names. */
export interface Edit {
  readonly uuid: string
  readonly type: string
  readonly langcode?: string
  readonly label?: string
  readonly body?: string
  readonly alias?: string
  /** Without `langcode`, this holds for all translations. */
  readonly published?: boolean
  readonly links?: Readonly<Record<string, ReadonlyArray<string>>>
  /** New paragraphs, and new revisions of held ones, as texts by UUID. */
  readonly paragraphs?: Readonly<Record<string, string>>
  /** Saves a draft with this title over the published revision. */
  readonly draft?: string
  readonly uri?: string
  /** A file's body in base64. Null loses the body. */
  readonly bytes?: string | null
}

export interface EditedSite {
  readonly url: string
  /** May read unpublished content, and push. */
  readonly account: Account
  /** Whether editors can add redirects. */
  readonly hasRedirects: boolean
  /** Whether a visitor is denied an unpublished translation of a published page. */
  readonly hidesTranslations: boolean
  readonly read: () => Promise<Content>
  readonly save: (edit: Edit) => Promise<unknown>
  /** Deletes an entity, or with `langcode` one translation. */
  readonly remove: (entity: Pick<Edit, "uuid" | "type" | "langcode">) => Promise<unknown>
}

/** Two sites with the same model and no content. */
export interface SitePair {
  readonly source: EditedSite
  readonly destination: EditedSite
}
