import type { ProcessorContext } from "./types.ts"

/** Look-up tables for resolving links, built once for each context. */
export interface SiteIndex {
  readonly origin: string
  /** Decoded, with no trailing slash: "" for a site at the host's root. */
  readonly basePath: string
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

/** A host in comparable form. Ports 80 and 443 are dropped, since a link may use either scheme. */
export const plainHost = (host: string): string =>
  host
    .toLowerCase()
    .replace(/:(80|443)$/, "")
    .replace(/\.(?=:|$)/, "")

/** Decodes a path. Editors paste them half encoded too, so a `%` that starts no valid sequence stays as it is. */
export function decodePath(path: string): string {
  return path.replace(/(?:%[0-9a-f]{2})+/gi, (run) => {
    try {
      return decodeURIComponent(run)
    } catch {
      return run
    }
  })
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
  const types = Object.entries(site.types)
  return {
    origin: url.origin,
    basePath: decodePath(url.pathname).replace(/\/$/, ""),
    ownHosts: new Set([url.host, ...site.seenHosts, ...hosts, ...languageOfHost.keys()].map(plainHost)),
    fileHosts: new Set(fileHosts.map(plainHost)),
    languageOf,
    languageOfHost,
    typeOfBundle: new Map(types.map(([name, type]) => [`${type.entityType}/${type.bundle}`, name])),
    typeOfPath: new Map(types.map(([name, type]) => [type.path, name])),
  }
}
