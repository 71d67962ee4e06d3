import { SqlError } from "@effect/sql/SqlError"
import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import * as FiberRef from "effect/FiberRef"
import * as HashSet from "effect/HashSet"
import * as Layer from "effect/Layer"
import * as Logger from "effect/Logger"
import * as LogLevel from "effect/LogLevel"
import type { Scope } from "effect/Scope"
import { messageOf } from "#protocol/errors"
import { reasonOf } from "#database/sql"
import { logRuns } from "#telemetry/run-log"
import { scrub } from "#telemetry/scrub"
import { LogLevelName, PROCESS_ID } from "./environment.ts"
import { escapeControls, say } from "./output.ts"

const LEVELS = {
  debug: LogLevel.Debug,
  info: LogLevel.Info,
  warn: LogLevel.Warning,
  error: LogLevel.Error,
  none: LogLevel.None,
}

const asked = LogLevelName.safeParse(process.env.FERRY_LOG_LEVEL).data

const textOf = (message: unknown): string => [message].flat().map(messageOf).join(" ")

function errorOf(cause: Cause.Cause<unknown>): string | undefined {
  if (Cause.isEmpty(cause)) return undefined
  const error = Cause.squash(cause)
  return scrub(error instanceof SqlError ? reasonOf(error) : messageOf(error))
}

const entries = Logger.make(({ date, logLevel, message, annotations, cause }) => {
  const fields: Record<string, unknown> = Object.fromEntries(annotations)
  return {
    time: date.toISOString(),
    level: logLevel.label.toLowerCase(),
    message: textOf(message),
    ...fields,
    error: typeof fields.error === "string" ? scrub(fields.error) : errorOf(cause),
    stack:
      asked === "debug" && !Cause.isEmpty(cause) ? Cause.pretty(cause).split("\n").map(scrub).join("\n") : undefined,
  }
})

/** One flat JSON object a line. */
const jsonLines = Logger.map(entries, (entry) => say(escapeControls(JSON.stringify({ ...entry, process: PROCESS_ID }))))

const plainLines = Logger.map(entries, ({ time, level, message, ...fields }) => {
  const details = Object.entries(fields).flatMap(([name, value]) => (value ? `${name}=${String(value)}` : []))
  say([time.slice(11, 19), level.padEnd(5), message, ...details].join("  "))
})

const MAX_REMARKS = 20
const said = new Set<string>()

/** Prints what is delaying a command as a plain sentence, and each such sentence once. */
const remarks = Logger.make(({ logLevel, message, cause }) => {
  if (LogLevel.lessThan(logLevel, LogLevel.Warning) || said.size >= MAX_REMARKS) return
  const line = [textOf(message), errorOf(cause)].filter(Boolean).join(": ")
  if (!said.has(line)) say(line)
  said.add(line)
})

/** Logging for a one-shot command. It logs only where `FERRY_LOG_LEVEL` asks for that. */
export const logging: Layer.Layer<never> = Layer.merge(
  Logger.replace(Logger.defaultLogger, asked ? jsonLines : remarks),
  Logger.minimumLogLevel(LEVELS[asked ?? "info"]),
)

/** Logging for a long-lived service. Provide it inside `logging`. */
export const serviceLogging: Layer.Layer<never> = Logger.replace(
  remarks,
  process.stderr.isTTY && !asked ? plainLines : jsonLines,
)

/** Silences a pull's log lines in a command that does not log: its summary says how the pull went. */
export const logRunsIfLogging: Effect.Effect<void, never, Scope> = Effect.flatMap(
  FiberRef.get(FiberRef.currentLoggers),
  (loggers) => (HashSet.has(loggers, remarks) ? Effect.void : logRuns),
)
