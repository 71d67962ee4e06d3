import { createHash } from "node:crypto"
import type { SqlClient } from "@effect/sql/SqlClient"
import type { SqlError } from "@effect/sql/SqlError"
import * as Effect from "effect/Effect"
import type { Scope } from "effect/Scope"
import type { Settings } from "#config/settings"
import { type Destination, makeDestination } from "#drupal/write/destination"
import type { DestinationError } from "#drupal/write/errors"
import type { Run } from "#ledger/runs"
import type { DestinationSite, RemoveRequest } from "#protocol/module-api"
import type { PushOptions } from "#protocol/push"
import { type Access, openAccess, type Transports } from "#remotes/access"
import { remoteById, type StoredRemote } from "#remotes/registry"
import { EntityFailure, RunFailure } from "#runtime/failures"
import { siteOfPush } from "./sql/pushes.ts"

export type Push = Run<PushOptions>

/** Narrows a run that is known to be a push. */
export const asPush = (run: Run): Push => run as Push

/** How a push names itself to the module. Another store, or this one after `ferry clean`, may use its ID too. */
export const namesOf = ({ name, startedAt }: Run): { readonly push: string; readonly undoLog: string } => ({
  push: name,
  undoLog: createHash("sha256").update(`${name} ${startedAt.getTime()}`).digest("hex").slice(0, 32),
})

/** A push with its destination, as its phases and its actors use it. */
export interface PushContext {
  readonly push: Push
  readonly remote: StoredRemote
  readonly site: DestinationSite
  readonly access: Access
  readonly destination: Destination
}

export const pruneMode = ({ remote }: PushContext): RemoveRequest["mode"] => remote.settings.onPrune ?? "unpublish"

export type PushNeeds = SqlClient | Settings | Transports | Scope

/** Null until the push has asked its destination to describe itself. */
export const openPush = (run: Run): Effect.Effect<PushContext | null, SqlError, PushNeeds> =>
  Effect.gen(function* () {
    const site = yield* siteOfPush(run.id)
    if (!site) return null
    const remote = yield* remoteById(run.remoteId)
    const access = yield* openAccess(run.id, remote, "destination")
    return { push: asPush(run), remote, site, access, destination: makeDestination(remote, site, access.transport) }
  })

/** A fault of the whole site stops the push. */
export const failureOfRequest = ({
  reason,
  message,
}: DestinationError): Effect.Effect<never, RunFailure | EntityFailure> =>
  reason === "site" ? new RunFailure({ message }) : new EntityFailure({ message })
