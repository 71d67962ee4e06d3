/** Which translation a reader gets, whether it may be shown, and its URL. */
import { own } from "#drupal/read/fields"
import { encodePath } from "#processors/rewrite/paths"
import type { Site } from "#protocol/site"
import type { Unresolved } from "./model.ts"
import type { Delivery } from "./options.ts"
import type { Outline, OutlineTranslation } from "./outlines.ts"

const PAGE_FOLDERS = new Map([
  ["node", "node"],
  ["taxonomy_term", "taxonomy/term"],
  ["canvas_page", "page"],
])

export const visibleIn = ({ translations }: Outline, { unpublished }: Delivery): ReadonlyArray<OutlineTranslation> =>
  translations.filter(({ isPublished }) => isPublished || unpublished)

/** The translation for a reader of a language, or the reason why there is none. */
export function translationFor(outline: Outline, lang: string, delivery: Delivery): OutlineTranslation | Unresolved {
  if (outline.removed) return outline.removed
  if (outline.file?.isPrivate && !delivery.private) return "private"
  const visible = visibleIn(outline, delivery)
  return visible.find(({ langcode }) => langcode === lang) ?? visible[0] ?? "unpublished"
}

/** With a leading slash, or empty. A language with a domain of its own gets its code, as all share one base URL. */
export function prefixOf(site: Site, langcode: string, isDefault: boolean): string {
  const known = own(site.languageUrls, langcode) === undefined ? own(site.languages, langcode) : langcode
  const prefix = (known ?? (isDefault ? (site.languages[""] ?? "") : langcode)).replaceAll("/", "")
  return prefix === "" ? "" : `/${prefix}`
}

/** The decoded path of a translation's page, with its prefix. Null for an entity that is no page. */
export function pathOf(outline: Outline, { langcode, alias }: OutlineTranslation): string | null {
  const { entityType, number, source, defaultLangcode = langcode } = outline
  if (entityType === "user" || entityType === "media" || entityType === "file" || outline.isPart) return null
  const folder = PAGE_FOLDERS.get(entityType)
  const path = alias ?? (folder === undefined ? null : `/${folder}/${number ?? outline.uuid}`)
  return path && prefixOf(source.site, langcode, langcode === defaultLangcode) + path
}

export const pageUrl = (path: string, { baseUrl }: Delivery): string => baseUrl + encodePath(path)

/** A file whose body is not stored stays on the source. */
export const fileUrl = ({ body, sourceUrl }: NonNullable<Outline["file"]>, { filesUrl }: Delivery): string | null =>
  body ? `${filesUrl}/${encodePath(body.name)}` : sourceUrl
