import * as Args from "@effect/cli/Args"
import * as Command from "@effect/cli/Command"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import { counted } from "#protocol/words"
import { type Check, named, passes, type Status, unchecked } from "../doctor/check.ts"
import { checkConfig, checkFiles, checkNode, checkSettings } from "../doctor/machine.ts"
import { checkRemotes } from "../doctor/remotes.ts"
import { checkBus, checkDatabase } from "../doctor/servers.ts"
import { filesDirOf } from "../environment.ts"
import { json } from "../flags.ts"
import { print, printJson, table } from "../output.ts"

const runChecks = Effect.fnUntraced(function* (remote: string | undefined) {
  const { env, verdicts } = yield* checkSettings
  const [config, files] = [yield* checkConfig(env.FERRY_CONFIG), yield* checkFiles(filesDirOf(env))]
  const [{ server, store, remotes }, bus] = yield* Effect.scoped(
    Effect.all([checkDatabase(env, remote), checkBus(env)], { concurrency: 2 }),
  )
  return [
    named("node", checkNode(process.versions.node)),
    ...verdicts.map((verdict) => named("settings", verdict)),
    named("config", config),
    named("files", files),
    ...server.map((verdict) => named("postgresql", verdict)),
    named("store", store),
    ...bus.map((verdict) => named("nats", verdict)),
    ...(remotes ? yield* checkRemotes(remotes) : [named("remotes", unchecked("the store cannot be read"))]),
  ]
})

function lastLine(checks: ReadonlyArray<Check>): string {
  const count = (status: Status): number => checks.filter((check) => check.status === status).length
  if (checks.every(passes)) return "No faults."
  const rest = count("unchecked") > 0 ? `, and ${counted(count("unchecked"), "check")} could not be made` : ""
  return `${counted(count("failed"), "fault")}${rest}.`
}

const rowOf = ({ status, remote, check, message }: Check): ReadonlyArray<string> => [
  status === "failed" ? "FAILED" : status,
  remote === null ? check : `${remote} ${check}`,
  message,
]

export const doctorCommand = Command.make(
  "doctor",
  {
    remote: Args.text({ name: "remote" }).pipe(Args.withDescription("Check no other remote than this."), Args.optional),
    json,
  },
  ({ remote, json }) =>
    Effect.gen(function* () {
      const checks = yield* runChecks(Option.getOrUndefined(remote))
      const ok = checks.every(passes)
      yield* json ? printJson({ ok, checks }) : print(...table(checks.map(rowOf)), "", lastLine(checks))
      if (!ok) process.exitCode = 1
    }),
).pipe(
  Command.withDescription("Check this machine, the servers and the remotes, and name the next step for each fault."),
)
