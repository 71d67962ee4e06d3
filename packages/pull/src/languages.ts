import type { PullOptions } from "#protocol/pull"
import { languageUrl, matchingCode, type Remote } from "#protocol/remote"
import type { Site } from "#protocol/site"
import { ALL_LANGUAGES } from "#protocol/survey"

type Asked = Pick<PullOptions, "lang">

export const codeOf = (language: string): string => language.split("=")[0] ?? ""

export const hasSecrets = ({ settings }: Remote): boolean => settings.auth !== undefined || settings.gate !== undefined

export const asksAllLanguages = (remote: Remote, options: Asked): boolean =>
  [...remote.settings.languages, ...options.lang].includes(ALL_LANGUAGES)

/** Those that are named, as `Language` spells them. The pull's own prefix or domain wins over the remote's. */
export const askedLanguages = (remote: Remote, options: Asked): ReadonlyArray<string> => [
  ...new Map(
    [...remote.settings.languages, ...options.lang]
      .filter((one) => one !== ALL_LANGUAGES)
      .toSorted((a, b) => Number(a.includes("=")) - Number(b.includes("=")))
      .map((one) => [codeOf(one), one]),
  ).values(),
]

/** The codes that were asked for or found, after "" for the default language. */
export function listedLanguages(remote: Remote, options: PullOptions, site: Site): ReadonlyArray<string> {
  const codes = [...askedLanguages(remote, options), ...(site.foundLanguages?.read ?? [])].map(codeOf)
  return ["", ...new Set(codes.flatMap((code) => matchingCode(code, Object.keys(site.languages)) ?? []))]
}

/** The languages in which a pull reads each entity. Channels alone bring only their own. */
export function pullLanguages(remote: Remote, options: PullOptions, site: Site): ReadonlyArray<string> {
  const listed = listedLanguages(remote, options, site)
  const ofChannels = (site.channels ?? []).filter(({ id }) => options.channels.includes(id)).map((c) => c.language)
  const onlyChannels =
    ofChannels.length > 0 && options.types.length + options.uuidCount === 0 && !options.all && listed.length === 1
  return [...new Set([...(onlyChannels ? [] : listed), ...ofChannels])].sort()
}

/** The remote with the language domains that this pull adds, so that requests and the login may go to them. */
export function withAskedDomains<R extends Remote>(remote: R, options: Asked, site?: Site | null): R {
  // A domain that only the site named gets no secret, not even one that the remote was given since.
  const lang = [...options.lang, ...(hasSecrets(remote) ? [] : (site?.foundLanguages?.read ?? []))]
  if (!lang.some(languageUrl)) return remote
  return { ...remote, settings: { ...remote.settings, languages: [...askedLanguages(remote, { lang })] } }
}
