/** The redirects that are the site's own: those that Ferry did not write, or that were edited since. */
import type { Alias } from "#protocol/module-api"
import type { Entity } from "../model.ts"
import { isValues } from "../values.ts"
import { isEdited } from "./compare.ts"
import type { ModuleState } from "./state.ts"

/** The forms in which a link or a redirect can lead to an entity. */
export const urisOf = ({ bundle, id }: Entity): string[] => [
  `entity:${bundle.entityType}/${id}`,
  `internal:/${bundle.kind.route}/${id}`,
]

const ownRedirects = (state: ModuleState): Entity[] =>
  (state.content.bundles.get("redirect--redirect")?.entities ?? []).filter((redirect) => {
    const record = state.records.get(redirect)
    return !record?.written || isEdited(state, redirect, record)
  })

function leadsTo({ current }: Entity, page: Entity): boolean {
  const to = current.translations[0].attributes.redirect_redirect
  return isValues(to) && urisOf(page).includes(String(to.uri))
}

export const ownRedirectsTo = (state: ModuleState, page: Entity): Entity[] =>
  ownRedirects(state).filter((redirect) => leadsTo(redirect, page))

/** Whether the site redirects from an alias to anywhere but the page that asks for the alias. */
export const isRedirected = (state: ModuleState, { alias, langcode }: Alias, asker: Entity | undefined): boolean =>
  ownRedirects(state).some((redirect) => {
    const { attributes, langcode: language } = redirect.current.translations[0]
    const from = attributes.redirect_source
    return (
      isValues(from) &&
      `/${String(from.path)}`.toLowerCase() === alias.toLowerCase() &&
      (language === langcode || [language, langcode].includes("und")) &&
      !(asker && leadsTo(redirect, asker))
    )
  })
