import * as Effect from "effect/Effect"
import { UsageError } from "#protocol/errors"
import { suggestion } from "#protocol/nearest"
import type { Site } from "#protocol/site"
import { ambiguousType, typesMeant, typesOfSite, typeSuggestion } from "#protocol/type-names"
import { bundlesOf, isConfigType } from "./fields.ts"
import type { Listing, Selection } from "./source.ts"
import { quoted } from "../urls.ts"

function unknown(site: Site, field: string, problem: string, suggested: string): UsageError {
  const message = `${site.url} has no ${problem}.${suggested} See all that it offers with: ferry channels ${site.url}`
  return new UsageError({ field, message })
}

/** The resource types that a typed name selects. */
export function typesNamed(site: Site, name: string): Effect.Effect<ReadonlyArray<string>, UsageError> {
  const known = typesOfSite(site)
  const meant = typesMeant(name, known)
  if (meant.length > 1) return new UsageError({ field: "types", message: ambiguousType(name, meant) })
  if (meant[0] === undefined) {
    const content = known.filter((type) => !isConfigType({ ...type, path: "" }))
    return unknown(site, "types", `type "${quoted(name)}"`, typeSuggestion(name, content))
  }
  const bundles = bundlesOf(site, meant[0])
  return Effect.succeed(bundles.length > 0 ? bundles : meant)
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
        return yield* unknown(site, "channels", `channel "${quoted(id)}"${why}`, suggestion(id, ids))
      }
      for (const language of [channel.language, ...selection.languages.filter((code) => code !== "")])
        add(channel.type, language, id)
    }

    const everyNode = selection.channels.length === 0 && selection.types.length === 0
    if (everyNode && bundlesOf(site, "node").length === 0) {
      const message = `${site.url} offers no node type. Choose another with --type (see: ferry channels ${site.url}), or explain a renamed one with: ferry remote set ${site.url} --type-name PUBLIC=node--article`
      return yield* new UsageError({ field: "types", message })
    }
    for (const name of everyNode ? ["node"] : selection.types) {
      const types = yield* typesNamed(site, name)
      for (const language of selection.languages.length === 0 ? [""] : selection.languages)
        for (const type of types) add(type, language, null)
    }
    return [...listings.values()]
  })
}
