import * as Args from "@effect/cli/Args"
import * as Effect from "effect/Effect"
import type { Db, DbReturn } from "#database/sql"
import { addTraffic, type Run } from "#ledger/runs"
import { UsageError } from "#protocol/errors"
import { nearest } from "#protocol/nearest"
import { RemoteName } from "#protocol/remote"
import { type Place, placeAddress } from "#remotes/place-address"
import { allRemotes, listRemotes, remoteAt, remoteByName, type StoredRemote } from "#remotes/registry"
import { type Address, remoteHolding } from "#remotes/spellings"
import { say } from "./output.ts"

const MAX_URL_CHARS = 2000
/** A word that is a host by itself. Any other, such as `staging` or `example.org-cms`, can only be a remote's name. */
const BARE_HOST = /^(localhost|\d{1,3}(\.\d{1,3}){3}|.+\.([a-z]{2,}|xn--[\w-]+))$/i

export const sourceArgument: Args.Args<string> = Args.text({ name: "url or remote" }).pipe(
  Args.withDescription("The address of a Drupal site, or the name of a remote."),
)

/** Reads an address, with or without its scheme. No error repeats it, as it may hold a secret. */
export function readAddress(given: string): Effect.Effect<Address, UsageError> {
  const refuse = (message: string): UsageError => new UsageError({ field: "url", message })
  const text = given.trim()
  const hasScheme = /^(https?:|[a-z][\w+.-]*:\/\/)/i.test(text)
  // Without a scheme only a dotted name or a port shows a host, so that `node/5` is not taken for one.
  const [, host = ""] = /^(?:\/\/)?([^/?#]*)/.exec(text) ?? []
  const isHost = BARE_HOST.test(host) || /:\d+$|^\[.*\]$|@/.test(host)
  const full = hasScheme ? text : `https://${text.replace(/^\/\//, "")}`
  const url = text.length <= MAX_URL_CHARS && (hasScheme || isHost) ? URL.parse(full) : null
  if (!url || !["http:", "https:"].includes(url.protocol))
    return refuse("That is not the address of a site. Give one such as https://example.org")
  if (url.username || url.password)
    return refuse(
      "Leave the login out of the address. Give it with: ferry remote add NAME URL --auth basic --user NAME --password-env VARIABLE",
    )
  return Effect.succeed({ url: url.origin + url.pathname.replace(/\/+$/, ""), hasScheme })
}

/** Refuses what can be neither a remote's name nor an address. It needs no store. */
export const checkSite = (given: string): Effect.Effect<void, UsageError> =>
  RemoteName.safeParse(given).success ? Effect.void : Effect.asVoid(readAddress(given))

const noSuchRemote = Effect.fnUntraced(function* (name: string): DbReturn<never, UsageError> {
  const former = (yield* allRemotes).find((remote) => remote.name === name)
  const names = (yield* listRemotes).map((remote) => remote.name)
  const near = nearest(name, names)
  const next = former
    ? `Add it again with: ferry remote add ${name} ${former.url}`
    : `${near.length > 0 ? `Did you mean ${near.join(" or ")}? ` : ""}List them with: ferry remote list`
  return yield* new UsageError({ field: "remote", message: `There is no remote "${name}". ${next}` })
})

/** The remote of that name, which wins over a host that is spelt alike, or else the address. */
const remoteOrAddress = Effect.fnUntraced(function* (given: string): DbReturn<StoredRemote | Address, UsageError> {
  if (!RemoteName.safeParse(given).success) return yield* readAddress(given)
  return (yield* remoteByName(given)) ?? (yield* BARE_HOST.test(given) ? readAddress(given) : noSuchRemote(given))
})

/** What a remote's name or an address stands for. It registers nothing. */
export const placeOf = Effect.fnUntraced(function* (
  given: string,
  side: "source" | "destination" = "source",
): DbReturn<Place, UsageError> {
  const found = yield* remoteOrAddress(given)
  if ("id" in found) return { url: found.url, settings: found.settings, remote: found }
  const place = yield* placeAddress(found, side)
  if (place.movedFrom) say(`${place.remote?.name} has moved from ${place.movedFrom} to ${place.url}.`)
  if (!place.remote && !found.hasScheme && place.url.startsWith("https:"))
    say(`Using ${place.url}. For a site without https, start its address with http://`)
  return place
})

/** The place's remote, which is registered if there is none. */
export const remoteOf = ({ remote, url, settings }: Place): Db<StoredRemote> =>
  remote ? Effect.succeed(remote) : remoteAt(url, settings)

/** Counts the requests that found a place towards the run that was made for it. */
export const withTrafficOf = ({ traffic }: Place, run: Run): Db<Run> =>
  Effect.as(traffic?.requests ? addTraffic(run.id, traffic) : Effect.void, run)

export const findDestination = (given: string): Db<StoredRemote, UsageError> =>
  Effect.flatMap(placeOf(given, "destination"), remoteOf)

/** The remote of that name or at that address, which must be registered. It asks no site. */
export const knownRemote = Effect.fnUntraced(function* (given: string): DbReturn<StoredRemote, UsageError> {
  const found = yield* remoteOrAddress(given)
  if ("id" in found) return found
  const known = remoteHolding(found, yield* listRemotes)
  if (known?.isSite) return known.remote
  if (RemoteName.safeParse(given).success) return yield* noSuchRemote(given)
  return yield* new UsageError({ message: `No remote is at ${found.url}. List them with: ferry remote list` })
})
