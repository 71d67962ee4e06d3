import { parseBody } from "#drupal/read/document"
import { textOf } from "#drupal/read/fields"
import type { Locator } from "#protocol/locator"
import type { DocumentReference } from "#store/content/documents"

const ANY_LANGUAGE = ["und", "zxx"]

/**
 * Whether a link reached its target by an address that a push does not bring along: a redirect, or an alias that none
 * of the target's stored translations has, such as that of a language which was not pulled.
 */
export function isIndirect(locator: Locator, { redirected = false, targetPaths }: DocumentReference): boolean {
  if (redirected || locator.kind !== "alias" || !targetPaths) return redirected
  return !targetPaths.some((json) => {
    const path = parseBody(json ?? "")
    const langcode = textOf(path?.langcode) ?? "und"
    const holdsHere = locator.language === "" || [locator.language, ...ANY_LANGUAGE].includes(langcode)
    return holdsHere && textOf(path?.alias)?.toLowerCase() === locator.path.toLowerCase()
  })
}
