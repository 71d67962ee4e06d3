import * as Either from "effect/Either"
import { languageUrl, type Remote } from "#protocol/remote"
import type { Reply } from "./body.ts"
import { shown } from "./faults.ts"
import { SourceError } from "./transport.ts"

const REDIRECTS = new Set([301, 302, 303, 307, 308])

/** Where a reply redirects to, if it does. */
export const locationOf = (reply: Reply): string | undefined =>
  REDIRECTS.has(reply.status) ? reply.headers.location : undefined

/** Which addresses a remote's requests may go to. */
export interface Hosts {
  /** Whether this is the exact origin of the remote or of one of its languages. No other gets credentials. */
  readonly isOwn: (url: URL) => boolean
  /** Parses and checks an address. `from` is the one that redirected to it. */
  readonly admit: (address: string, purpose: "api" | "file", from?: URL) => Either.Either<URL, SourceError>
}

export const bareName = (url: URL): string => url.hostname.replace(/^www\./, "")

/** The remote's address, then those of its languages that have a domain of their own. */
export const addressesOf = ({ url, settings }: Remote): ReadonlyArray<string> => [
  url,
  ...settings.languages.flatMap((language) => languageUrl(language) ?? []),
]

export function makeHosts(remote: Remote): Hosts {
  const home = new URL(remote.url)
  const listed = new Set([...remote.settings.fileHosts, ...remote.settings.hosts])
  const origins = new Set(addressesOf(remote).map((address) => new URL(address).origin))
  const isOwn = (url: URL): boolean => origins.has(url.origin)
  const isListed = (url: URL): boolean =>
    listed.has(url.host) || (url.port === "" && listed.has(`${url.host}:${url.protocol === "https:" ? 443 : 80}`))

  function refusal(url: URL, purpose: "api" | "file", from: URL | undefined): string {
    if (purpose === "file") {
      return (
        `The file is on ${url.origin}, which the remote does not list. ` +
        `To allow it, run: ferry remote set ${remote.name} --file-host ${url.host}`
      )
    }
    if (from === undefined) return `${shown(url)} is not on ${home.origin}. API links are followed only on that origin.`
    const redirect = `${shown(from)} redirects to ${url.origin}`
    if (bareName(url) === bareName(home)) {
      const address = url.origin + home.pathname.replace(/\/$/, "")
      return `${redirect}. Use ${address} as the remote's address instead: ferry remote set ${remote.name} --url ${address}`
    }
    return `${redirect}, another site. Check the remote's address, and whether the site needs a login.`
  }

  return {
    isOwn,
    admit: (address, purpose, from) => {
      const url = URL.parse(address, (from ?? home).href)
      if (url === null || (url.protocol !== "http:" && url.protocol !== "https:")) {
        const giver = from === undefined ? remote.url : shown(from)
        const message = `${giver} gave an address that is no http or https URL. Check it on the site.`
        return Either.left(new SourceError({ reason: url === null ? "malformed" : "foreign_host", message }))
      }
      // Node would send these as a Basic login.
      if (url.username !== "" || url.password !== "") url.username = url.password = ""
      if (isOwn(url) || (purpose === "file" && isListed(url))) return Either.right(url)
      return Either.left(new SourceError({ reason: "foreign_host", message: refusal(url, purpose, from) }))
    },
  }
}
