import { type Locator, MAX_LOCATOR_CHARS } from "#protocol/locator"
import { fileLocator } from "./file-paths.ts"
import { indexOf } from "./site-index.ts"
import type { ProcessorContext } from "./types.ts"

/** What looks like a language prefix. Any counts before Drupal's own routes, as a client may not see the real list. */
const LANGUAGE_LIKE = /^\/[a-z]{2,3}(?:-[a-z0-9]{1,8}){0,3}(?=\/)/i
/** An entity's system path. `/edit` counts because that is a media item's only page on most sites. */
const ENTITY_PAGE = /^\/(node|media|comment|taxonomy\/term)\/(\d+)(?:\/(?:edit|download|latest|feed))?$/i
/** An entity's other pages, which are no references. Most paths below `/media/2024` are aliases. */
const OTHER_PAGE =
  /^\/(node|user|taxonomy\/term|(?:media|comment)(?=\/\d+\/(?:delete|revisions|translations|approve)\b))\/(\d+)(?=\/|$)/i
export const PRIVATE_FILES = "/system/files"
const NOT_CONTENT =
  /^\/(?:user|admin|node|system|batch|cron|entity_share|(?:media|comment)\/(?:add|reply|oembed))(?:\/|$)/i
/** A static file of Drupal's. It needs an extension: `/profiles/ada` and `/themes/health` are likely aliases. */
const ASSET = /^\/(?:core|modules|themes|profiles|libraries|sites|vendor)\/.*\.[a-z][a-z0-9]{0,7}$/i
const ROOT_FILE = /^\/(?:favicon\.ico|robots\.txt|rss\.xml|sitemap\.xml|(?:update|install|cron)\.php)$/i

type NumberLocator = Extract<Locator, { kind: "number" }>

/** A decoded path below the site's base path, in its parts. */
export interface Route {
  /** `/index.php`, or "". */
  readonly script: string
  /** The language prefix with no slashes, or "". */
  readonly prefix: string
  /** The language whose own domain the URL is on. */
  readonly domainLanguage?: string | undefined
  /** With a leading slash and no trailing one. */
  readonly path: string
}

export function numberLocator(entityType: string, digits: string): NumberLocator | null {
  const number = /^0*([1-9]\d{0,18})$/.exec(digits)?.[1]
  return number !== undefined && /^\w{1,64}$/.test(entityType) ? { kind: "number", entityType, number } : null
}

const pageLocator = ([, folder, digits]: RegExpExecArray): NumberLocator | null =>
  numberLocator(folder!.toLowerCase().replace("/", "_"), digits!)

/** The route, with a first segment that looks like a language taken for its prefix. */
export function guessPrefix(route: Route): Route {
  const like = route.prefix === "" ? LANGUAGE_LIKE.exec(route.path)?.[0] : undefined
  return like === undefined ? route : { ...route, prefix: like.slice(1), path: route.path.slice(like.length) }
}

/** What Drupal serves at a decoded path below the site's base path. */
export function readRoute(
  written: string,
  query: string,
  context: ProcessorContext,
  domainLanguage?: string,
): { readonly route: Route; readonly locator: Locator | null } {
  const script = /^\/index\.php(?=\/|$)/.exec(written)?.[0] ?? ""
  const segments = written
    .slice(script.length)
    .split("/")
    .filter((segment) => segment !== "")
  const language = indexOf(context).languageOf.get(segments[0]?.toLowerCase() ?? "")
  const prefix = language === undefined ? "" : segments.shift()!
  const route = { script, prefix, domainLanguage, path: `/${segments.join("/")}` }

  const guessed = guessPrefix(route)
  const page = ENTITY_PAGE.exec(guessed.path)
  if (page) return { route: guessed, locator: pageLocator(page) }
  if (`${guessed.path}/`.startsWith(`${PRIVATE_FILES}/`)) {
    const name = guessed.path.slice(PRIVATE_FILES.length + 1) || (new URLSearchParams(query).get("file") ?? "")
    return { route: guessed, locator: fileLocator("private", name) }
  }
  const { path } = route
  return {
    route,
    locator: mayBeAlias(path, context) ? { kind: "alias", language: language ?? domainLanguage ?? "", path } : null,
  }
}

function mayBeAlias(path: string, { site }: ProcessorContext): boolean {
  if (path === "/" || path.length > MAX_LOCATOR_CHARS || path.includes("\0")) return false
  if (NOT_CONTENT.test(path) || ASSET.test(path) || ROOT_FILE.test(path)) return false
  return !`${path}/`.startsWith(`${site.apiPrefix}/`)
}

/**
 * The number in one of Drupal's own routes that is no reference, such as `/node/5/revisions`. It is `unknown` where the
 * route holds a number that cannot be carried to another site, such as a revision's.
 */
export function otherNumberIn(route: Route): NumberLocator | "unknown" | null {
  const { path } = guessPrefix(route)
  const numbers = path.match(/\/\d+(?=\/|$)/g)?.length ?? 0
  const page = OTHER_PAGE.exec(path)
  if (page) return numbers === 1 ? pageLocator(page) : "unknown"
  return numbers > 0 && NOT_CONTENT.test(path) ? "unknown" : null
}
