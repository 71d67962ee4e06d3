import * as Effect from "effect/Effect"
import { transaction } from "#database/sql"
import { makeDestination } from "#drupal/write/destination"
import { describeDestination } from "#drupal/write/routes"
import { enterPhase } from "#ledger/phases"
import { FerryError } from "#protocol/errors"
import { openAccess } from "#remotes/access"
import { remoteById } from "#remotes/registry"
import type { Lead, PhaseError } from "#runtime/run-kind"
import { openPush, type PushContext, type PushNeeds } from "../context.ts"
import { logSiteWarnings } from "../site-warnings.ts"
import { recordDestination } from "../sql/pushes.ts"
import { authorQuestion } from "../targets.ts"

/** Asks the destination to describe itself, unless the push has done so before. */
export const startPush = ({ run, hold }: Lead): Effect.Effect<PushContext, PhaseError, PushNeeds> =>
  Effect.gen(function* () {
    if (run.phase === "starting") {
      const remote = yield* remoteById(run.remoteId)
      const access = yield* openAccess(run.id, remote, "destination")
      const site = yield* access.tracked([], describeDestination(remote, access.transport))
      yield* logSiteWarnings(remote.name, site)
      const { author } = remote.settings
      if (author !== undefined) {
        const [found] = yield* access.tracked(
          [],
          makeDestination(remote, site, access.transport).lookup([authorQuestion(author)]),
        )
        if (found?.id == null)
          return yield* new FerryError({
            message: `${remote.name} has no account "${author}". Choose another with: ferry remote set ${remote.name} --author NAME`,
          })
      }
      yield* transaction(Effect.andThen(recordDestination(run, site), enterPhase(hold, "listing")))
    }
    return (yield* openPush(run)) ?? (yield* Effect.dieMessage("The push has no description of its destination"))
  })
