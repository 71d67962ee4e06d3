import * as Effect from "effect/Effect"
import type { Db } from "#database/sql"
import type { NewRun, Run } from "#ledger/runs"
import { UsageError } from "#protocol/errors"
import { PushRequest } from "#protocol/push"
import type { StoredRemote } from "#remotes/registry"
import { createPush } from "./create.ts"
import { keepDestinationVersion, readConflicts, takeConsent } from "./sql/conflicts.ts"

const noConflict = ({ name }: StoredRemote, uuid: string): UsageError =>
  new UsageError({ field: "uuid", message: `${uuid} has no open conflict on ${name}. List them with: ferry conflicts` })

/** Settles a conflict by leaving the destination's version. */
export const keepConflict = (remote: StoredRemote, uuid: string): Db<void, UsageError> =>
  Effect.flatMap(readConflicts({ destination: remote.name, uuid }, 1), ([conflict]): Db<void, UsageError> =>
    conflict ? keepDestinationVersion(remote.id, uuid) : noConflict(remote, uuid),
  )

/**
 * Settles a conflict with a push that overwrites that entity alone, and only if the conflict is still as it was shown.
 * `version` is the one that the caller showed. By default it is the one that was last listed.
 */
export const overwriteConflict = (
  remote: StoredRemote,
  uuid: string,
  extras: NewRun = {},
  version?: string,
): Db<Run, UsageError> =>
  Effect.gen(function* () {
    const { shown, lang, prune } = (yield* takeConsent(remote.id, uuid)) ?? (yield* noConflict(remote, uuid))
    const request = PushRequest.parse({ remote: remote.name, uuids: [uuid], overwrite: true, lang, prune })
    return yield* createPush({ ...request, shown: version ?? shown }, extras)
  })
