import * as Args from "@effect/cli/Args"
import * as Effect from "effect/Effect"
import type { Db, DbReturn } from "#database/sql"
import { UsageError } from "#protocol/errors"
import { RemoteName } from "#protocol/remote"
import { remoteAt, remoteByName, remoteByUrl, type StoredRemote } from "#remotes/registry"

const MAX_URL_CHARS = 2000

export const sourceArgument: Args.Args<string> = Args.text({ name: "url or remote" }).pipe(
  Args.withDescription("The address of a Drupal site, or the name of a remote."),
)

/** A site's address in the one form that the store keeps. No error repeats it, as it may hold a secret. */
export function siteUrl(text: string): Effect.Effect<string, UsageError> {
  const refuse = (message: string): UsageError => new UsageError({ field: "url", message })
  const url = text.length <= MAX_URL_CHARS && URL.canParse(text.trim()) ? new URL(text.trim()) : undefined
  if (!url || !["http:", "https:"].includes(url.protocol))
    return refuse("That is not the address of a site. Give one such as https://example.org")
  if (url.username || url.password)
    return refuse(
      "Leave the login out of the address. Give it with: ferry remote add NAME URL --auth basic --user NAME --password-env VARIABLE",
    )
  return Effect.succeed(url.origin + url.pathname.replace(/\/+$/, ""))
}

/** The address that was given, or undefined where it is a remote's name. */
export const urlIn = (source: string): Effect.Effect<string | undefined, UsageError> =>
  RemoteName.safeParse(source).success ? Effect.succeed(undefined) : siteUrl(source)

export const requireRemote = Effect.fnUntraced(function* (name: string): DbReturn<StoredRemote, UsageError> {
  const isName = RemoteName.safeParse(name).success
  const remote = isName ? yield* remoteByName(name) : undefined
  if (remote) return remote
  const hint = name.includes(".") ? `For a site's address, write https://${name}` : "List them with: ferry remote list"
  return yield* new UsageError({
    field: "remote",
    message: isName
      ? `There is no remote "${name}". ${hint}`
      : "That is not the name of a remote. List them with: ferry remote list",
  })
})

/** The remote of that name, or the one at that address, which is registered if there is none. */
export const findRemote = (given: string): Db<StoredRemote, UsageError> =>
  Effect.flatMap(urlIn(given), (url) => (url === undefined ? requireRemote(given) : remoteAt(url)))

/** The remote of that name or at that address, which must be registered. */
export const knownRemote = (given: string): Db<StoredRemote, UsageError> =>
  Effect.gen(function* () {
    const url = yield* urlIn(given)
    const remote = url === undefined ? yield* requireRemote(given) : yield* remoteByUrl(url)
    return remote ?? (yield* new UsageError({ message: `No remote is at ${url}. List them with: ferry remote list` }))
  })
