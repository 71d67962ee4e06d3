import { constants } from "node:os"
import * as CliConfig from "@effect/cli/CliConfig"
import * as Command from "@effect/cli/Command"
import * as NodeFileSystem from "@effect/platform-node/NodeFileSystem"
import * as NodePath from "@effect/platform-node/NodePath"
import * as NodeTerminal from "@effect/platform-node/NodeTerminal"
import * as Cause from "effect/Cause"
import * as Console from "effect/Console"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as FiberId from "effect/FiberId"
import * as Layer from "effect/Layer"
import { version } from "../../../package.json"
import { tidyArguments } from "./arguments.ts"
import { ferry } from "./commands.ts"
import { withoutEffectTelemetry } from "./effect-telemetry.ts"
import { failureOf } from "./exit.ts"
import { readManual } from "./help.ts"
import { logging } from "./logging.ts"
import { say } from "./output.ts"

const platform = Layer.mergeAll(
  NodeFileSystem.layer,
  NodePath.layer,
  NodeTerminal.layer,
  CliConfig.layer({ showBuiltIns: false }),
)

const run = Command.run(ferry, { name: "Entity Ferry", version, executable: "ferry" })

const program = Effect.flatMap(tidyArguments(readManual(), process.argv.slice(2)), (args) =>
  // The parser would print its errors over several coloured lines; they are printed below like any other.
  Console.consoleWith((console) =>
    Effect.withConsole(run(["node", "ferry", ...args]), { ...console, error: () => Effect.void }),
  ),
).pipe(
  Effect.tapDefect((cause) => Effect.logDebug("Unexpected error", cause)),
  Effect.provide(Layer.merge(platform, logging)),
  withoutEffectTelemetry,
)

const fiber = Effect.runFork(program)
const isService = ["up", "run"].includes(process.argv[2] ?? "") || process.argv.includes("--serve")

function stop(code: number): void {
  process.exitCode = code
  fiber.unsafeInterruptAsFork(FiberId.none)
}

// A second signal finds no handler, and ends the process at once.
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const)
  process.once(signal, () => stop(isService ? 0 : 128 + constants.signals[signal]))
// EPIPE means that a reader such as `head` closed the pipe, which is no error.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") say(`Cannot write the output: ${error.message}`)
  stop(error.code === "EPIPE" ? 0 : 1)
})
process.stderr.on("error", () => {})

const keepAlive = setInterval(() => {}, 2 ** 30)
fiber.addObserver((exit) => {
  clearInterval(keepAlive)
  if (Exit.isFailure(exit) && !(Cause.isInterruptedOnly(exit.cause) && process.exitCode !== undefined)) {
    const { code, line } = failureOf(exit.cause)
    say(line)
    process.exitCode = code
  }
  // Exits once the output is flushed, because a user's processor can keep the event loop busy for ever.
  process.stdout.write("", () => process.stderr.write("", () => process.exit()))
})
