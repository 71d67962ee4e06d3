import * as Effect from "effect/Effect"
import type { Site } from "#protocol/site"
import { decodePath } from "#protocol/url"
import { type Answer, SourceError } from "../../http/transport.ts"
import { basePathOf, below, quoted, rebase } from "../../urls.ts"
import type { Context } from "../api.ts"

/** Paths that are never requested, since a GET of them can log out or start work on the site. */
export const NEVER_ASKED = /^\/(admin|batch|cron|core|update\.php|logout|user\/(logout|login|reset))(\/|$)/i
const REDIRECTS = [301, 302, 303, 307, 308]
const MAX_RESPELLINGS = 4

/** What is at an address of the site. */
export type Visit =
  | { readonly kind: "page"; readonly answer: Answer }
  /** `isCanonical`: the Redirect module sends the visitor to the main address of the same page. */
  | { readonly kind: "redirect"; readonly to: string; readonly isFront: boolean; readonly isCanonical: boolean }
  /** The visitor is sent to a login form, or to the same path on another host, such as a separate front end. */
  | { readonly kind: "unseen" }
  | { readonly kind: "trouble"; readonly error: SourceError }

/** A path without what Drupal ignores or adds by itself: the base path, the default prefix, case and a last slash. */
function plainPath(site: Site, { pathname }: URL): string {
  const folders = [basePathOf(site.url), "/index.php", `/${site.languages[""] ?? ""}`]
  const path = folders.reduce((rest, folder) => below(rest, folder) ?? rest, pathname)
  return decodePath(path).toLowerCase().replace(/\/+$/, "")
}

/** Requests a page. It follows only the redirects that spell the same address in another way. */
export const visit = Effect.fnUntraced(function* (
  { site, api }: Context,
  address: string,
): Effect.fn.Return<Visit, SourceError> {
  for (let url = new URL(address), hops = 0; hops <= MAX_RESPELLINGS; hops++) {
    const answer = yield* api.page(url.href)
    if ("kind" in answer) return { kind: "trouble", error: answer.error }
    const { location } = answer.headers
    const given = location !== undefined && REDIRECTS.includes(answer.status) ? URL.parse(location, url.href) : null
    if (!given) return { kind: "page", answer }
    // Behind a gateway or proxy, Drupal redirects to an address that only it knows.
    const next = new URL(rebase(site, given.href) ?? given)
    next.username = next.password = ""
    const path = plainPath(site, next)
    if (next.searchParams.has("destination") || /\/user\/login$/.test(path)) return { kind: "unseen" }
    const isHere = next.origin === url.origin
    const isCanonical = answer.headers["x-drupal-route-normalizer"] !== undefined
    const isFront = isHere && path === ""
    const isRespelled = path === plainPath(site, url)
    if (isRespelled && (!isHere || (next.href === url.href && given.origin !== url.origin))) return { kind: "unseen" }
    // The front page has an alias too, which the Redirect module sends to the site's root.
    if (!isRespelled && !(isFront && isCanonical)) return { kind: "redirect", to: next.href, isFront, isCanonical }
    url = next
  }
  const message = `${quoted(address, 200)} redirects in a loop. Check the site's redirect rules.`
  return { kind: "trouble", error: new SourceError({ reason: "malformed", message }) }
})
