import * as Command from "@effect/cli/Command"
import * as NodeContext from "@effect/platform-node/NodeContext"
import * as Console from "effect/Console"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import { vi } from "vitest"
import { ferry as root } from "#cli/commands"
import { withoutEffectTelemetry } from "#cli/effect-telemetry"
import { failureOf } from "#cli/exit"
import { logging } from "#cli/logging"
import type { Environment, Outcome } from "../support/ferry.ts"
import { output } from "../support/output.ts"

/** Runs a subcommand in this process, which spares the second that a new one takes to start. One at a time. */
export async function ferry(env: Environment, ...args: ReadonlyArray<string>): Promise<Outcome> {
  for (const name of Object.keys(process.env)) if (/^(FERRY|OTEL)_/.test(name)) vi.stubEnv(name, undefined)
  for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value)
  Object.assign(output, { stdout: "", stderr: "" })
  const program = Console.consoleWith((console) =>
    Command.run(root, { name: "Entity Ferry", version: "0" })(["node", "ferry", ...args]).pipe(
      Effect.withConsole({ ...console, error: () => Effect.void }),
    ),
  )
  const exit = await Effect.runPromiseExit(
    withoutEffectTelemetry(Effect.provide(program, [NodeContext.layer, logging])),
  )
  const failure = Exit.isFailure(exit) ? failureOf(exit.cause) : undefined
  const code = failure?.code ?? Number(process.exitCode ?? 0)
  process.exitCode = undefined
  vi.unstubAllEnvs()
  return { code, stdout: output.stdout, stderr: output.stderr + (failure ? `${failure.line}\n` : "") }
}
