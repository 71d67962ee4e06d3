import * as Args from "@effect/cli/Args"
import * as Command from "@effect/cli/Command"
import * as Effect from "effect/Effect"
import { keepConflict, overwriteConflict } from "#push/settle-conflict"
import { type Conflict, readConflicts, showConflicts } from "#push/sql/conflicts"
import { findUuid } from "#store/usage/find"
import { knownRemote } from "../address.ts"
import { conflictLines, settlingHint } from "../conflict-text.ts"
import { asOwnRun, driveWithPushes } from "../drive.ts"
import { entityArgument } from "../entity-argument.ts"
import { json, text } from "../flags.ts"
import { withSubcommands } from "../manual.ts"
import { print } from "../output.ts"
import { printWithList, reportEnd } from "../report.ts"
import { withStore, withStoreAndBus } from "../runtime.ts"

const PAGE = 200

const printList = (to: string | undefined, json: boolean) =>
  Effect.gen(function* () {
    const destination = to === undefined ? undefined : (yield* knownRemote(to)).name
    const eachPage = (visit: (conflicts: ReadonlyArray<Conflict>) => Effect.Effect<void>) =>
      Effect.gen(function* () {
        for (
          let page = yield* showConflicts({ destination }, PAGE);
          page.length > 0;
          page = yield* showConflicts({ destination, after: page.at(-1) }, PAGE)
        )
          yield* visit(page)
      })
    if (json) return yield* printWithList<Conflict>({}, "conflicts", eachPage)
    const [first] = yield* readConflicts({ destination }, 1)
    yield* eachPage((conflicts) => print(...conflicts.flatMap((conflict) => [...conflictLines(conflict), ""])))
    yield* print(...(first ? settlingHint(first.destination) : ["No conflict is open."]))
  }).pipe(withStore)

const to = text("to", "DESTINATION", "Only those on this destination.")

const list = Command.make("list", { to, json }, ({ to, json }) => printList(to, json)).pipe(
  Command.withDescription("List the open conflicts, with the fields that differ."),
)

const one = { destination: Args.text({ name: "destination" }), entity: entityArgument }

const keep = Command.make("keep", one, (args) =>
  Effect.gen(function* () {
    const [remote, uuid] = [yield* knownRemote(args.destination), yield* findUuid(args.entity)]
    yield* keepConflict(remote, uuid)
    yield* print(`${remote.name} keeps its version of ${uuid}, until the entity changes in the store.`)
  }).pipe(withStore),
).pipe(Command.withDescription("Settle a conflict by keeping the destination's version."))

const overwrite = Command.make("overwrite", { ...one, json }, (args) =>
  Effect.gen(function* () {
    const push = yield* overwriteConflict(
      yield* knownRemote(args.destination),
      yield* findUuid(args.entity),
      yield* asOwnRun,
    )
    yield* reportEnd(yield* driveWithPushes(push), args.json)
  }).pipe(withStoreAndBus),
).pipe(
  Command.withDescription(
    "Settle a conflict by pushing the store's version, unless it has changed since it was listed.",
  ),
)

export const conflictsCommand = Command.make("conflicts", {}, () => printList(undefined, false)).pipe(
  Command.withDescription("List and settle the entities that pushes left alone because of edits on the destination."),
  withSubcommands([list, keep, overwrite]),
)
