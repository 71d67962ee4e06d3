import * as Command from "@effect/cli/Command"
import * as Effect from "effect/Effect"
import type { Db } from "#database/sql"
import type { NewRun, Run } from "#ledger/runs"
import type { UsageError } from "#protocol/errors"
import { createPull } from "#pull/create"
import type { Place } from "#remotes/place-address"
import { checkSite, placeOf, remoteOf, sourceArgument, withTrafficOf } from "../address.ts"
import { asOwnRun, driveWithPushes, reportDetached } from "../drive.ts"
import { flag, json, text } from "../flags.ts"
import { forgetIfUnreached } from "../new-remote.ts"
import { namedRequest, pullFlags, requestOf } from "../pull-flags.ts"
import { printLeftOut, reportEnd } from "../report.ts"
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
      yield* checkSite(source)
      const request = yield* requestOf(flags, id)
      const create = (place: Place, extras?: NewRun): Db<Run, UsageError> =>
        Effect.gen(function* () {
          const { page, language } = place
          const asked = {
            ...request,
            ...(page !== undefined && { entities: [...(request.entities ?? []), page] }),
            ...(language !== undefined && { lang: [...request.lang, language] }),
          }
          const named = yield* namedRequest(asked, (yield* remoteOf(place)).name, flags)
          return yield* withTrafficOf(place, yield* createPull(named, extras))
        })

      if (detach)
        return yield* Effect.flatMap(placeOf(source), create).pipe(
          Effect.flatMap((pull) => reportDetached(pull, json)),
          withStore,
        )

      yield* Effect.gen(function* () {
        const place = yield* placeOf(source)
        const ended = yield* driveWithPushes(yield* create(place, yield* asOwnRun))
        yield* reportEnd(yield* forgetIfUnreached(place, ended), json)
        if (!json) yield* printLeftOut(ended.run)
      }).pipe(withStoreAndBus)
    }),
).pipe(
  Command.withDescription(
    "Pull entities, with all that they depend on. With no selector: every node, or the page whose address is given.",
  ),
)
