import * as Effect from "effect/Effect"
import { decodePath } from "#protocol/url"
import type { SourceError, Transport } from "../../http/transport.ts"
import { basePathOf, below, withQuery } from "../../urls.ts"
import { readDocument } from "../document.ts"
import { property, textOf } from "../fields.ts"
import { type ApiIndex, collectionPath, pathOf } from "./api-index.ts"

/** An API's address, cut into the site's address and the API prefix. */
export interface ApiAddress {
  readonly url: string
  readonly apiPrefix: string
}

const ENDS_IN_LANGUAGE = /\/[a-z]{2}(-[a-z]{2,4})?$/i

/** Each way to cut the address that the site's own links agree with, the shortest prefix first. */
function cutsOf(address: string, { self }: ApiIndex): ReadonlyArray<ApiAddress> {
  const segments = basePathOf(address).split("/").slice(1)
  return segments
    .map((_, at) => `/${segments.slice(-1 - at).join("/")}`)
    .filter((apiPrefix) => self === null || pathOf(self).endsWith(apiPrefix))
    .map((apiPrefix) => ({ url: address.slice(0, -apiPrefix.length), apiPrefix }))
}

/** The path of any file that Drupal serves from its own host. */
const findFilePath = Effect.fnUntraced(function* (
  transport: Transport,
  { url, apiPrefix }: ApiAddress,
  { collections, self }: ApiIndex,
): Effect.fn.Return<string | undefined> {
  const link = [...collections].find(([type]) => /^files?(--|$)/.test(type))?.[1]
  if (!link) return undefined
  const listing = withQuery(url + apiPrefix + collectionPath(link, self, apiPrefix), [["page[limit]", "5"]])
  const answer = yield* Effect.orElseSucceed(transport.get(listing, { accept: "json" }), () => null)
  const files = (answer?.status === 200 && readDocument(answer, 0)?.data) || []
  return files
    .flatMap(({ attributes }) => URL.parse(textOf(property(attributes.uri, "url")) || "about:", link.href) ?? [])
    .find(({ host }) => host === link.host)?.pathname
})

/**
 * Finds where the site ends and the API prefix starts in an API's address, as `/cms/api` and `/content/v1` look alike.
 * Drupal's files lie below its base path, and its front page answers there. `likely` holds where neither tells.
 */
export const findSiteRoot = Effect.fnUntraced(function* (
  transport: Transport,
  likely: ApiAddress,
  index: ApiIndex,
): Effect.fn.Return<ApiAddress, SourceError> {
  const cuts = cutsOf(likely.url + likely.apiPrefix, index)
  if (cuts.length < 2) return likely
  const filePath = yield* findFilePath(transport, likely, index)
  const holdsFiles = ({ url, apiPrefix }: ApiAddress): boolean => {
    const root = decodePath(index.self ? pathOf(index.self).slice(0, -apiPrefix.length) : basePathOf(url))
    return [root, root.replace(ENDS_IN_LANGUAGE, "")].some((base) => below(decodePath(filePath ?? ""), base) !== null)
  }
  const byFiles = filePath === undefined ? undefined : cuts.find(holdsFiles)
  if (byFiles) return byFiles
  for (const cut of cuts) {
    const home = yield* Effect.option(transport.get(`${cut.url}/`, { accept: "html", retries: 1 }))
    if (home._tag === "Some" && home.value.status !== 404) return cut
  }
  return likely
})
