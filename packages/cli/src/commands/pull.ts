import * as Command from "@effect/cli/Command"
import * as Effect from "effect/Effect"
import { Settings } from "#config/settings"
import { type NewRun, summaryOf } from "#ledger/runs"
import { createPull } from "#pull/create"
import { remoteAt, remoteById, remoteByUrl, removeRemote } from "#remotes/registry"
import { requireRemote, sourceArgument, urlIn } from "../address.ts"
import { drive, servicesAreUp } from "../drive.ts"
import { flag, json, text } from "../flags.ts"
import { print, printJson, say } from "../output.ts"
import { pullFlags, requestOf } from "../pull-flags.ts"
import { reportEnd } from "../report.ts"
import { withStore, withStoreAndBus } from "../runtime.ts"

/** With no services to do it, a new pull is this command's from its first moment. */
export const asOwnPull = Effect.gen(function* () {
  const { processId } = yield* Settings
  const extras: NewRun = {
    holder: (yield* servicesAreUp) ? undefined : processId,
    traceparent: process.env.TRACEPARENT,
  }
  return extras
})

export const pullCommand = Command.make(
  "pull",
  {
    source: sourceArgument,
    flags: pullFlags,
    id: text("id", "ID", "Name the pull. The same ID twice is one pull."),
    detach: flag("detach", "Leave the pull to the running services, and return at once."),
    json,
  },
  ({ source, flags, id, detach, json }) =>
    Effect.gen(function* () {
      const url = yield* urlIn(source)
      const request = yield* requestOf(flags, id)
      const findRemote = url === undefined ? requireRemote(source) : remoteAt(url)

      if (detach)
        return yield* Effect.gen(function* () {
          const pull = yield* createPull({ ...request, remote: (yield* findRemote).name })
          if (!(yield* servicesAreUp))
            say(`No services are running. Start them with: ferry up, or run: ferry resume ${pull.name}`)
          yield* json ? printJson(summaryOf(pull)) : print(pull.name)
        }).pipe(withStore)

      yield* Effect.gen(function* () {
        const isNew = url !== undefined && !(yield* remoteByUrl(url))
        const remote = yield* findRemote
        const pull = yield* drive(yield* createPull({ ...request, remote: remote.name }, yield* asOwnPull))
        // A mistyped address leaves no remote behind.
        if (isNew && !(yield* remoteById(remote.id)).site) yield* removeRemote(remote.id)
        yield* reportEnd(pull, json)
      }).pipe(withStoreAndBus)
    }),
).pipe(Command.withDescription("Pull entities, with all that they depend on. With no selector: every node."))
