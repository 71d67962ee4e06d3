import * as Effect from "effect/Effect"
import { UsageError } from "#protocol/errors"
import type { Site } from "#protocol/site"
import { bundlesOf, isConfigType } from "./fields.ts"
import type { Listing, Selection } from "./source.ts"
import { quoted } from "../urls.ts"

const MAX_NAMED = 20

function unknown(site: Site, field: string, problem: string, names: ReadonlyArray<string>): UsageError {
  const shown = names.slice(0, MAX_NAMED).map((name) => quoted(name, 60))
  const more = names.length > MAX_NAMED ? ` and ${names.length - MAX_NAMED} more` : ""
  const offered = names.length === 0 ? "" : ` It has ${shown.join(", ")}${more}.`
  const message = `${site.url} has no ${problem}.${offered} See all that it offers with: ferry channels ${site.url}`
  return new UsageError({ field, message })
}

/** A type is named as the site names it, by its entity type, or as Drupal would name it. */
function typesNamed(site: Site, name: string): ReadonlyArray<string> {
  const byEntityType = bundlesOf(site, name)
  if (byEntityType.length > 0) return byEntityType
  if (Object.hasOwn(site.types, name)) return [name]
  return Object.entries(site.types).flatMap(([type, { entityType, bundle }]) =>
    `${entityType}--${bundle}` === name ? type : [],
  )
}

function unknownType(site: Site, name: string): UsageError {
  const siblings = bundlesOf(site, name.split("--")[0] ?? name)
  const entityTypes = Object.values(site.types).flatMap((type) => (isConfigType(type) ? [] : type.entityType))
  return unknown(site, "types", `type "${quoted(name)}"`, siblings.length > 0 ? siblings : [...new Set(entityTypes)])
}

/** See `Source.plan`. */
export function plan(site: Site, selection: Selection): Effect.Effect<ReadonlyArray<Listing>, UsageError> {
  return Effect.gen(function* () {
    const listings = new Map<string, Listing>()
    const add = (type: string, language: string, channel: string | null): void =>
      void listings.set(JSON.stringify([type, language, channel]), { type, language, channel, cursor: {} })

    for (const id of selection.channels) {
      const channel = site.channels?.find((offered) => offered.id === id)
      if (!channel) {
        const why = site.channels === null ? ": it shows no Entity Share server to this client" : ""
        const ids = site.channels?.map((offered) => offered.id) ?? []
        return yield* unknown(site, "channels", `channel "${quoted(id)}"${why}`, ids)
      }
      for (const language of [channel.language, ...selection.languages.filter((code) => code !== "")])
        add(channel.type, language, id)
    }

    const everyNode = selection.channels.length === 0 && selection.types.length === 0
    if (everyNode && bundlesOf(site, "node").length === 0) {
      const message = `${site.url} offers no node type. Choose another with --type (see: ferry channels ${site.url}), or explain a renamed one with: ferry remote set NAME --type-name PUBLIC=node--article`
      return yield* new UsageError({ field: "types", message })
    }
    for (const name of everyNode ? ["node"] : selection.types) {
      const types = typesNamed(site, name)
      if (types.length === 0) return yield* unknownType(site, name)
      for (const language of selection.languages.length === 0 ? [""] : selection.languages)
        for (const type of types) add(type, language, null)
    }
    return [...listings.values()]
  })
}
