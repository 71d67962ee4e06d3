import type { PullOptions } from "#protocol/pull"
import { languageUrl, matchingCode, type Remote } from "#protocol/remote"
import type { Site } from "#protocol/site"

/** As `Language` spells them. The pull's own prefix or domain for a language wins over the remote's. */
export const askedLanguages = (remote: Remote, options: Pick<PullOptions, "lang">): ReadonlyArray<string> => [
  ...new Map(
    [...remote.settings.languages, ...options.lang]
      .toSorted((a, b) => Number(a.includes("=")) - Number(b.includes("=")))
      .map((one) => [one.split("=")[0], one]),
  ).values(),
]

/** The codes that were asked for, after "" for the default language. */
export function listedLanguages(remote: Remote, options: PullOptions, site: Site): ReadonlyArray<string> {
  const codes = askedLanguages(remote, options).map((one) => one.split("=")[0] ?? "")
  return ["", ...new Set(codes.flatMap((code) => matchingCode(code, Object.keys(site.languages)) ?? []))]
}

/** The languages in which a pull reads each entity. Channels alone bring only their own. */
export function pullLanguages(remote: Remote, options: PullOptions, site: Site): ReadonlyArray<string> {
  const listed = listedLanguages(remote, options, site)
  const ofChannels = (site.channels ?? []).filter(({ id }) => options.channels.includes(id)).map((c) => c.language)
  const onlyChannels = ofChannels.length > 0 && options.types.length + options.uuidCount === 0 && listed.length === 1
  return [...new Set([...(onlyChannels ? [] : listed), ...ofChannels])].sort()
}

/** The remote with the language domains that this pull adds, so that requests and the login may go to them. */
export function withAskedDomains<R extends Remote>(remote: R, options: Pick<PullOptions, "lang">): R {
  if (!options.lang.some(languageUrl)) return remote
  return { ...remote, settings: { ...remote.settings, languages: [...askedLanguages(remote, options)] } }
}
