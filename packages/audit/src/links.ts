/** The links of one translation, with the addresses at which the site is asked for each. */
import { own } from "#drupal/read/fields"
import { eachItem } from "#processors/fields"
import { walkTexts } from "#processors/text-walk"
import type { Entity, ProcessorContext } from "#processors/types"
import { readUrl, type SiteUrl } from "#processors/urls"
import type { Reference } from "#store/content/model"
import { PAGE_PATHS, rootOf } from "./facts.ts"

export interface Link {
  readonly langcode: string
  readonly field: string
  /** As written. Null for a file field or an embed, which lead to their target's body. */
  readonly href: string | null
  /** The UUID of the entity that it leads to. */
  readonly target: string | null
  /** Drupal finds the target by its UUID or number, and writes the URL itself. */
  readonly isNamed: boolean
  /** It is broken if the site has nothing at any of these. */
  readonly urls: ReadonlyArray<string>
  /** A browser reads it from the page that shows it. */
  readonly isRelative: boolean
  /** Where the pull saw it redirect to. */
  readonly redirect?: string | undefined
}

/** A path that a web server answers by itself. Drupal's other routes are not asked for, as a request can start work. */
const STATIC_FILE = /\.(?!php$)[a-z][a-z0-9]{0,7}$/i

function urlsOf(url: SiteUrl | null, langcode: string, { site }: ProcessorContext): ReadonlyArray<string> {
  if (!url) return []
  const { form, locator, address } = url
  if (!address) {
    const path = locator?.kind === "number" ? own(PAGE_PATHS, locator.entityType) : undefined
    return path && locator?.kind === "number" ? [rootOf(site, langcode) + path.replace("{id}", locator.number)] : []
  }
  // Drupal reads the alias of an `internal:` URI in the language of the page that shows it.
  const isInLanguage = form === "internal" && locator?.kind === "alias" && address.href.startsWith(`${site.url}/`)
  return isInLanguage ? [address.href, rootOf(site, langcode) + address.href.slice(site.url.length)] : [address.href]
}

function linkOf(url: SiteUrl | null, at: Pick<Link, "langcode" | "field" | "href">, context: ProcessorContext): Link {
  const urls = urlsOf(url, at.langcode, context)
  return { ...at, target: null, isNamed: false, urls, isRelative: url?.form === "relative" }
}

function ofReference(reference: Reference, langcode: string, context: ProcessorContext): Link | null {
  const { field, uuid: target, locator, via } = reference
  const meta = JSON.parse(reference.meta) as Readonly<Record<string, unknown>>
  const written = via === "relationship" ? undefined : (meta.href ?? meta.uri)
  const href = typeof written === "string" ? written : null
  if (reference.config || reference.owned || (href === null && target === null)) return null
  const url = href === null ? null : readUrl(href, context)
  return {
    ...linkOf(url, { langcode, field, href }, context),
    target,
    isNamed: locator === null || !url?.address,
    redirect: href !== null && typeof meta.redirect === "string" ? meta.redirect : undefined,
  }
}

/** Links to files that can have no entity, as in a theme or another site's folder. They are no references. */
function plainFileLinks(entity: Entity, context: ProcessorContext): ReadonlyArray<Link> {
  const links: Array<Link> = []
  eachItem(entity, (item, field) => {
    const add = (url: SiteUrl | null): void => {
      if (url?.address && (url.locator?.kind === "file" || STATIC_FILE.test(url.address.pathname)))
        links.push(linkOf(url, { langcode: entity.langcode, field, href: url.written }, context))
    }
    if (typeof item.uri === "string") add(readUrl(item.uri, context))
    walkTexts(item, field, context, ({ urls }) => {
      for (const { url, isNamed, isGuess } of urls) if (!isNamed && !isGuess) add(url)
      return undefined
    })
  })
  return links
}

/** Each link once for each field. A file counts once, under its own field rather than as a thumbnail. */
export function linksOf(
  entity: Entity,
  references: ReadonlyArray<Reference>,
  context: ProcessorContext,
): ReadonlyArray<Link> {
  const links = new Map<string, Link>()
  const found = references.flatMap((reference) => ofReference(reference, entity.langcode, context) ?? [])
  for (const link of found.concat(entity.entityType === "file" ? [] : plainFileLinks(entity, context))) {
    const key = link.href === null ? `${link.target}` : `${link.field} ${link.href}`
    if (!links.has(key) || links.get(key)?.field === "thumbnail") links.set(key, link)
  }
  return [...links.values()]
}
