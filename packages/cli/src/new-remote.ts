import * as Effect from "effect/Effect"
import { type DbReturn, execute } from "#database/sql"
import type { Remote } from "#protocol/remote"
import type { Place } from "#remotes/place-address"
import { remoteById, removeRemote } from "#remotes/registry"
import type { Ended } from "./drive.ts"

/** A message about a remote that is not registered, with each hint that would change it made one that adds it. */
export const withHintsToAdd = (message: string, { name, url }: Remote): string =>
  [name, url].reduce(
    (text, given) =>
      text
        .replaceAll(`ferry remote set ${given} --url `, () => `ferry remote add ${name} `)
        .replaceAll(`ferry remote set ${given} `, () => `ferry remote add ${name} ${url} `),
    message,
  )

/** Removes a remote that was registered for a pull which never started, so that a mistyped address leaves none behind. */
export const forgetIfUnreached = Effect.fnUntraced(function* (place: Place, ended: Ended): DbReturn<Ended> {
  const remote = yield* remoteById(ended.run.remoteId)
  if (place.remote || remote.site) return ended
  yield* removeRemote(remote.id)
  const error = ended.run.error && withHintsToAdd(ended.run.error, remote)
  yield* execute("update ferry_data.pulls set error = $2 where id = $1", [ended.run.id, error])
  return { ...ended, run: { ...ended.run, error } }
})
