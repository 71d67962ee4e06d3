import * as Effect from "effect/Effect"
import type { Db } from "#database/sql"
import type { NewRun, Run } from "#ledger/runs"
import { UsageError } from "#protocol/errors"
import { PushRequest } from "#protocol/push"
import type { StoredRemote } from "#remotes/registry"
import { createPush } from "./create.ts"
import { type Conflict, keepDestinationVersion, readConflicts } from "./sql/conflicts.ts"

const openConflict = (remote: StoredRemote, uuid: string): Db<Conflict, UsageError> =>
  Effect.flatMap(readConflicts({ destination: remote.name, uuid }, 1), ([conflict]) =>
    conflict
      ? Effect.succeed(conflict)
      : new UsageError({
          field: "uuid",
          message: `${uuid} has no open conflict on ${remote.name}. List them with: ferry conflicts`,
        }),
  )

/** Settles a conflict by leaving the destination's version. */
export const keepConflict = (remote: StoredRemote, uuid: string): Db<void, UsageError> =>
  Effect.andThen(openConflict(remote, uuid), keepDestinationVersion(remote.id, uuid))

/** Settles a conflict with a push that overwrites that entity alone. */
export const overwriteConflict = (remote: StoredRemote, uuid: string, extras: NewRun = {}): Db<Run, UsageError> =>
  Effect.flatMap(openConflict(remote, uuid), ({ removal }) =>
    createPush(PushRequest.parse({ remote: remote.name, uuids: [uuid], overwrite: true, prune: removal }), extras),
  )
