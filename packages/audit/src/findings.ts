/** What an audit reports. It has no I/O, so the console's pages import it too. */

/** Why something that looks unused may be in use. */
export const DOUBTS = {
  unpublished: "content that this login cannot see",
  type: "a type that could not be read",
  language: "a language that could not be read",
  layout_builder: "a Layout Builder layout",
  partial: "content that could not be read",
  drafts: "a draft of a published page",
  views: "a view that lists media or files",
  configuration: "configuration or a theme",
  users: "a user's profile or a form submission",
  revisions: "a past revision",
  mentioned: "a text that names it without linking to it",
} as const

export type Doubt = keyof typeof DOUBTS

export interface AuditBlindSpot {
  readonly kind: Doubt
  readonly message: string
  /** The type or the language. */
  readonly name?: string
}

export interface Unused {
  readonly uuid: string
  readonly label: string | null
  readonly url: string | null
  readonly uncertain: boolean
  readonly mayBeUsedBy: ReadonlyArray<Doubt>
  /** The URL of a raster image that shows it. */
  readonly image: string | null
}

export interface UnusedFile extends Unused {
  readonly uri: string | null
  readonly size: number | null
}

/** A link, with the page that shows it. */
export interface LinkFinding {
  readonly uuid: string
  readonly label: string | null
  readonly url: string | null
  readonly langcode: string
  readonly field: string
  readonly href: string
  readonly problem: string
  /** The UUID of the entity that has the field: the page itself, or a paragraph or media item on it. */
  readonly holder: string
  /** Where a redirect leads, or why a link could not be checked. */
  readonly detail: string | null
}

export interface Findings {
  readonly unusedFiles: UnusedFile
  readonly unusedMedia: Unused
  readonly brokenLinks: LinkFinding
  readonly redirectedLinks: LinkFinding
  readonly unpublishedLinks: LinkFinding
  readonly uncheckedLinks: LinkFinding
}

export type ListName = keyof Findings

export const LIST_TITLES: Readonly<Record<ListName, string>> = {
  unusedFiles: "Unused files",
  unusedMedia: "Unused media",
  brokenLinks: "Broken links",
  redirectedLinks: "Links through a redirect",
  unpublishedLinks: "Links to unpublished content",
  uncheckedLinks: "Links that could not be checked",
}

export const LISTS = Object.keys(LIST_TITLES) as ReadonlyArray<ListName>

export interface Totals extends Readonly<Record<ListName, number>> {
  readonly entities: number
  /** Of the unused files, with each URI counted once. */
  readonly unusedBytes: number
  readonly uncertainFiles: number
  readonly uncertainMedia: number
}

/** An audit without its lists. */
export interface AuditReport {
  /** The ID of its pull. */
  readonly pull: string
  readonly remote: string
  readonly url: string
  readonly endedAt: string
  /** Whether its pull wrote to the store. */
  readonly stored: boolean
  readonly totals: Totals
  readonly blindSpots: ReadonlyArray<AuditBlindSpot>
}

export const doubtText = ({ mayBeUsedBy }: Pick<Unused, "mayBeUsedBy">): string =>
  mayBeUsedBy.map((doubt) => DOUBTS[doubt]).join("; ")
