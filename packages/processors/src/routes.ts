import { type Locator, MAX_LOCATOR_CHARS } from "#protocol/locator"
import { fileLocator } from "./file-paths.ts"
import { indexOf } from "./site-index.ts"
import type { ProcessorContext } from "./types.ts"

/** What looks like a language prefix. Any counts before Drupal's own routes, as a client may not see the real list. */
const LANGUAGE_LIKE = /^\/[a-z]{2,3}(?:-[a-z0-9]{1,8}){0,3}(?=\/)/i
/** An entity's system path. `/edit` counts because that is a media item's only page on most sites. */
const ENTITY_PAGE = /^\/(node|media|comment|taxonomy\/term)\/(\d+)(?:\/(?:edit|download|latest|feed))?$/i
const PRIVATE_FILES = "/system/files"
const NOT_CONTENT =
  /^\/(?:user|admin|node|system|batch|cron|entity_share|(?:media|comment)\/(?:add|reply|oembed))(?:\/|$)/i
/** A static file of Drupal's. It needs an extension: `/profiles/ada` and `/themes/health` are likely aliases. */
const ASSET = /^\/(?:core|modules|themes|profiles|libraries|sites|vendor)\/.*\.[a-z][a-z0-9]{0,7}$/i
const ROOT_FILE = /^\/(?:favicon\.ico|robots\.txt|rss\.xml|sitemap\.xml|(?:update|install|cron)\.php)$/i

export function numberLocator(entityType: string, digits: string): Locator | null {
  const number = /^0*([1-9]\d{0,18})$/.exec(digits)?.[1]
  return number !== undefined && /^\w{1,64}$/.test(entityType) ? { kind: "number", entityType, number } : null
}

/** What Drupal serves at a decoded path below the site's base path. */
export function locatorOfRoute(written: string, query: string, context: ProcessorContext): Locator | null {
  const whole = written.replace(/^\/index\.php(?=\/|$)/, "")
  const segments = whole.split("/").filter((segment) => segment !== "")
  const language = indexOf(context).languageOf.get(segments[0]?.toLowerCase() ?? "")
  const path = `/${segments.slice(language === undefined ? 0 : 1).join("/")}`
  const route = language === undefined ? path.replace(LANGUAGE_LIKE, "") : path

  const page = ENTITY_PAGE.exec(route)
  if (page) return numberLocator(page[1]!.toLowerCase().replace("/", "_"), page[2]!)
  if (route.startsWith(`${PRIVATE_FILES}/`)) return fileLocator("private", route.slice(PRIVATE_FILES.length + 1))
  if (route === PRIVATE_FILES) return fileLocator("private", new URLSearchParams(query).get("file") ?? "")

  if (path === "/" || path.length > MAX_LOCATOR_CHARS || path.includes("\0")) return null
  if (NOT_CONTENT.test(path) || ASSET.test(path) || ROOT_FILE.test(path)) return null
  if (`${path}/`.startsWith(`${context.site.apiPrefix}/`)) return null
  return { kind: "alias", language: language ?? "", path }
}
