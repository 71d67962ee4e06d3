import type { Locator } from "#protocol/locator"
import { belowHostedFolder, belowPublicFolder, fileLocator } from "./file-paths.ts"
import { MAX_URL_CHARS } from "./limits.ts"
import { locatorOfRoute, numberLocator } from "./routes.ts"
import { decodePath, indexOf, plainHost } from "./site-index.ts"
import type { ProcessorContext } from "./types.ts"

const SCHEME = /^([a-z][a-z0-9+.-]*):/i
const ENTITY_URI = /^(\w+)\/(\d+)(?:[?#]|$)/
const ROUTE_URI = /^entity\.(\w+)\.\w+;([^?#]*)/

/** The entity that a URL or a link field's URI names on this site, if any. Pure: it asks the site nothing. */
export function locatorOfUrl(url: string, context: ProcessorContext): Locator | null {
  if (url.length > MAX_URL_CHARS) return null
  const text = url.trim()
  const scheme = SCHEME.exec(text)?.[1]?.toLowerCase()
  const rest = scheme === undefined ? text : text.slice(scheme.length + 1)
  switch (scheme) {
    case "entity": {
      const match = ENTITY_URI.exec(rest)
      return match && numberLocator(match[1]!, match[2]!)
    }
    case "route": {
      const match = ROUTE_URI.exec(rest)
      return match && numberLocator(match[1]!, new URLSearchParams(match[2]).get(match[1]!) ?? "")
    }
    case "internal":
    case "base":
      return rest.startsWith("//") ? null : belowSiteRoot(rest.replace(/^\//, ""), context)
    case "public":
    case "private":
      return rest.startsWith("//") ? fileLocator(scheme, rest.slice(2)) : null
    case "http":
    case "https":
      return onHost(text, context)
    case undefined:
      if (/^[/\\]/.test(text)) return onHost(text, context)
      // An entity shows on many pages, so a relative link has no one base. Editors mean the site's root, unless they
      // left the scheme off another site's address or an e-mail address.
      return /^www\.|^[^/?#]*@/i.test(text) ? null : belowSiteRoot(text.replace(/^(?:\.\.?\/)+/, ""), context)
    default:
      return null
  }
}

function belowSiteRoot(relative: string, context: ProcessorContext): Locator | null {
  return onHost(`${context.site.url}/${relative}`, context)
}

function onHost(text: string, context: ProcessorContext): Locator | null {
  const { origin, basePath, ownHosts, fileHosts } = indexOf(context)
  const url = URL.parse(text, origin)
  if (!url) return null
  const host = plainHost(url.host)
  const isOwn = ownHosts.has(host)
  if (!isOwn && !fileHosts.has(host)) return null
  const path = decodePath(url.pathname)
  const file = (isOwn ? belowPublicFolder : belowHostedFolder)(path, basePath, context.site.publicFilesPath)
  if (file !== null) return fileLocator("public", file)
  if (!path.startsWith(`${basePath}/`)) return null
  const locator = locatorOfRoute(path.slice(basePath.length), url.search, context)
  return isOwn || locator?.kind === "file" ? locator : null
}
