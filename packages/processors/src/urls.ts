/** The one reading of a URL, for finding references and for rewriting them. */
import type { Locator } from "#protocol/locator"
import { belowHostedFolder, belowPublicFolder, fileLocator } from "./file-paths.ts"
import { MAX_URL_CHARS } from "./limits.ts"
import { numberLocator, otherNumberIn, readRoute, type Route } from "./routes.ts"
import { decodePath, indexOf, plainHost } from "./site-index.ts"
import type { ProcessorContext } from "./types.ts"

const SCHEME = /^([a-z][a-z0-9+.-]*):/i
const ENTITY_URI = /^(\w+)\/(\d+)(?:[?#]|$)/
const ROUTE_URI = /^entity\.(\w+)\.\w+;([^?#]*)/
/** Browsers skip tabs and line breaks, and read a backslash as a slash. */
const STARTS_WITH_HOST = /^[/\\][\t\n\r]*[/\\]/
export const STEPS_UP = /^(?:\.\.?\/)*/

/** `stream` is `public://a`, `relative` is `a`, `root` is `/a`, and `host` is `//host/a` with or without a scheme. */
export type UrlForm = "entity" | "route" | "stream" | "internal" | "base" | "relative" | "root" | "host"

/** A URL, or a link field's URI, that leads to the site itself. */
export interface SiteUrl {
  readonly form: UrlForm
  /** As written, with any space around it. */
  readonly written: string
  /** The entity that it names. Null for the front page, `/user`, a theme's file and the like. */
  readonly locator: Locator | null
  /** Null for what is not Drupal's to route: public files, paths outside the base path, and forms that are no path. */
  readonly route: Route | null
  /** Where a browser would go. Null for the forms that are no path. */
  readonly address: URL | null
}

/** The entity that a URL or a link field's URI names on this site, if any. */
export const locatorOfUrl = (written: string, context: ProcessorContext): Locator | null =>
  readUrl(written, context)?.locator ?? null

/** Null for a URL that is not the site's own. Pure: it asks the site nothing. */
export function readUrl(written: string, context: ProcessorContext): SiteUrl | null {
  if (written.length > MAX_URL_CHARS) return null
  const text = written.trim()
  const scheme = SCHEME.exec(text)?.[1]?.toLowerCase()
  const rest = scheme === undefined ? text : text.slice(scheme.length + 1)
  const naming = (form: UrlForm, locator: Locator | null): SiteUrl | null =>
    locator && { form, written, locator, route: null, address: null }
  const belowSiteRoot = (form: UrlForm, relative: string): SiteUrl | null =>
    onHost(form, written, `${context.site.url}/${relative}`, context)
  switch (scheme) {
    case "entity": {
      const match = ENTITY_URI.exec(rest)
      return match && naming(scheme, numberLocator(match[1]!, match[2]!))
    }
    case "route": {
      const match = ROUTE_URI.exec(rest)
      return match && naming(scheme, numberLocator(match[1]!, new URLSearchParams(match[2]).get(match[1]!) ?? ""))
    }
    case "internal":
    case "base":
      return rest.startsWith("//") ? null : belowSiteRoot(scheme, rest.replace(/^\//, ""))
    case "public":
    case "private":
      return rest.startsWith("//") ? naming("stream", fileLocator(scheme, rest.slice(2))) : null
    case "http":
    case "https":
      return onHost("host", written, text, context)
    case undefined:
      if (/^[/\\]/.test(text)) return onHost(STARTS_WITH_HOST.test(text) ? "host" : "root", written, text, context)
      // An entity shows on many pages, so a relative link has no one base. Editors mean the site's root, unless they
      // left the scheme off another site's address or an e-mail address.
      return /^www\.|^[^/?#]*@/i.test(text) ? null : belowSiteRoot("relative", text.replace(STEPS_UP, ""))
    default:
      return null
  }
}

function onHost(form: UrlForm, written: string, text: string, context: ProcessorContext): SiteUrl | null {
  const { origin, basePath, ownHosts, fileHosts, languageOfHost } = indexOf(context)
  const address = URL.parse(text, origin)
  if (!address) return null
  const host = plainHost(address.host)
  const isOwn = ownHosts.has(host)
  if (!isOwn && !fileHosts.has(host)) return null
  const path = decodePath(address.pathname)
  const file = (isOwn ? belowPublicFolder : belowHostedFolder)(path, basePath, context.site.publicFilesPath)
  if (file !== null) {
    const locator = fileLocator("public", file)
    return locator && { form, written, locator, route: null, address }
  }
  if (!`${path}/`.startsWith(`${basePath}/`)) {
    // `/node/5` beside a site at `/cms` names nothing here, but would on a site at its host's root.
    const { locator, route } = readRoute(path, "", context)
    const hasNumber = form !== "host" && (locator?.kind === "number" || otherNumberIn(route) !== null)
    return hasNumber ? { form, written, locator: null, route: null, address } : null
  }
  const { locator, route } = readRoute(path.slice(basePath.length), address.search, context, languageOfHost.get(host))
  return isOwn || locator?.kind === "file" ? { form, written, locator, route, address } : null
}
