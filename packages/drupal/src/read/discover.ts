import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import type { UsageError } from "#protocol/errors"
import { languageUrl, type Remote } from "#protocol/remote"
import type { Site } from "#protocol/site"
import type { SourceError, Transport } from "../http/transport.ts"
import { basePathOf, below, condition, decodePath, withPrefix } from "../urls.ts"
import { readIndex } from "./discovery/api-index.ts"
import { type FoundApi, guess } from "./discovery/find-api.ts"
import { withLanguageDomains } from "./discovery/language-domains.ts"
import { findRoots, LIKE_A_LANGUAGE, resolveChannels, resolveLanguage } from "./discovery/languages.ts"
import { findApiSparingPassword, stoppingAtRefusal } from "./discovery/spare-password.ts"
import { resolveTypes } from "./discovery/type-names.ts"
import { isUnchanged } from "./discovery/unchanged.ts"
import { readDocument } from "./document.ts"
import { attribute, bundlesOf, fieldsOf, property, textOf } from "./fields.ts"
import { sparse, urlOf } from "./request.ts"

const MAX_SEEN_HOSTS = 20

function seenHostsOf({ url, index, share }: FoundApi): ReadonlyArray<string> {
  const links = [index.self, ...index.collections.values(), ...(share?.channels ?? []).map((channel) => channel.url)]
  const hosts = new Set(links.flatMap((link) => link?.host || []))
  hosts.delete(new URL(url).host)
  return [...hosts].slice(0, MAX_SEEN_HOSTS)
}

interface PublicFiles {
  readonly path: string
  /** Its URL has no host, so it starts with the base path by which Drupal knows itself. */
  readonly isRelative: boolean
}

/** A gateway may put its prefix into the API's absolute links. It does not into a file's relative URL. */
function withBasePathOf(files: PublicFiles | null, site: Site): Site {
  const seenBasePath = files?.isRelative ? /^(.*?)\/sites\/[^/]+\/files\//.exec(files.path)?.[1] : undefined
  const isNews = site.seenBasePath === undefined && seenBasePath !== decodePath(basePathOf(site.url))
  return isNews && seenBasePath !== undefined ? { ...site, seenBasePath } : site
}

/** Finds the public files folder: the part of a public file's URL before the path that its URI gives. */
function findPublicFiles(site: Site, transport: Transport): Effect.Effect<PublicFiles | null, SourceError> {
  return Effect.gen(function* () {
    for (const type of bundlesOf(site, "file").slice(0, 5)) {
      const uri = fieldsOf(site, type).name("uri")
      const params = [...condition("f", `${uri}.value`, "STARTS_WITH", "public://"), ["page[limit]", "3"] as const]
      const answer = yield* guess(transport, urlOf(site, { type, language: "", params }, [sparse(type, [uri])], []), 4)
      for (const file of (answer?.status === 200 && readDocument(answer, 0)?.data) || []) {
        const field = attribute(site, file, "uri")
        const name = /^public:\/\/(.+)$/s.exec(textOf(property(field, "value")) ?? "")?.[1]
        const url = textOf(property(field, "url")) ?? ""
        const path = decodePath(URL.parse(url, site.url)?.pathname ?? "")
        if (name !== undefined && path.endsWith(`/${name}`) && /^[^\p{Cc}]{1,1000}$/u.test(path))
          return { path: path.slice(0, path.length - name.length), isRelative: /^\/[^/]/.test(url) }
      }
    }
    return null
  })
}

/** Takes a language prefix off the site's address. One that was copied from a browser may end in it. */
function withoutLanguage(site: Site, transport: Transport): Effect.Effect<Site, SourceError> {
  return Effect.gen(function* () {
    const base = basePathOf(site.url)
    const prefix = base.slice(base.lastIndexOf("/") + 1)
    const filesBelowBase = site.publicFilesPath !== null && below(site.publicFilesPath, decodePath(base)) !== null
    if (!LIKE_A_LANGUAGE.test(prefix) || site.languages[""] !== "" || filesBelowBase) return site
    const url = site.url.slice(0, -prefix.length - 1)
    const answer = yield* guess(transport, url + site.apiPrefix)
    const types = answer && readIndex(answer)?.collections
    const same = types?.size === Object.keys(site.types).length && Object.keys(site.types).every((t) => types.has(t))
    if (!same) return site
    const { seenBasePath, ...rest } = site
    return { ...rest, url, languages: { "": prefix } }
  })
}

/**
 * Learns what a remote has. `languages` are written `de`, `de=deutsch` or `de=https://example.de`. `known` is
 * an earlier answer, for a caller that does not need the channels to be current.
 */
export function discover(
  remote: Remote,
  transport: Transport,
  languages: ReadonlyArray<string>,
  known: Site | null = null,
): Effect.Effect<Site, SourceError | UsageError> {
  return Effect.gen(function* () {
    if (known && (yield* isUnchanged(known, remote, stoppingAtRefusal(remote, transport), languages))) return known
    const api = yield* findApiSparingPassword(remote, transport)
    const { url, apiPrefix, index } = api

    const roots = yield* findRoots(transport, api)
    const types = yield* resolveTypes(remote, transport, api, withPrefix(url, roots.defaultPrefix) + apiPrefix)
    const outline: Site = {
      url,
      apiPrefix,
      languages: { "": roots.defaultPrefix },
      types,
      channels: null,
      publicFilesPath: null,
      seenHosts: seenHostsOf(api),
      loggedIn: index.loggedIn,
      learnedAt: yield* Clock.currentTimeMillis,
      ...(roots.basePath === basePathOf(url) ? {} : { seenBasePath: roots.basePath }),
    }
    const files = yield* findPublicFiles(outline, transport)
    const site = withBasePathOf(
      files,
      yield* withoutLanguage({ ...outline, publicFilesPath: files?.path ?? null }, transport),
    )

    const moved = { defaultPrefix: site.languages[""] ?? "", basePath: basePathOf(site.url) }
    const { channels, prefixes } = resolveChannels(api, types, site.url === url ? roots : moved)
    const asked = yield* Effect.forEach(
      // `de=deutsch` explains a plain `de`, in whichever order they come.
      new Set(
        languages.filter(
          (code) => code !== "" && !languageUrl(code) && !languages.some((other) => other.startsWith(`${code}=`)),
        ),
      ),
      (language) => resolveLanguage(site, transport, prefixes, language),
      { concurrency: 4 },
    )
    const ofChannels = [...prefixes].filter(([code]) => channels?.some(({ language }) => language === code))
    const byPrefix = { ...site.languages, ...Object.fromEntries([...ofChannels, ...asked]) }
    return yield* withLanguageDomains({ ...site, channels, languages: byPrefix }, api, transport, languages)
  })
}
