import type { Target } from "./target.ts"

/** The site that links are rewritten for. */
export interface LinkDestination {
  readonly remote: string
  /** With its base path, and no trailing slash. */
  readonly url: string
  /** URL prefixes by language code, "" where there is none. */
  readonly languages: Readonly<Record<string, string>>
  /** The URL of `public://`, with a trailing slash. From the host's root, or absolute. */
  readonly publicFilesUrl: string
  readonly imageStyles: ReadonlyArray<string>
}

/** Where an entity is on the destination. */
export interface Placement {
  readonly uuid: string
  readonly entityType: string
  readonly id: number
  /** Its page below the destination's address, such as `/node/7`, if its type has pages. */
  readonly path: string | null
  /** For a file. It can differ from the source's. */
  readonly fileUri: string | null
  /** Its aliases that lead to another page on the destination. */
  readonly takenAliases: ReadonlyArray<string>
  /** The address that was asked for is not its own there: it is a redirect, or an alias that is not pushed. */
  readonly isIndirect?: boolean
}

/** What the `rewrite` stage is told. */
export interface Links {
  readonly destination: LinkDestination
  /** `absent`: the destination does not have it. `page`: it is a page of the source that is no entity, such as a view. */
  readonly find: (target: Target) => Placement | "absent" | "page"
}
