import { accessDenied, escapeHtml, htmlReply, notFound, type Reply } from "./http.ts"
import { isVisible, viewOf, type Entity } from "./model.ts"
import { languagePath, parseLanguage } from "./options.ts"
import type { Scope } from "./scope.ts"
import { isValues } from "./values.ts"

/** Pages that are no entity's. */
const PLAIN_PAGES: ReadonlyMap<string, string> = new Map([
  ["", "node"],
  ["/node", "node"],
  ["/search", "search"],
  ["/contact", "contact"],
  ["/user/login", "user/login"],
])

function entityAt({ content, langcode }: Scope, path: string): Entity | undefined {
  const aliased = content.byAlias.get(`${langcode} ${path}`) ?? content.byAlias.get(`und ${path}`)
  if (aliased) return aliased.removed ? undefined : aliased
  const [, route, id] = /^\/(.+)\/(\d+)$/.exec(path) ?? []
  const bundle = route ? [...content.bundles.values()].find((each) => each.kind.route === route) : undefined
  return bundle && content.byNumber(bundle.entityType, Number(id))
}

/** The address of each translation, for an entity that has several. */
function alternatesOf({ settings, origin }: Scope, entity: Entity, system: string): string {
  const langcodes = settings.languages
    .map((entry) => parseLanguage(entry).langcode)
    .filter((langcode) => viewOf(entity, langcode).translation.langcode === langcode)
  if (langcodes.length < 2) return ""
  return langcodes
    .map((langcode) => {
      const root = (settings.languageOrigins[langcode] ?? origin) + settings.basePath + languagePath(settings, langcode)
      const href = root + encodeURI(entity.aliases?.[langcode] ?? `/${system}`)
      return `<link rel="alternate" hreflang="${langcode}" href="${escapeHtml(href)}" />`
    })
    .join("")
}

/** `path` is what follows the base path and the language prefix. */
export function answerPage(scope: Scope, path: string): Reply {
  const { settings, langcode } = scope
  const prefix = languagePath(settings, langcode)
  const drupalSettings = (currentPath: string): string => {
    const pathPrefix = prefix && `${prefix.slice(1)}/`
    const json = JSON.stringify({
      path: { baseUrl: `${settings.basePath}/`, pathPrefix, currentPath, currentLanguage: langcode },
    })
    const script = `<script type="application/json" data-drupal-selector="drupal-settings-json">${json.replaceAll("/", "\\/")}</script>`
    return settings.currentPath ? script : ""
  }
  const entity = entityAt(scope, path)
  if (!entity) {
    const plain = PLAIN_PAGES.get(path)
    return plain ? htmlReply(200, "Welcome", "", drupalSettings(plain)) : notFound()
  }
  if (!isVisible(entity, scope.member)) return accessDenied()
  const { entityType, kind } = entity.bundle
  const system = `${kind.route ?? entityType}/${entity.id}`
  const root = scope.origin + settings.basePath + prefix
  const canonical = `<link rel="canonical" href="${escapeHtml(root + encodeURI(entity.aliases?.[langcode] ?? `/${system}`))}" />`
  const shortlink =
    entityType === "node" && settings.shortlinks ? `<link rel="shortlink" href="${root}/${system}" />` : ""
  const { label, attributes } = viewOf(entity, langcode).translation
  const body =
    isValues(attributes.body) && typeof attributes.body.processed === "string" ? attributes.body.processed : ""
  return htmlReply(
    200,
    label,
    alternatesOf(scope, entity, system) + canonical + shortlink,
    body + drupalSettings(system),
  )
}
