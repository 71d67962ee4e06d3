import * as Effect from "effect/Effect"
import type { Transport } from "#drupal/http/transport"
import { fieldsOf, property, textOf } from "#drupal/read/fields"
import type { Site } from "#protocol/site"
import { readCollection } from "./collection.ts"

/** The UUID of an entity that has a draft over its published revision, if any has. */
export type Drafts = "none" | "unknown" | { readonly uuid: string }

/** A pull reads only the default revision. JSON:API gives it the link `working-copy` where there is a later one. */
export const findDrafts = Effect.fnUntraced(function* (
  transport: Transport,
  site: Site,
  moderatedTypes: Iterable<string>,
): Effect.fn.Return<Drafts> {
  for (const type of moderatedTypes) {
    const [id = ""] = fieldsOf(site, type).id
    let drafts: Drafts = "unknown"
    const hasNone = yield* readCollection(
      transport,
      site,
      type,
      [
        [`fields[${type}]`, id],
        ["sort", id],
      ],
      (resource) => {
        if (!property(property(resource, "links"), "working-copy")) return true
        drafts = { uuid: textOf(property(resource, "id")) ?? "" }
        return false
      },
    )
    if (!hasNone) return drafts
  }
  return "none"
})
