import * as Arr from "effect/Array"
import * as Effect from "effect/Effect"
import { type DbReturn, query } from "#database/sql"
import type { UsageError } from "#protocol/errors"
import { listRemotes } from "#remotes/registry"
import { knownRemote } from "../address.ts"
import { DEMO_REMOTE } from "../demo-sites.ts"
import { type Check, named, note } from "./check.ts"
import { checkRemote, type UsedRemote } from "./remote.ts"

const HOSTS_AT_ONCE = 8

/** The named remote, or all. It reads a store of any schema, and an early one has no `pushed_to`. */
export const readRemotes = Effect.fnUntraced(function* (
  name: string | undefined,
): DbReturn<ReadonlyArray<UsedRemote>, UsageError> {
  const remotes = name === undefined ? yield* listRemotes : [yield* knownRemote(name)]
  const pushedTo = yield* query<{ id: number }>(
    "select id from ferry_data.remotes r where to_jsonb(r) -> 'pushed_to' = 'true'",
  )
  return remotes.map((remote) => ({
    ...remote,
    isPulledFrom: remote.site !== null,
    isPushedTo: pushedTo.some(({ id }) => id === remote.id),
  }))
})

/** The remotes of one host go in turn, so that a login which they share is refused only once. */
const checkHost = Effect.fnUntraced(function* (remotes: ReadonlyArray<UsedRemote>) {
  const checks: Array<Check> = []
  const refusals = new Map<string, string>()
  for (const remote of remotes) {
    const { name, url, settings } = remote
    if (name === DEMO_REMOTE) {
      checks.push(named("address", note("The demo's site is served only while the demo runs."), name))
      continue
    }
    const key = JSON.stringify([url, settings.auth])
    const { address, login, languages, module } = yield* Effect.scoped(checkRemote(remote, refusals.get(key)))
    if (settings.auth && login.status === "failed") refusals.set(key, login.message)
    checks.push(
      named("address", address, name),
      named("login", login, name),
      ...languages.map((verdict) => named("languages", verdict, name)),
      named("module", module, name),
    )
  }
  return checks
})

export const checkRemotes = (remotes: ReadonlyArray<UsedRemote>): Effect.Effect<ReadonlyArray<Check>> =>
  Effect.forEach(Object.values(Arr.groupBy(remotes, ({ url }) => new URL(url).origin)), checkHost, {
    concurrency: HOSTS_AT_ONCE,
  }).pipe(Effect.map((byHost) => remotes.flatMap(({ name }) => byHost.flat().filter(({ remote }) => remote === name))))
