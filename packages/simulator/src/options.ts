export interface OAuthOptions {
  /** Secrets by client ID. Null for a public client, which can use the password grant only. */
  readonly clients: Readonly<Record<string, string | null>>
  /** Default `/oauth/token`. */
  readonly tokenPath?: string

  /** An access token stops working after this many requests: expiry without waiting. */
  readonly expiresAfterUses?: number
}

export interface LoginOptions {
  /** Passwords by user name, for basic, cookie and OAuth2 password logins. */
  readonly users?: Readonly<Record<string, string>>
  /** A fixed token, accepted as `Authorization: Bearer …`. */
  readonly bearer?: string
  readonly header?: { readonly name: string; readonly value: string }
  readonly oauth?: OAuthOptions
}

/** How the site is set up. All of it can change while it is served, through `site.configure`. */
export interface Settings {
  /** Sites with the same seed give the same UUID to the same entity type and number. */
  readonly seed: number | string
  /** The first number of each entity type. */
  readonly firstId: number
  /** The first is the default. `de=deutsch` where the prefix differs. Translating adds a language by itself. */
  readonly languages: ReadonlyArray<string>
  /** Origins by langcode, for languages that have a domain and no prefix. `startLanguageDomain` sets them. */
  readonly languageOrigins: Readonly<Record<string, string>>
  /** Links in the default language carry its prefix too. */
  readonly prefixDefaultLanguage: boolean
  /** The index under `/de` links to routes without a prefix. */
  readonly unprefixedIndexLinks: boolean
  /** Such as `/cms`. */
  readonly basePath: string
  /** The origin that links carry in place of the one asked, as behind a proxy: `http://backend.invalid:8080`. */
  readonly linkOrigin: string | null
  readonly apiPrefix: string
  /** Public names by resource type. The path follows from the name unless it is given. */
  readonly renameTypes: Readonly<Record<string, string | { readonly name: string; readonly path: string }>>
  /** Public field names by resource type, entity type or `*`. Null hides the field. */
  readonly renameFields: Readonly<Record<string, Readonly<Record<string, string | null>>>>
  /** Links are strings, not `{ href }`. */
  readonly plainLinks: boolean
  readonly jsonApiVersion: "1.0" | "1.1"
  readonly jsonApi: boolean
  readonly entityShare: boolean
  /** Entity Share's field enhancers rewrite links, embeds and block fields. */
  readonly enhancers: boolean
  /** Every listing serves its first page, with a `next` link, whatever offset or number range is asked. */
  readonly samePageForever: boolean
  /** The most entities in a page. */
  readonly pageSize: number
  /** Entity types or resource types for which any filter finds nothing. */
  readonly unfilterable: ReadonlyArray<string>
  /** Resource types that the index lists but whose collection answers with this status. */
  readonly brokenCollections: Readonly<Record<string, number>>
  /** Who may read a revision that is not the newest. */
  readonly oldRevisions: "readable" | "members" | "refused"

  /** HTML pages name their system path in `drupalSettings`. */
  readonly currentPath: boolean
  /** A node's HTML page has a shortlink. */
  readonly shortlinks: boolean
  readonly publicFolder: string
  /** The origin in public files' URLs. `startCdn` sets it. */
  readonly fileOrigin: string | null
  /** File answers honour Range and If-Range. */
  readonly ranges: boolean
  /** File answers carry ETag and Last-Modified. */
  readonly etags: boolean
  /** Members-only private files accept no login but the cookie. */
  readonly privateFilesNeedCookie: boolean
  /** Pages and private files answer 403 to Basic and to the key header, whatever they would show a visitor. */
  readonly apiOnlyLogins: boolean
  readonly logins: LoginOptions
  /** All but public files answers 503, logins too. */
  readonly maintenance: boolean
}

export type SiteOptions = Partial<Settings>

export const DEFAULT_SETTINGS: Settings = {
  seed: 1,
  firstId: 1,
  languages: ["en"],
  languageOrigins: {},
  prefixDefaultLanguage: false,
  unprefixedIndexLinks: false,
  basePath: "",
  linkOrigin: null,
  apiPrefix: "/jsonapi",
  renameTypes: {},
  renameFields: {},
  plainLinks: false,
  jsonApiVersion: "1.0",
  jsonApi: true,
  entityShare: true,
  enhancers: false,
  samePageForever: false,
  pageSize: 50,
  unfilterable: ["paragraph", "user"],
  brokenCollections: { "contact_message--feedback": 405, "search_task--search_task": 500 },
  oldRevisions: "readable",

  currentPath: true,
  shortlinks: true,
  publicFolder: "/sites/default/files",
  fileOrigin: null,
  ranges: true,
  etags: true,
  privateFilesNeedCookie: false,
  apiOnlyLogins: true,
  logins: {},
  maintenance: false,
}

export interface Language {
  readonly langcode: string
  readonly prefix: string
}

export function parseLanguage(entry: string): Language {
  const [langcode = entry, prefix = langcode] = entry.split("=")
  return { langcode, prefix }
}

export const defaultLangcode = (settings: Settings): string => parseLanguage(settings.languages[0] ?? "en").langcode

/** The start of a path in a language: `/de`, or nothing. */
export function languagePath(settings: Settings, langcode: string): string {
  if (Object.hasOwn(settings.languageOrigins, langcode)) return ""
  if (langcode === defaultLangcode(settings) && !settings.prefixDefaultLanguage) return ""
  const language = settings.languages.map(parseLanguage).find((each) => each.langcode === langcode)
  return language ? `/${language.prefix}` : ""
}
