import type { ContentSurvey, FoundLanguages } from "./survey.ts"

export interface ResourceType {
  readonly entityType: string
  readonly bundle: string
  /** The collection's path below the API root, such as `/node/article`. */
  readonly path: string
  /** Public field names by internal name, where the site renames any. */
  readonly fields?: Readonly<Record<string, string>>
}

export interface Channel {
  readonly id: string
  readonly label: string
  /** The resource type that it lists. */
  readonly type: string
  /** Its language: a key of `Site.languages`. */
  readonly language: string
  /** The channel's own query string, without `?`. */
  readonly query: string
}

/** What a remote has, learned once at the start of a pull and kept with it. Plain JSON, with no secret. */
export interface Site {
  /** The remote's address with its base path, and no trailing slash. */
  readonly url: string
  /** The path of JSON:API below the base path and language prefix, such as `/jsonapi`. */
  readonly apiPrefix: string
  /** URL prefixes by language code. The key "" is the default language; its prefix is mostly "". */
  readonly languages: Readonly<Record<string, string>>
  /** Addresses like `url` by language code, for the languages that have a domain of their own. Their prefix is "". */
  readonly languageUrls?: Readonly<Record<string, string>>
  /** By resource type, such as `node--article`. */
  readonly types: Readonly<Record<string, ResourceType>>
  /** Null where the site has no Entity Share server. */
  readonly channels: ReadonlyArray<Channel> | null
  /** The decoded URL path of `public://`, from the host's root and with a trailing slash; null if no file shows it. */
  readonly publicFilesPath: string | null
  /** Hosts (with port) that the site's own links carry besides that of `url`, as behind a proxy. */
  readonly seenHosts: ReadonlyArray<string>
  /** The base path by which Drupal knows itself, where that is not the one of `url`, as behind a gateway. */
  readonly seenBasePath?: string
  readonly loggedIn: boolean
  /** Only in a pull with `all`. */
  readonly content?: ContentSurvey
  /** Only in a pull of all languages. Those that can be read are in `languages` too. */
  readonly foundLanguages?: FoundLanguages
  /** By our clock, in milliseconds since 1970. */
  readonly learnedAt?: number
}

export const entityTypeOf = (site: Site, type: string): string =>
  (Object.hasOwn(site.types, type) ? site.types[type]?.entityType : undefined) ?? type.split("--")[0] ?? type

/** The name under which a resource type serves an internal field. */
export const publicField = (site: Site, type: string, field: string): string =>
  site.types[type]?.fields?.[field] ?? field
