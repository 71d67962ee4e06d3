/** The one reading of a URL, for finding references and for rewriting them. */
import type { Locator } from "#protocol/locator"
import { belowHostedFolder, belowPublicFolder, fileLocator, streamLocator } from "./file-paths.ts"
import { MAX_URL_CHARS } from "./limits.ts"
import { numberLocator, otherNumberIn, readRoute, type Route } from "./routes.ts"
import { decodePath, hostedFileLocator, plainHost } from "#protocol/url"
import { basePathIn, indexOf, reachablePath } from "./site-index.ts"
import type { ProcessorContext } from "./types.ts"

const SCHEME = /^([a-z][a-z0-9+.-]*):/i
const ENTITY_URI = /^(\w+)\/(\d+)(?:[?#]|$)/
const ROUTE_URI = /^entity\.(\w+)\.\w+;([^?#]*)/
/** Browsers skip tabs and line breaks, and read a backslash as a slash. */
const STARTS_WITH_HOST = /^[/\\][\t\n\r]*[/\\]/
const HAS_EXTENSION = /[^/]\.[a-z0-9]{1,8}$/i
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
  /** Where a client finds it on the source. Null for the forms that are no path. */
  readonly address: URL | null
  /** The base path that a route is written with. */
  readonly basePath?: string
}

/** The entity that a URL or a link field's URI names on this site, if any. */
export const locatorOfUrl = (written: string, context: ProcessorContext): Locator | null =>
  readUrl(written, context)?.locator ?? null

/** The second name of a link to a file host: its URL, for a bucket whose paths only look like the public folder's. */
export function hostedLocatorOfUrl(written: string, context: ProcessorContext): Locator | null {
  const address = readUrl(written, context)?.address
  return address && indexOf(context).fileHosts.has(plainHost(address.host)) ? hostedFileLocator(address) : null
}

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
  const index = indexOf(context)
  const address = URL.parse(text, index.origin)
  if (!address) return null
  const host = plainHost(address.host)
  const isOwn = index.ownHosts.has(host)
  if (!isOwn && !index.fileHosts.has(host)) return null
  const given = decodePath(address.pathname)
  // The other forms are written below the site's root, and so carry no base path of their own.
  const basePath = (form === "root" || form === "host" ? basePathIn(given, index) : undefined) ?? index.basePath
  const isInside = `${given}/`.startsWith(`${basePath}/`)
  const below = given.slice(basePath.length)
  const path = isInside ? index.basePath + below : given
  if (isOwn && path !== given) {
    const segments = address.pathname.split("/").slice(basePath.split("/").length)
    address.pathname = [encodeURI(index.basePath), ...segments].join("/")
  }
  const file = (locator: Locator | null): SiteUrl | null => locator && { form, written, locator, route: null, address }

  const { publicFilesPath } = context.site
  const folder = publicFilesPath && reachablePath(publicFilesPath, index)
  const name = (isOwn ? belowPublicFolder : belowHostedFolder)(path, index.basePath, folder)
  if (name !== null) return file(fileLocator("public", name))
  const streamed = isInside || !isOwn ? streamLocator(isInside ? below : path, isOwn) : null
  if (streamed) return file(streamed)

  const { locator, route } = readRoute(isInside ? below : path, address.search, context, index.languageOfHost.get(host))
  if (isInside && (isOwn || locator?.kind === "file")) return { form, written, locator, route, address, basePath }
  // A file host may serve the whole site, with its pages and its themes.
  if (!isOwn) return locator?.kind === "alias" && HAS_EXTENSION.test(path) ? file(hostedFileLocator(address)) : null
  // `/node/5` beside a site at `/cms` names nothing here, but would on a site at its host's root.
  const hasNumber = form !== "host" && (locator?.kind === "number" || otherNumberIn(route) !== null)
  return hasNumber ? { form, written, locator: null, route: null, address } : null
}
