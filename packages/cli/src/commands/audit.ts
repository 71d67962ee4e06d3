import * as Command from "@effect/cli/Command"
import * as Effect from "effect/Effect"
import { createAudit, finishAudit } from "#audit/audit"
import { doubtsOf } from "#audit/blind-spots"
import { summaryOf } from "#ledger/runs"
import { UsageError } from "#protocol/errors"
import { readPullRequest } from "#protocol/pull"
import { asPull } from "#pull/sql/pulls"
import { transportsLayer } from "#remotes/access"
import { checkSite, placeOf, remoteOf, sourceArgument, withTrafficOf } from "../address.ts"
import { printAuditCsv, printAuditJson, printAuditText } from "../audit-output.ts"
import { asOwnRun, drive } from "../drive.ts"
import { flag, repeatable } from "../flags.ts"
import { formatFlags } from "../listing.ts"
import { forgetIfUnreached } from "../new-remote.ts"
import { say } from "../output.ts"
import { flagOf } from "../pull-flags.ts"
import { withStoreAndBus } from "../runtime.ts"

const flags = {
  source: sourceArgument,
  lang: repeatable(
    "lang",
    "CODE",
    "Add a language that the audit does not find: de, de=deutsch or de=https://example.de.",
  ),
  strict: flag("strict", "Exit with 3 on an unused file or media item, or a broken link."),
  ...formatFlags,
}

export const auditCommand = Command.make("audit", flags, ({ source, lang, strict, csv, json }) =>
  Effect.gen(function* () {
    if (csv && json) return yield* new UsageError({ message: "Give --csv or --json, not both." })
    yield* checkSite(source)
    const request = readPullRequest({ remote: "unnamed", lang: lang.flatMap((codes) => codes.split(",")) }, flagOf)
    if (request instanceof UsageError) return yield* request

    yield* Effect.gen(function* () {
      const place = yield* placeOf(source)
      const created = yield* createAudit(yield* remoteOf(place), request.lang, yield* asOwnRun)
      const run = yield* drive(yield* withTrafficOf(place, created))
      const pull = asPull((yield* forgetIfUnreached(place, { run, pushes: [] })).run)
      if (pull.refused) return yield* new UsageError({ message: pull.error ?? "" })
      if (pull.state === "done") say("Finding what is unused, and asking the site for its links.")
      const report = yield* Effect.provide(finishAudit(pull), transportsLayer)

      if (json) yield* printAuditJson(pull.id, report)
      else yield* csv ? printAuditCsv(pull.id, report) : printAuditText(pull.id, report, doubtsOf(report.blindSpots))
      const { unusedFiles, unusedMedia, brokenLinks } = report.totals
      if (summaryOf(pull).failed > 0 || (strict && unusedFiles + unusedMedia + brokenLinks > 0)) process.exitCode = 3
    }).pipe(withStoreAndBus)
  }),
).pipe(Command.withDescription("Read a whole site, and list its unused files, unused media and broken links."))
