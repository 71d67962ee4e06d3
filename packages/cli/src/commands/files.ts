import * as Command from "@effect/cli/Command"
import * as Options from "@effect/cli/Options"
import * as Effect from "effect/Effect"
import * as z from "zod"
import { Settings } from "#config/settings"
import { checked } from "#database/checked"
import { makeBodyStore } from "#files/bodies"
import { UsageError } from "#protocol/errors"
import { writtenKey } from "#protocol/locator"
import { counted } from "#protocol/words"
import { announceIndexed } from "#services/indexer/announcer"
import { collectGarbage } from "#store/files/collect"
import type { Match } from "#store/files/links"
import { addFileUsage, removeFileUsage } from "#store/files/own-usage"
import { brokenFiles, unusedFiles } from "#store/files/reports"
import { scanFiles } from "#store/files/scan"
import { catchUp } from "#store/usage/backlog"
import { usageSettings } from "#store/usage/levels"
import { pipelinesOf, rulesOf } from "#store/usage/rules"
import { blindSpotsOfStore } from "#store/coverage/blind-spots"
import { sayBlindSpots } from "../blind-spot-text.ts"
import { secondsOf } from "../duration.ts"
import { asFlag, entityArgument } from "../entity-argument.ts"
import { flag, integer, json, text } from "../flags.ts"
import { formatFlags, printListing } from "../listing.ts"
import { withSubcommands } from "../manual.ts"
import { print, printJson, say } from "../output.ts"
import { withStore, withStoreAndBus } from "../runtime.ts"

const bodies = Effect.map(Settings, ({ filesDir }) => makeBodyStore(filesDir))
const fileSettings = Effect.flatMap(Settings, ({ config }) =>
  Effect.map(usageSettings(config.usage), (all) => all.files),
)

/** No indexer need be running, so these commands do its work themselves. */
const index = Effect.flatMap(Settings, ({ config }) => Effect.flatMap(rulesOf(config), catchUp))

const indexAndAnnounce = Effect.andThen(
  index,
  Effect.catchTag(announceIndexed, "BusError", ({ message }) =>
    Effect.sync(() => say(`${message}. The next indexer will announce the changes.`)),
  ),
)

const sayMatch = ({ id, langcode, field, delta, locator, uuid, fileId, outcome }: Match): void =>
  say(
    `${id} ${langcode} ${field}[${delta}] → ${locator === null ? uuid : writtenKey(locator)} (${fileId ?? "not in the store"}): ${outcome}`,
  )

const scanFlags = {
  full: flag("full", "Scan every entity, not only those changed or not scanned lately."),
  batchSize: integer("batch-size", "Entities in one batch, from 1 to 10000."),
  verbose: flag("verbose", "Log each link."),
  json,
}

const scan = Command.make("scan", scanFlags, ({ full, verbose, json, ...given }) =>
  Effect.gen(function* () {
    const settings = yield* fileSettings
    const asked = { batchSize: given.batchSize ?? settings.scanBatchSize }
    const { batchSize } = yield* checked(
      z.object({ batchSize: z.int().min(1).max(10_000) }),
      asked,
      () => "--batch-size",
    )
    const total = yield* scanFiles({
      ...{ full, batchSize, intervalSeconds: settings.scanIntervalHours * 3600 },
      pipelineOf: pipelinesOf((yield* Settings).config),
      onMatch: verbose ? sayMatch : () => {},
      onFailure: (id, message) => say(`Entity ${id} was not scanned: ${message}`),
    })
    yield* indexAndAnnounce
    if (total.failed > 0) process.exitCode = 3
    if (json) return yield* printJson(total)
    yield* print(
      `Scanned ${counted(total.entities, "entity", "entities")}: ${counted(total.links, "link")}, ${total.repaired} repaired.`,
      `Usage: ${total.usageAdded} added, ${total.usageDropped} dropped.`,
    )
  }).pipe(withStoreAndBus),
).pipe(Command.withDescription("Find file links again in stored content, and repair file usage."))

const sayLimits = Effect.map(blindSpotsOfStore, sayBlindSpots)

const unused = Command.make("unused", formatFlags, (format) =>
  printListing(unusedFiles, ["id", "uuid", "size", "temporarySince", "inPastRevisions", "label", "uri"], {
    ...format,
    ifEmpty: "No file is unused, as far as the store knows.",
  }).pipe(Effect.andThen(sayLimits), withStore),
).pipe(Command.withDescription("List the files that nothing uses."))

const broken = Command.make("broken", formatFlags, (format) =>
  Effect.flatMap(bodies, (store) =>
    printListing(brokenFiles(store), ["id", "uuid", "type", "label", "langcode", "field", "problem", "file"], {
      ...format,
      ifEmpty: "No file or file link is broken, as far as the store knows.",
    }),
  ).pipe(Effect.andThen(sayLimits), withStore),
).pipe(Command.withDescription("List the links to files that are not in the store, and files without a body."))

const gcFlags = {
  dryRun: flag("dry-run", "List what would be deleted, and delete nothing."),
  grace: text("grace", "TIME", "How long a file must have been temporary, such as 6h. The default is 7d."),
  json,
}

const gc = Command.make("gc", gcFlags, ({ dryRun, grace, json }) =>
  Effect.gen(function* () {
    const graceSeconds =
      grace === undefined ? (yield* fileSettings).graceHours * 3600 : yield* secondsOf("grace", grace)
    yield* index
    const verb = dryRun ? "Would delete" : "Deleted"
    const total = yield* collectGarbage({
      ...{ dryRun, graceSeconds, bodies: yield* bodies },
      report: (files) => {
        const lines = files.map(({ id, uri }) => `${verb} ${id} ${uri}`)
        return json ? Effect.sync(() => lines.forEach(say)) : print(...lines)
      },
    })
    if (!dryRun) yield* indexAndAnnounce
    const blindSpots = yield* blindSpotsOfStore
    if (json) yield* printJson({ ...total, dryRun, blindSpots })
    else
      yield* print(
        `${verb} ${counted(total.files, "file")}${dryRun ? "" : ` and ${counted(total.bodies, "body", "bodies")}`}.`,
      )
    sayBlindSpots(blindSpots)
    if (total.stoppedFor !== null)
      say(
        `Nothing is deleted while the pull or push ${total.stoppedFor} is unfinished. Let it end, resume it or cancel it.`,
      )
  }).pipe(withStoreAndBus),
).pipe(Command.withDescription("Delete the temporary files that are past their grace period."))

const required = (name: string, description: string): Options.Options<string> =>
  Options.text(name).pipe(Options.withDescription(description))

const ownFlags = {
  file: entityArgument,
  owner: required("owner", "The program that uses the file."),
  type: required("type", "The type of its object that uses the file."),
  id: required("id", "The ID of that object."),
  count: integer("count", "How many uses. The default is 1."),
  json,
}

const ownUsage = <Name extends string>(name: Name, change: typeof addFileUsage, description: string) =>
  Command.make(name, ownFlags, ({ json, ...usage }) =>
    Effect.gen(function* () {
      const result = yield* change(usage, asFlag)
      yield* indexAndAnnounce
      const line = `File ${result.file} has ${counted(result.count, "use")}${result.temporary ? " and is temporary" : ""}.`
      yield* json ? printJson(result) : print(line)
    }).pipe(withStoreAndBus),
  ).pipe(Command.withDescription(description))

const withoutSubcommand = new UsageError({
  message: "Add one of scan, unused, broken, gc, add-usage and remove-usage. For the usage, add --help.",
})

export const filesCommand = Command.make("files", {}, () => withoutSubcommand).pipe(
  Command.withDescription("Scan, report on and clean up files."),
  withSubcommands([
    scan,
    unused,
    broken,
    gc,
    ownUsage("add-usage", addFileUsage, "Record that another program uses a file, so that it is kept."),
    ownUsage("remove-usage", removeFileUsage, "Take back a program's use of a file."),
  ]),
)
