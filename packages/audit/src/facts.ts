import { describe } from "#drupal/read/describe"
import { attribute, own, property, textOf } from "#drupal/read/fields"
import { apiRoot, encode, languageRoot } from "#drupal/urls"
import type { Resource } from "#protocol/resource"
import { entityTypeOf, type Site } from "#protocol/site"

/** One translation, as a report shows it. */
export interface Shown {
  readonly langcode: string
  readonly label: string | null
  readonly url: string | null
  readonly isPublished: boolean
}

/** What an audit keeps of an entity. */
export interface Facts {
  /** The default translation comes first. */
  readonly translations: readonly [Shown, ...Array<Shown>]
  readonly file?: { readonly uri: string; readonly url: string; readonly size: number | null }
  /** The UUID of a media item's thumbnail. */
  readonly thumbnail?: string | undefined
}

/** Drupal's own paths, by entity type. */
export const PAGE_PATHS: Readonly<Record<string, string>> = {
  node: "/node/{id}",
  taxonomy_term: "/taxonomy/term/{id}",
  media: "/media/{id}/edit",
  comment: "/comment/{id}",
  canvas_page: "/page/{id}",
  block_content: "/admin/content/block/{id}",
  menu_link_content: "/admin/structure/menu/item/{id}/edit",
}

export const rootOf = (site: Site, langcode: string): string =>
  languageRoot(site, Object.hasOwn(site.languages, langcode) ? langcode : "")

/** An entity's page, a file's body or, for a type with no known page, its JSON. */
function urlOf(site: Site, resource: Resource, langcode: string): string | null {
  const { file, number } = describe(site, resource, "")
  if (file) return file.url
  const entityType = entityTypeOf(site, resource.type)
  // Most sites give a media item no page but its form.
  const alias = entityType === "media" ? null : textOf(property(attribute(site, resource, "path"), "alias"))
  if (alias?.startsWith("/")) return rootOf(site, langcode) + alias.split("/").map(encode).join("/")
  const path = own(PAGE_PATHS, entityType)
  if (path && number) return rootOf(site, langcode) + path.replace("{id}", number)
  const collection = own(site.types, resource.type)?.path
  return collection ? `${apiRoot(site, "")}${collection}/${encode(resource.id)}` : null
}

export const shownOf = (site: Site, resource: Resource, langcode: string, label: string | null): Shown => ({
  langcode,
  label,
  url: urlOf(site, resource, langcode),
  isPublished: attribute(site, resource, "status") !== false && attribute(site, resource, "enabled") !== false,
})

export const shownIn = ({ translations }: Facts, langcode: string): Shown =>
  translations.find((one) => one.langcode === langcode) ?? translations[0]
