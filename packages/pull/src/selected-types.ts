import { entityTypeOf, type Site } from "#protocol/site"
import { typesMeant, typesOfSite } from "#protocol/type-names"
import { hasListings } from "./phases/starting.ts"
import type { Pull } from "./sql/pulls.ts"

/** The types and entity types of which a pull selects every entity. A prune covers these, in the store and on a site. */
export function selectedTypes(pull: Pull, site: Site): ReadonlyArray<string> {
  const { channels, types } = pull.options
  const isEveryNode = hasListings(pull) && channels.length + types.length === 0
  const named = isEveryNode ? ["node"] : types.flatMap((name) => typesMeant(name, typesOfSite(site)))
  return [...named, ...(site.content?.types.map((type) => entityTypeOf(site, type)) ?? [])]
}
