import type { Alias } from "#protocol/module-api"
import type { Entity } from "../model.ts"
import { parseLanguage } from "../options.ts"
import { isValues } from "../values.ts"
import type { Incoming } from "./incoming.ts"
import { isRedirected } from "./redirects.ts"
import { type ModuleState, SaveFailure } from "./state.ts"

/** Whether an alias leads to another page, whose alias Ferry did not write. */
const leadsToOwnPage = (state: ModuleState, { alias, langcode }: Alias, asker: Entity | undefined): boolean =>
  [langcode, "und"].some((each) => {
    const holder = state.content.byAlias.get(`${each} ${alias}`)
    if (!holder || holder.removed || holder === asker) return false
    return state.records.get(holder)?.aliases?.[each] !== alias
  })

export const isTaken = (state: ModuleState, wish: Alias, asker: Entity | undefined): boolean =>
  leadsToOwnPage(state, wish, asker) ||
  (asker?.aliases?.[wish.langcode] !== wish.alias && isRedirected(state, wish, asker))

/** Refuses a redirect that would hide one of the site's own pages from visitors. */
export function checkRedirect(state: ModuleState, { bundle, existing, translations: [sent] }: Incoming): void {
  const [from, old] = [
    sent?.values.get("redirect_source"),
    existing?.current.translations[0].attributes.redirect_source,
  ]
  if (bundle.entityType !== "redirect" || !sent || !isValues(from) || (isValues(old) && old.path === from.path)) return
  const alias = `/${String(from.path)}`
  const langcodes = state.content.settings.languages.map((entry) => parseLanguage(entry).langcode)
  if (
    (sent.langcode === "und" ? langcodes : [sent.langcode]).some((langcode) =>
      leadsToOwnPage(state, { alias, langcode }, undefined),
    )
  )
    throw new SaveFailure("refused", `The site has a page of its own at ${alias}, which this redirect would hide.`)
}
