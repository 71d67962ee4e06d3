import * as Effect from "effect/Effect"
import type { Db, DbReturn } from "#database/sql"
import {
  AddressObserver,
  answers,
  findSiteAbove,
  hasHttps,
  isRespelling,
  withSettledOrigin,
} from "#drupal/read/discovery/typed-address"
import { basePathOf } from "#drupal/urls"
import type { Traffic } from "#ledger/runs"
import { RemoteSettings } from "#protocol/remote"
import { listRemotes, type StoredRemote, updateRemote } from "./registry.ts"
import { type Address, remoteHolding, withoutScript } from "./spellings.ts"

/** What a typed address stands for. */
export interface Place {
  /** The site's address, and the settings that it needs as a new remote. */
  readonly url: string
  readonly settings: RemoteSettings
  /** Where the site is registered. */
  readonly remote?: StoredRemote | undefined
  /** The address that the remote had until now, where it has followed its site to a new one. */
  readonly movedFrom?: string | undefined
  /** Where the address is a page of the site. */
  readonly page?: string | undefined
  /** The language whose prefix or domain the address has, as `Language` spells it. */
  readonly language?: string | undefined
  /** What it took to find out, which counts towards the run that follows. */
  readonly traffic?: Traffic
}

const isLoopback = (url: string): boolean => /^(localhost|127(\.\d+){3}|\[::1\])$/.test(new URL(url).hostname)

const plainHttp = (url: string): string => new URL(url.replace(/^https/, "http")).href.replace(/\/+$/, "")

/** With no scheme it is https. Only on this machine is http tried next, since a login may be added to a remote later. */
export const withScheme = Effect.fnUntraced(function* ({ url, hasScheme }: Address): Effect.fn.Return<string> {
  return hasScheme || !isLoopback(url) || (yield* hasHttps(url)) ? url : plainHttp(url)
})

/** Moves a remote to this address's origin, where it is the same site on plain http, or redirects there. */
const moveRemoteTo = Effect.fnUntraced(function* (url: string): DbReturn<string | undefined> {
  const to = new URL(url)
  for (const remote of yield* listRemotes) {
    const from = new URL(remote.url)
    const moved = { ...remote, url: to.origin + basePathOf(remote.url) }
    const isRespelt = isRespelling(from, to) && (from.protocol !== to.protocol || from.hostname !== to.hostname)
    if (!isRespelt || !remoteHolding({ url, hasScheme: true }, [moved])) continue
    if (from.host === to.host ? yield* answers(moved.url) : (yield* withSettledOrigin(remote.url)) === moved.url)
      return yield* Effect.as(updateRemote(moved), remote.url)
  }
  return undefined
})

/**
 * Finds the site that an address lies on, and its remote if it has one. It asks the site unless the address is a known
 * spelling of a remote's. Where the site cannot tell, the address stays as it is, and the run reports the fault.
 * A destination need not have JSON:API, so no folder above its address is searched.
 */
const findPlace = Effect.fnUntraced(function* (address: Address, side: "source" | "destination"): DbReturn<Place> {
  const holding = (url: string) => Effect.map(listRemotes, (all) => remoteHolding({ url, hasScheme: true }, all))
  let known = remoteHolding(address, yield* listRemotes)
  const url = known?.url ?? (yield* withSettledOrigin(yield* withScheme(address)))
  known ??= yield* holding(url)
  const movedFrom = known ? undefined : yield* moveRemoteTo(url)
  known ??= yield* holding(url)
  const at = (remote: StoredRemote): Place => ({ url: remote.url, settings: remote.settings, remote, movedFrom })
  if (known?.isSite) return { ...at(known.remote), language: known.language }

  const asTyped = { url, settings: RemoteSettings.parse({}) }
  if (side === "destination") return { ...asTyped, url: url.replace(/(?<!\/)\/jsonapi$/i, "") }
  if (basePathOf(url) === "") return asTyped
  const clean = withoutScript(url).replace(/(?<!\/)\/jsonapi$/i, "/jsonapi")
  const found =
    known?.language !== undefined
      ? null
      : // A site without clean URLs answers only below its script.
        ((yield* findSiteAbove(clean, known?.remote)) ?? (known || clean === url ? null : yield* findSiteAbove(url)))
  if (!found) return known ? { ...at(known.remote), page: url, language: known.language } : asTyped

  const part = { page: found.isSite ? undefined : url, language: found.language }
  const registered = yield* holding(found.url)
  if (registered?.isSite) return { ...at(registered.remote), ...part }
  const apiPrefix = found.apiPrefix === "/jsonapi" ? undefined : found.apiPrefix
  const settings = RemoteSettings.safeParse({ apiPrefix }).data
  return settings ? { url: found.url, settings, ...part } : asTyped
})

/** The place of an address, with the requests that finding it took. */
export function placeAddress(address: Address, side: "source" | "destination"): Db<Place> {
  return Effect.suspend(() => {
    const traffic = { requests: 0, bytes: 0, sourceMs: 0 }
    return findPlace(address, side).pipe(
      Effect.provideService(AddressObserver, ({ status, bytes, durationMs }) => {
        if (status === null) return
        traffic.requests++
        traffic.bytes += bytes
        traffic.sourceMs += durationMs
      }),
      Effect.map((place) => ({ ...place, traffic })),
    )
  })
}
