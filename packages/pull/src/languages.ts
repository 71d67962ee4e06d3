import type { PullOptions } from "#protocol/pull"
import type { Remote } from "#protocol/remote"
import type { Site } from "#protocol/site"

/** As `de` or `de=deutsch`. The pull's own spelling of a language wins over the remote's. */
export const askedLanguages = (remote: Remote, options: Pick<PullOptions, "lang">): ReadonlyArray<string> => [
  ...new Map([...remote.settings.languages, ...options.lang].map((one) => [one.split("=")[0], one])).values(),
]

/** The codes that were asked for, after "" for the default language. */
export function listedLanguages(remote: Remote, options: PullOptions, site: Site): ReadonlyArray<string> {
  const codes = askedLanguages(remote, options).map((one) => one.split("=")[0] ?? "")
  return ["", ...codes.filter((code) => Object.hasOwn(site.languages, code))]
}

/** The languages in which a pull reads each entity. Channels alone bring only their own. */
export function pullLanguages(remote: Remote, options: PullOptions, site: Site): ReadonlyArray<string> {
  const listed = listedLanguages(remote, options, site)
  const ofChannels = (site.channels ?? []).filter(({ id }) => options.channels.includes(id)).map((c) => c.language)
  const onlyChannels = ofChannels.length > 0 && options.types.length + options.uuidCount === 0 && listed.length === 1
  return [...new Set([...(onlyChannels ? [] : listed), ...ofChannels])].sort()
}
