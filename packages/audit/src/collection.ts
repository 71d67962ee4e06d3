import * as Effect from "effect/Effect"
import type { Transport } from "#drupal/http/transport"
import { own, property } from "#drupal/read/fields"
import { PAGE_SIZE } from "#drupal/read/source"
import { apiRoot, type Param, withQuery } from "#drupal/urls"
import { type Json, parseJson } from "#protocol/json"
import type { Site } from "#protocol/site"

/** Bounds a listing that never ends. */
const MAX_PAGES = 20_000

/** Visits a type's resources as they are served, until `visit` gives false. Says whether it got to the end. */
export const readCollection = (
  transport: Transport,
  site: Site,
  type: string,
  params: ReadonlyArray<Param>,
  visit: (resource: Json) => boolean,
): Effect.Effect<boolean> =>
  Effect.gen(function* () {
    let before = ""
    for (let page = 0; page < MAX_PAGES; page++) {
      const url = withQuery(apiRoot(site, "") + (own(site.types, type)?.path ?? ""), [
        ...params,
        ["page[limit]", String(PAGE_SIZE)],
        ["page[offset]", String(page * PAGE_SIZE)],
      ])
      const { status, body } = yield* transport.get(url, { accept: "json", retries: 2 })
      const document = yield* Effect.try(() => parseJson(body))
      const data = property(document, "data")
      if (status !== 200 || !Array.isArray(data) || body === before) return false
      if (!(data as ReadonlyArray<Json>).every(visit)) return false
      if (!property(property(document, "links"), "next")) return true
      before = body
    }
    return false
  }).pipe(Effect.orElseSucceed(() => false))
