import { type Locator, MAX_LOCATOR_CHARS } from "#protocol/locator"
import type { Resource } from "#protocol/resource"
import { entityTypeOf, type Site } from "#protocol/site"
import { decodePath, hostedFileLocator } from "#protocol/url"
import { attribute, changedOf, integerOf, labelOf, numberOf, property, textOf } from "./fields.ts"
import { encode, rebase } from "../urls.ts"

export interface FileBody {
  readonly uri: string
  /** Absolute, and on the remote unless the site keeps the file on another host. */
  readonly url: string
  readonly size: number | null
  /** Changes whenever the body may have. */
  readonly version: string
}

export interface Description {
  readonly label: string | null
  readonly locators: ReadonlyArray<Locator>
  readonly file: FileBody | null
  /** The source's own ID. */
  readonly number: string | null
}

/** A file's URL as Drupal usually builds it, for a site that serves `uri` without its `url`. */
export function usualUrl(site: Site, uri: string): string | null {
  const [, scheme, path = ""] = /^(public|private):\/\/(.*)$/s.exec(uri) ?? []
  if (!scheme) return /^https?:\/\//.test(uri) ? uri : null
  const folder = scheme === "private" ? "/system/files/" : (site.publicFilesPath ?? "/sites/default/files/")
  return (folder + path).split("/").map(encode).join("/")
}

function fileOf(site: Site, resource: Resource): FileBody | null {
  if (entityTypeOf(site, resource.type) !== "file") return null
  const field = attribute(site, resource, "uri")
  const uri = textOf(property(field, "value") ?? field)
  if (uri === null) return null
  const href = textOf(property(field, "url")) || usualUrl(site, uri)
  const url = href && rebase(site, href)
  if (!url) return null
  const size = integerOf(attribute(site, resource, "filesize"))
  return { uri, url, size, version: JSON.stringify([uri, size, changedOf(site, resource)]) }
}

function aliasOf(site: Site, resource: Resource, language: string): string | null {
  const path = attribute(site, resource, "path")
  const alias = textOf(property(path, "alias"))
  // An untranslated entity comes with the alias of its own language, which here may be another page's.
  const langcode = textOf(property(path, "langcode")) ?? "und"
  const holdsHere = language === "" || [language.toLowerCase(), "und", "zxx"].includes(langcode.toLowerCase())
  return holdsHere && alias?.startsWith("/") && alias.length <= MAX_LOCATOR_CHARS ? alias : null
}

/** The name that links give a file on another host, unless they tell its URI, as those into the public folder do. */
function hostedNameOf(site: Site, { uri, url }: FileBody): Locator | null {
  if (url.startsWith(`${site.url}/`)) return null
  const address = new URL(url)
  const usual = `${site.publicFilesPath}${uri.slice("public://".length)}`
  return uri.startsWith("public://") && decodePath(address.pathname) === usual ? null : hostedFileLocator(address)
}

/** What a document, full or sparse, says of its entity. `language` is the one that it was asked in. */
export function describe(site: Site, resource: Resource, language: string): Description {
  const number = numberOf(site, resource)
  const alias = aliasOf(site, resource, language)
  const file = fileOf(site, resource)
  const locators: Array<Locator> = []
  if (number !== null) locators.push({ kind: "number", entityType: entityTypeOf(site, resource.type), number })
  if (alias !== null) locators.push({ kind: "alias", language, path: alias })
  if (file && file.uri.length <= MAX_LOCATOR_CHARS) locators.push({ kind: "file", uri: file.uri })
  const hosted = file && hostedNameOf(site, file)
  if (hosted) locators.unshift(hosted)
  return { label: labelOf(site, resource), locators, file, number }
}
