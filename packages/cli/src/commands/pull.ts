import * as Command from "@effect/cli/Command"
import * as Effect from "effect/Effect"
import type { Db } from "#database/sql"
import type { NewRun, Run } from "#ledger/runs"
import type { UsageError } from "#protocol/errors"
import type { Remote } from "#protocol/remote"
import { createPull } from "#pull/create"
import { remoteById, remoteByUrl, removeRemote } from "#remotes/registry"
import { findRemote, sourceArgument, urlIn } from "../address.ts"
import { asOwnRun, driveWithPushes, reportDetached } from "../drive.ts"
import { flag, json, text } from "../flags.ts"
import { namedRequest, pullFlags, requestOf } from "../pull-flags.ts"
import { reportEnd } from "../report.ts"
import { withStore, withStoreAndBus } from "../runtime.ts"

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
      const create = (remote: Remote, extras?: NewRun): Db<Run, UsageError> =>
        Effect.flatMap(namedRequest(request, remote.name, flags), (named) => createPull(named, extras))

      if (detach)
        return yield* Effect.flatMap(findRemote(source), create).pipe(
          Effect.flatMap((pull) => reportDetached(pull, json)),
          withStore,
        )

      yield* Effect.gen(function* () {
        const isNew = url !== undefined && !(yield* remoteByUrl(url))
        const remote = yield* findRemote(source)
        const ended = yield* driveWithPushes(yield* create(remote, yield* asOwnRun))
        // A mistyped address leaves no remote behind.
        if (isNew && !(yield* remoteById(remote.id)).site) yield* removeRemote(remote.id)
        yield* reportEnd(ended, json)
      }).pipe(withStoreAndBus)
    }),
).pipe(Command.withDescription("Pull entities, with all that they depend on. With no selector: every node."))
