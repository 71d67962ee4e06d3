import * as Command from "@effect/cli/Command"
import * as Options from "@effect/cli/Options"
import * as Effect from "effect/Effect"
import type { Db } from "#database/sql"
import type { NewRun, Run } from "#ledger/runs"
import { UsageError } from "#protocol/errors"
import { readPushRequest } from "#protocol/push"
import { createPush } from "#push/create"
import { checkSite, findDestination, knownRemote, sourceArgument } from "../address.ts"
import { asOwnRun, driveWithPushes, reportDetached } from "../drive.ts"
import { flag, json, repeatable, text } from "../flags.ts"
import { flagOf, selectorsOf } from "../pull-flags.ts"
import { reportEnd } from "../report.ts"
import { withStore, withStoreAndBus } from "../runtime.ts"

const flags = Options.all({
  from: text("from", "REMOTE", "Select only what was pulled from this remote."),
  types: repeatable("type", "TYPE", "Select a bundle (article or node--article) or an entity type (media)."),
  uuids: repeatable("uuid", "UUID", "Select one entity, of any type."),
  entities: repeatable("entity", "NAME", "Select one entity by its URL, its alias, or a path such as node/5."),
  uuidFiles: repeatable("uuids-from", "FILE", "Select the UUIDs in a list or CSV file."),
  lang: repeatable("lang", "CODE", "Push only this language besides each entity's own. Default: all."),
  dryRun: flag("dry-run", "List what the destination lacks and what would change, and change nothing."),
  overwrite: flag(
    "overwrite",
    "Replace what was edited on the destination, in the selection but not in its dependencies.",
  ),
  prune: flag("prune", "Unpublish what the store has removed, or delete it if the remote's --on-prune says so."),
  forcePrune: flag("force-prune", "Prune even more than a quarter of the selection."),
  strict: flag("strict", "Fail an entity that is invalid on the destination, and exit with 3 on warnings too."),
  id: text("id", "ID", "Name the push. The same ID twice is one push."),
})

export const pushCommand = Command.make(
  "push",
  {
    destination: sourceArgument,
    flags,
    detach: flag("detach", "Leave the push to the running services, and return at once."),
    json,
  },
  ({ destination, flags: { from, types, uuids, entities, uuidFiles, lang, ...rest }, detach, json }) =>
    Effect.gen(function* () {
      yield* checkSite(destination)
      const selectors = yield* selectorsOf({ types, uuids, entities }, uuidFiles)
      const request = readPushRequest(
        { remote: "unnamed", ...rest, ...selectors, lang: lang.flatMap((codes) => codes.split(",")) },
        flagOf,
      )
      if (request instanceof UsageError) return yield* request
      const create = (extras?: NewRun): Db<Run, UsageError> =>
        Effect.gen(function* () {
          const source = from === undefined ? {} : { from: (yield* knownRemote(from)).name }
          return yield* createPush(
            { ...request, ...source, remote: (yield* findDestination(destination)).name },
            extras,
          )
        })

      if (detach) return yield* withStore(Effect.flatMap(create(), (push) => reportDetached(push, json)))
      yield* Effect.flatMap(asOwnRun, create).pipe(
        Effect.flatMap(driveWithPushes),
        Effect.flatMap((ended) => reportEnd(ended, json)),
        withStoreAndBus,
      )
    }),
).pipe(
  Command.withDescription(
    "Push stored entities, with all that they depend on, into a Drupal site. With no selector: all.",
  ),
)
