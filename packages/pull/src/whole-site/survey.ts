import { isIP } from "node:net"
import type { SqlClient } from "@effect/sql/SqlClient"
import * as Effect from "effect/Effect"
import type { Scope } from "effect/Scope"
import type { SourceError } from "#drupal/http/transport"
import { findContentTypes } from "#drupal/read/survey/content-types"
import { findLanguages, type ReachDomain } from "#drupal/read/survey/find-languages"
import { findVisibility } from "#drupal/read/survey/visibility"
import { languageUrl } from "#protocol/remote"
import type { Site } from "#protocol/site"
import { type FoundLanguages } from "#protocol/survey"
import { type Access, openAccess, type Transports } from "#remotes/access"
import type { StoredRemote } from "#remotes/registry"
import { askedLanguages, asksAllLanguages, codeOf, hasSecrets, withAskedDomains } from "../languages.ts"
import type { Pull } from "../sql/pulls.ts"

type Needs = SqlClient | Transports | Scope

function isLocal(url: string): boolean {
  const { hostname } = new URL(url)
  return isIP(hostname) !== 0 || !hostname.includes(".") || /\.(localhost|local|internal)$/.test(hostname)
}

/** A page may name any host. None gets a secret that way, and a public site cannot point at a local address. */
function mayReach(remote: StoredRemote, language: string): boolean {
  const url = languageUrl(language)
  return url !== null && !hasSecrets(remote) && (!isLocal(url) || isLocal(remote.url))
}

function withLanguages(site: Site, foundLanguages: FoundLanguages): Site {
  const [languages, languageUrls] = [{ ...site.languages }, { ...site.languageUrls }]
  for (const language of foundLanguages.read) {
    const [code, url] = [codeOf(language), languageUrl(language)]
    languages[code] = url === null ? language.slice(code.length + 1) : ""
    if (url !== null) languageUrls[code] = url
  }
  return { ...site, languages, foundLanguages, ...(Object.keys(languageUrls).length > 0 && { languageUrls }) }
}

/** Adds to a site's description what this pull's `all` and `lang: "all"` stand for, in place of an earlier pull's. */
export const survey = Effect.fnUntraced(function* (
  { id, options }: Pull,
  remote: StoredRemote,
  { transport }: Access,
  { content, foundLanguages, ...site }: Site,
): Effect.fn.Return<Site, SourceError, Needs> {
  const allLanguages = asksAllLanguages(remote, options)
  if (!options.all && !allLanguages) return site
  const types = yield* findContentTypes(site, transport)
  const surveyed = options.all ? { ...site, content: { types, ...(yield* findVisibility(site, transport)) } } : site
  if (!allLanguages) return surveyed

  const withNeeds = Effect.provide(yield* Effect.context<Needs>())
  const reachDomain: ReachDomain = (language) =>
    mayReach(remote, language)
      ? withNeeds(Effect.map(openAccess(id, withAskedDomains(remote, { lang: [language] })), (one) => one.transport))
      : Effect.succeed(null)
  const named = askedLanguages(remote, options).map(codeOf)
  return withLanguages(surveyed, yield* findLanguages(site, transport, types, named, reachDomain))
})
