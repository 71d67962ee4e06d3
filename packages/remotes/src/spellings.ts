import { below } from "#drupal/urls"
import { languageUrl } from "#protocol/remote"
import type { StoredRemote } from "./registry.ts"

/** An address as a person gave it. */
export interface Address {
  /** In the form of `Remote.url`. It is https where no scheme was given. */
  readonly url: string
  readonly hasScheme: boolean
}

/** An address that lies on a registered site. */
export interface OnRemote {
  readonly remote: StoredRemote
  /** The address with the scheme and host that the remote has. */
  readonly url: string
  /** False where it leads further, to a page or to another site in a folder. */
  readonly isSite: boolean
  /** The language whose prefix or domain it has, as `Language` spells it. */
  readonly language?: string | undefined
}

export const withoutScript = (url: string): string => url.replace(/(?<!\/)\/index\.php(?=\/|$)/, "")

/** The path of an address, less what leads to the same site: `index.php` and the API's root. */
function plainPath(url: string, { settings, site }: StoredRemote): string {
  const path = new URL(withoutScript(url)).pathname.replace(/\/+$/, "")
  const api = [settings.apiPrefix, site?.apiPrefix, "/jsonapi"].find(
    (prefix) => prefix && path.toLowerCase().endsWith(prefix.toLowerCase()),
  )
  return api ? path.slice(0, -api.length) : path
}

/** An address for which https was typed never leads to a remote on plain http, where its login could be read. */
function isOnHost({ url, hasScheme }: Address, root: URL): boolean {
  const { host, protocol } = new URL(url)
  return host === root.host && (!hasScheme || protocol === root.protocol || root.protocol === "https:")
}

function onRemote(address: Address, remote: StoredRemote): ReadonlyArray<OnRemote & { readonly rest: string }> {
  const domains = remote.settings.languages.filter(languageUrl)
  return [undefined, ...domains].flatMap((domain) => {
    const root = new URL(languageUrl(domain ?? "") ?? remote.url)
    const path = isOnHost(address, root) ? below(plainPath(address.url, remote), plainPath(root.href, remote)) : null
    if (path === null) return []
    const [code, prefix] =
      Object.entries(remote.site?.languages ?? {}).find(
        ([, one]) => one !== "" && below(path.toLowerCase(), `/${one.toLowerCase()}`) !== null,
      ) ?? []
    const rest = prefix === undefined ? path : path.slice(prefix.length + 1)
    const language = domain ?? (!code ? undefined : code === prefix ? code : `${code}=${prefix}`)
    const url = root.origin + new URL(address.url).pathname.replace(/\/+$/, "")
    return [{ remote, url, isSite: rest === "", language, rest }]
  })
}

/**
 * The registered site that an address lies on, however it is spelt. It asks no site. Of several remotes for one site it
 * gives the one with this very address, else the oldest.
 */
export function remoteHolding(address: Address, remotes: ReadonlyArray<StoredRemote>): OnRemote | undefined {
  const exact = remotes.find(({ url }) => url === address.url)
  if (exact) return { remote: exact, url: exact.url, isSite: true }
  const isRespelt = ({ url }: OnRemote): number => Number(url !== address.url)
  return remotes
    .flatMap((remote) => onRemote(address, remote))
    .sort((a, b) => a.rest.length - b.rest.length || isRespelt(a) - isRespelt(b))[0]
}
