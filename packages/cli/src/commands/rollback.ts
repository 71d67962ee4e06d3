import * as Args from "@effect/cli/Args"
import * as Command from "@effect/cli/Command"
import * as Effect from "effect/Effect"
import { number } from "#protocol/words"
import type { RollbackSummary, RolledBack } from "#push/rollback/report"
import { rollBack } from "#push/rollback/rollback"
import { transportsLayer } from "#remotes/access"
import { flag, json } from "../flags.ts"
import { print, printAll } from "../output.ts"
import { printWithList } from "../report.ts"
import { withStore } from "../runtime.ts"

const VERBS = { deleted: "delete ", restored: "restore", left: "leave  " }

const linesOf = ({ outcome, entityType, id, label, uuid, reason }: RolledBack): ReadonlyArray<string> => [
  `${VERBS[outcome]} ${entityType} ${id}${label ? ` "${label}"` : ""} ${uuid}`,
  ...(reason === null ? [] : [`        ${reason}`]),
]

function summaryLine({ push, remote, dryRun, deleted, restored, left, alreadyUndone }: RollbackSummary): string {
  if (deleted + restored + left + alreadyUndone === 0) return `The push ${push} changed nothing on ${remote}.`
  const [goes, returns, stays] = dryRun ? ["to delete", "to restore", "to leave"] : ["deleted", "restored", "left"]
  const counts = [`${number(deleted)} ${goes}`, `${number(restored)} ${returns}`, `${number(left)} ${stays}`]
  if (alreadyUndone > 0) counts.push(`${number(alreadyUndone)} undone already`)
  return `${dryRun ? "Dry run of the rollback" : "Rollback"} of push ${push} on ${remote}: ${counts.join(", ")}.`
}

const push = Args.text({ name: "push" }).pipe(Args.withDescription("The ID of a push that has ended."))
const dryRun = flag("dry-run", "List what it would do, and change nothing.")

export const rollbackCommand = Command.make("rollback", { push, dryRun, json }, ({ push, dryRun, json }) =>
  Effect.gen(function* () {
    const { summary, undone, left } = yield* rollBack(push, dryRun)
    const list = (entities: ReadonlyArray<RolledBack>) => printAll(entities.flatMap(linesOf))
    if (json)
      yield* printWithList<RolledBack>(summary, "entities", (visit) => Effect.andThen(undone(visit), left(visit)))
    else yield* Effect.all([dryRun ? undone(list) : Effect.void, left(list), print(summaryLine(summary))])
    if (summary.left > 0) process.exitCode = 3
  }).pipe(Effect.scoped, Effect.provide(transportsLayer), withStore),
).pipe(Command.withDescription("Undo a push, but for what has been edited or referenced since."))
