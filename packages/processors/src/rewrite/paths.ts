/** Writes a page or a file of the destination in the form that a URL of the source had. */
import { storable } from "#protocol/text"
import type { LinkDestination } from "../rewrite-types.ts"
import { PRIVATE_FILES, type Route } from "../routes.ts"
import { decodePath } from "#protocol/url"
import { type SiteUrl, STEPS_UP } from "../urls.ts"
import type { Job } from "./job.ts"

export const NO_ROUTE: Route = { script: "", prefix: "", path: "/" }

/** A URL as written, less its query, its fragment and any space around it. A file URI has neither of the two. */
export const headOf = ({ form, written }: SiteUrl): string =>
  form === "stream" ? written.trim() : written.trim().split(/[?#]/, 1)[0]!

/** As Drupal encodes a path. What it gives is safe in a `srcset` and in CSS too. */
export const encodePath = (path: string): string =>
  encodeURIComponent(storable(path))
    .replace(/[!'()*]/g, (char) => `%${char.charCodeAt(0).toString(16).toUpperCase()}`)
    .replaceAll("%2F", "/")

/** A decoded path as the end of `head` spells it, or else encoded. */
function spelled(path: string, head: string): string {
  const end = head.split("/").slice(-path.split("/").length).join("/")
  return decodePath(end) === path && !/[\\\t\n\r]/.test(end) ? end : encodePath(path)
}

/** The destination's prefix for the language that a prefix of the source stands for. Null if it lacks the language. */
export function prefixFor(written: string, { context: { site }, links: { destination } }: Job): string | null {
  const prefix = written.toLowerCase()
  const isIt = (other: string): boolean => other.replaceAll("/", "").toLowerCase() === prefix
  const hasDomain = (code: string): boolean => Object.hasOwn(site.languageUrls ?? {}, code)
  const known = Object.entries(site.languages).find(
    ([code, other]) => code !== "" && !hasDomain(code) && isIt(other),
  )?.[0]
  // A pull knows only the prefixes that it needs. Any other is most likely a language's code.
  const code = known ?? prefix
  const own = Object.hasOwn(destination.languages, code) ? destination.languages[code] : undefined
  if (own !== undefined) return isIt(own) ? written : own
  return prefix === "" || (known === undefined && Object.values(destination.languages).some(isIt)) ? written : null
}

/** The head of a URL that leads to this route on the destination. `route.prefix` is the destination's already. */
export function routeHead(url: SiteUrl, route: Route, { links: { destination } }: Job): string {
  const head = headOf(url)
  const { origin, basePath } = addressOf(destination)
  const sameStart = url.form === "root" ? decodePath(basePath) === url.basePath : url.form !== "host"
  if (sameStart && route.prefix === url.route?.prefix && route.path === url.route.path) return head
  const slash = head.endsWith("/") ? "/" : ""
  const path = route.path === "/" ? "" : `/${spelled(route.path.slice(1), slash ? head.slice(0, -1) : head)}`
  const prefix = route.prefix === "" ? "" : `/${encodePath(route.prefix)}`
  return inForm(url, origin, `${basePath}${route.script}${prefix}${path}${slash}` || "/", destination)
}

/** The head of a URL that leads to this file on the destination. Null for a scheme whose URLs are not known. */
export function fileHead(url: SiteUrl, uri: string, job: Job): string | null {
  if (url.form === "stream") return uri
  const [, scheme, name] = /^(public|private):\/\/(.+)$/s.exec(uri) ?? []
  if (name === undefined) return null
  if (scheme === "private") {
    const { script, prefix } = url.route ?? NO_ROUTE
    const there = prefix === "" ? "" : (prefixFor(prefix, job) ?? "")
    return routeHead(url, { script, prefix: there, path: `${PRIVATE_FILES}/${name}` }, job)
  }
  const { destination } = job.links
  const { filesOrigin, filesPath } = addressOf(destination)
  return inForm(url, filesOrigin, filesPath + spelled(name, headOf(url)), destination)
}

/** `path` is from the host's root. Where the URL's form cannot reach it, the result is absolute. */
function inForm(url: SiteUrl, origin: string, path: string, destination: LinkDestination): string {
  const head = headOf(url)
  const site = addressOf(destination)
  if (url.form === "host" && head.startsWith("//")) return origin.slice(origin.indexOf("//")) + path
  if (url.form === "host" || origin !== site.origin) return origin + path
  if (url.form === "root") return path
  if (!`${path}/`.startsWith(`${site.basePath}/`)) return origin + path
  const below = path.slice(site.basePath.length + 1)
  if (url.form !== "relative") return /^\w+:\/?/.exec(head)![0] + below
  // With nothing before it, a first segment such as `a:b` would be read as a scheme, and none as the page itself.
  return (STEPS_UP.exec(head)![0] || (/^(?:$|\s|www\.|[^/]*[:@])/i.test(below) ? "./" : "")) + below
}

interface Address {
  readonly origin: string
  /** Encoded, with no trailing slash. */
  readonly basePath: string
  readonly filesOrigin: string
  readonly filesPath: string
}

const addresses = new WeakMap<LinkDestination, Address>()

function addressOf(destination: LinkDestination): Address {
  let address = addresses.get(destination)
  if (!address) {
    const site = new URL(destination.url)
    const files = new URL(destination.publicFilesUrl, site)
    const basePath = site.pathname.replace(/\/$/, "")
    address = { origin: site.origin, basePath, filesOrigin: files.origin, filesPath: files.pathname }
    addresses.set(destination, address)
  }
  return address
}
