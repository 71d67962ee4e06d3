/** Undoes a push. All that lasts is on the destination, so a rollback is safe to kill and to repeat. */
import type { SqlClient } from "@effect/sql/SqlClient"
import type { SqlError } from "@effect/sql/SqlError"
import * as Arr from "effect/Array"
import * as Effect from "effect/Effect"
import type { Scope } from "effect/Scope"
import type { Db, DbReturn } from "#database/sql"
import { describeDestination, type Destination, makeDestination } from "#drupal/write/destination"
import type { DestinationError } from "#drupal/write/errors"
import type { Run } from "#ledger/runs"
import { FerryError, type UsageError } from "#protocol/errors"
import type { ChangesAnswer } from "#protocol/undo-api"
import { Transports } from "#remotes/access"
import { remoteById } from "#remotes/registry"
import { namesOf } from "../context.ts"
import { namesOn } from "./names.ts"
import { endedPush, missingLog } from "./refusals.ts"
import { type Report, reportOf } from "./report.ts"
import { openWorksheet, type Worksheet } from "./worksheet.ts"

interface Rollback {
  readonly push: Run
  readonly destination: Destination
  readonly sheet: Worksheet
}

const readLog = Effect.fnUntraced(function* ({
  push,
  destination,
  sheet,
}: Rollback): DbReturn<void, FerryError | DestinationError> {
  for (let after: number | undefined = 0; after !== undefined;) {
    const page: ChangesAnswer = yield* destination.changes({ undoLog: namesOf(push).undoLog, after })
    const missing = after === 0 || page.expired ? missingLog(push, page) : null
    if (missing) return yield* missing
    yield* sheet.add(page.changes)
    after = page.changes.at(-1)?.seq
  }
})

/** Each run of the result reads what was saved since the last, and leaves what that, or any left entity, points at. */
function watchReferences({ push, destination, sheet }: Rollback): Db<void, DestinationError> {
  let after = 0
  return Effect.gen(function* () {
    for (let more = true; more;) {
      const page = yield* destination.referrers({ undoLog: namesOf(push).undoLog, after })
      if (page.referrers.length > 0) yield* sheet.leaveReferenced(page.referrers)
      after = page.next
      more = page.more
    }
    yield* sheet.leaveNeeded
  })
}

/** Goes through the open entities in rounds, since one may wait for another, until a round undoes none. */
const undoOpen = Effect.fnUntraced(function* (
  { push, destination, sheet }: Rollback,
  catchUp: Db<void, DestinationError>,
  batch: number,
): DbReturn<void, DestinationError> {
  for (let isLast = false; ;) {
    let hasUndone = false
    for (let below = Number.MAX_SAFE_INTEGER; ;) {
      const rows = yield* sheet.page("open", below, batch)
      if (rows.length === 0) break
      const entities = rows.map(({ entityType, uuid }) => ({ entityType, uuid }))
      const results = yield* destination.undo({ ...namesOf(push), entities })
      yield* sheet.settle(Arr.zip(rows, results), isLast)
      yield* catchUp
      hasUndone ||= results.some(({ status }) => status === "undone")
      below = rows[results.length - 1]!.rank
    }
    if (isLast) return
    isLast = !hasUndone
  }
})

/** The report can be read until the scope closes. */
export const rollBack = (
  name: string,
  dryRun: boolean,
): Effect.Effect<Report, UsageError | FerryError | SqlError, SqlClient | Transports | Scope> =>
  Effect.gen(function* () {
    const push = yield* endedPush(name)
    const remote = yield* remoteById(push.remoteId)
    const transport = yield* (yield* Transports)(remote)
    const site = yield* describeDestination(remote, transport)
    const sheet = yield* openWorksheet(namesOn(remote, site))
    const rollback = { push, destination: makeDestination(remote, site, transport), sheet }
    yield* readLog(rollback)
    yield* sheet.leaveNeeded
    const catchUp = watchReferences(rollback)
    yield* catchUp
    if (!dryRun) yield* undoOpen(rollback, catchUp, site.limits.saves)
    return yield* reportOf(push, dryRun, sheet)
  }).pipe(Effect.catchTag("DestinationError", ({ message }) => new FerryError({ message })))
