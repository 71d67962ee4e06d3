import * as Args from "@effect/cli/Args"
import * as Command from "@effect/cli/Command"
import * as Effect from "effect/Effect"
import { listSchedules, removeSchedule, setSchedule } from "#pull/schedules"
import { knownRemote } from "../address.ts"
import { servicesAreUp } from "../drive.ts"
import { secondsOf, showSeconds } from "../duration.ts"
import { json, requiredText } from "../flags.ts"
import { withSubcommands } from "../manual.ts"
import { print, printJson, printTable, say } from "../output.ts"
import { namedRequest, pullFlags, requestOf } from "../pull-flags.ts"
import { withStore } from "../runtime.ts"

const name = Args.text({ name: "remote" })
const every = requiredText("every", "TIME", "The interval, such as 15m, 1h30m or 1w.")

const set = Command.make("set", { name, every, flags: pullFlags }, ({ name, every, flags }) =>
  Effect.gen(function* () {
    const [seconds, request] = [yield* secondsOf("every", every, 1), yield* requestOf(flags)]
    yield* Effect.gen(function* () {
      const remote = yield* knownRemote(name)
      yield* setSchedule(remote.id, seconds, yield* namedRequest(request, remote.name, flags))
      yield* print(`${remote.name} is pulled every ${showSeconds(seconds)}.`)
      if (!(yield* servicesAreUp)) say("No services are running. Start them with: ferry up")
    }).pipe(withStore)
  }),
).pipe(Command.withDescription("Pull a remote at an interval, with the flags of ferry pull."))

const printList = (json: boolean) =>
  withStore(
    Effect.flatMap(listSchedules, (schedules) => {
      if (json) return printJson({ schedules })
      const rows = schedules.map(({ remote, everySeconds, nextAt }) => [
        remote,
        showSeconds(everySeconds),
        nextAt.toISOString(),
      ])
      return printTable(
        ["REMOTE", "EVERY", "NEXT"],
        rows,
        "No schedules. Add one with: ferry schedule set REMOTE --every 1h",
      )
    }),
  )

const list = Command.make("list", { json }, ({ json }) => printList(json)).pipe(
  Command.withDescription("List the schedules."),
)

const remove = Command.make("remove", { name }, ({ name }) =>
  Effect.gen(function* () {
    const had = yield* removeSchedule((yield* knownRemote(name)).id)
    yield* print(had ? `${name} is no longer scheduled.` : `${name} had no schedule.`)
  }).pipe(withStore),
).pipe(Command.withDescription("Stop pulling a remote at an interval."))

export const scheduleCommand = Command.make("schedule", {}, () => printList(false)).pipe(
  Command.withDescription("Have the running services pull remotes at an interval."),
  withSubcommands([set, list, remove]),
)
