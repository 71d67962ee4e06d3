import type { Alias } from "#protocol/module-api"
import type { Entity } from "../model.ts"
import { isValues } from "../values.ts"
import { isEdited } from "./compare.ts"
import type { ModuleState } from "./state.ts"

/** Whether the site has a redirect of its own from an alias to anywhere but the page that asks for the alias. */
export function isRedirected(state: ModuleState, { alias, langcode }: Alias, asker: Entity | undefined): boolean {
  const own = asker && [
    `entity:${asker.bundle.entityType}/${asker.id}`,
    `internal:/${asker.bundle.kind.route}/${asker.id}`,
  ]
  return (state.content.bundles.get("redirect--redirect")?.entities ?? []).some((redirect) => {
    const { attributes, langcode: language } = redirect.current.translations[0]
    const { redirect_source: from, redirect_redirect: to } = attributes
    const record = state.records.get(redirect)
    return (
      isValues(from) &&
      `/${String(from.path)}`.toLowerCase() === alias.toLowerCase() &&
      (language === langcode || [language, langcode].includes("und")) &&
      !(isValues(to) && own?.includes(String(to.uri))) &&
      (!record?.written || isEdited(state, redirect, record))
    )
  })
}

/** Whether an alias leads to another page, whose alias Ferry did not write, or the site redirects from it. */
export function isTaken(state: ModuleState, { alias, langcode }: Alias, asker: Entity | undefined): boolean {
  if (asker?.aliases?.[langcode] !== alias && isRedirected(state, { alias, langcode }, asker)) return true
  return [langcode, "und"].some((each) => {
    const holder = state.content.byAlias.get(`${each} ${alias}`)
    if (!holder || holder.removed || holder === asker) return false
    return state.records.get(holder)?.aliases?.[each] !== alias
  })
}
