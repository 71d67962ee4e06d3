import { decodePath, plainHost } from "#protocol/url"
import type { ProcessorContext } from "./types.ts"

/** Look-up tables for resolving links, built once for each context. */
export interface SiteIndex {
  readonly origin: string
  /** Decoded, with no trailing slash: "" for a site at the host's root. */
  readonly basePath: string
  /** The base paths that links may carry, the longest first: that one, and the one by which Drupal knows itself. */
  readonly basePaths: ReadonlyArray<string>
  readonly ownHosts: ReadonlySet<string>
  readonly fileHosts: ReadonlySet<string>
  /** Language codes by lower-case URL prefix. */
  readonly languageOf: ReadonlyMap<string, string>
  /** Language codes by host, for the languages that have a domain of their own. */
  readonly languageOfHost: ReadonlyMap<string, string>
  /** Resource types by `entityType/bundle`, and by the path of their collection. */
  readonly typeOfBundle: ReadonlyMap<string, string>
  readonly typeOfPath: ReadonlyMap<string, string>
}

const indexes = new WeakMap<ProcessorContext, SiteIndex>()

export function indexOf(context: ProcessorContext): SiteIndex {
  let index = indexes.get(context)
  if (!index) indexes.set(context, (index = build(context)))
  return index
}

/** The base path that a decoded path starts with, if any. */
export const basePathIn = (path: string, { basePaths }: SiteIndex): string | undefined =>
  basePaths.find((base) => `${path}/`.startsWith(`${base}/`))

/** A decoded path that Drupal wrote, as a client reaches it. The two differ below a gateway's prefix. */
export function reachablePath(path: string, index: SiteIndex): string {
  const base = basePathIn(path, index)
  return base === undefined ? path : index.basePath + path.slice(base.length)
}

function build({ site, hosts, fileHosts }: ProcessorContext): SiteIndex {
  const url = new URL(site.url)
  const languageOf = new Map<string, string>()
  for (const [code, written] of Object.entries(site.languages)) {
    const prefix = written.replaceAll("/", "").toLowerCase()
    if (prefix !== "" && (code === "" || !languageOf.has(prefix))) languageOf.set(prefix, code)
  }
  const domains = Object.entries(site.languageUrls ?? {})
  const languageOfHost = new Map(domains.map(([code, address]) => [plainHost(new URL(address).host), code]))
  const basePath = decodePath(url.pathname).replace(/\/$/, "")
  const types = Object.entries(site.types)
  return {
    origin: url.origin,
    basePath,
    basePaths: [...new Set([basePath, decodePath(site.seenBasePath ?? basePath)])].sort((a, b) => b.length - a.length),
    ownHosts: new Set([url.host, ...site.seenHosts, ...hosts, ...languageOfHost.keys()].map(plainHost)),
    fileHosts: new Set(fileHosts.map(plainHost)),
    languageOf,
    languageOfHost,
    typeOfBundle: new Map(types.map(([name, type]) => [`${type.entityType}/${type.bundle}`, name])),
    typeOfPath: new Map(types.map(([name, type]) => [type.path, name])),
  }
}
