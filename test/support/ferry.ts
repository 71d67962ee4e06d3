import { type ChildProcessWithoutNullStreams, spawn, type SpawnOptionsWithoutStdio } from "node:child_process"
import { join } from "node:path"
import type { Readable } from "node:stream"
import { fileURLToPath } from "node:url"

/** Set by the global setup: the folder of this run's build, or why there is none. */
export const BUILD_VARIABLE = "TEST_BUILD_DIR"
export const BUILD_ERROR_VARIABLE = "TEST_BUILD_ERROR"

export type Environment = Readonly<Record<string, string | undefined>>

export interface RunOptions extends SpawnOptionsWithoutStdio {
  /** The Node to run, if not this one. */
  readonly node?: string
}

export interface Outcome {
  /** Null if a signal ended it. */
  readonly code: number | null
  readonly stdout: string
  readonly stderr: string
}

export interface Running {
  readonly child: ChildProcessWithoutNullStreams
  readonly done: Promise<Outcome>
  /** Resolves once all the output so far matches, and rejects if the process ends first. */
  readonly waitForStdout: (pattern: RegExp) => Promise<RegExpMatchArray>
  readonly waitForStderr: (pattern: RegExp) => Promise<RegExpMatchArray>
}

/** The built command: this test run's own or, outside one, that in `dist`. */
export const ferryPath = (): string => {
  const failure = process.env[BUILD_ERROR_VARIABLE]
  if (failure !== undefined) throw new Error(`The command did not build: ${failure}`)
  return join(process.env[BUILD_VARIABLE] ?? fileURLToPath(new URL("../../dist", import.meta.url)), "ferry.js")
}

/**
 * Runs a script with Node. The developer's own settings never reach it: they may name real servers. Nor do extra
 * certificates, which take longer to load than Node to start.
 */
export const startNode = (
  script: string,
  args: ReadonlyArray<string>,
  env: Environment = {},
  { node = process.execPath, ...options }: RunOptions = {},
): Running => {
  const inherited = Object.entries(process.env).filter(([name]) => !/^(FERRY_|OTEL_|NODE_EXTRA_CA_CERTS$)/.test(name))
  const child = spawn(node, [script, ...args], {
    ...options,
    env: { ...Object.fromEntries(inherited), ...env },
  })
  const output = { stdout: "", stderr: "" }
  const done = new Promise<Outcome>((resolve, reject) => {
    child.on("error", reject).on("close", (code) => resolve({ code, ...output }))
  })

  const watch = (name: keyof typeof output, stream: Readable): Running["waitForStdout"] => {
    stream.setEncoding("utf8").on("data", (text: string) => (output[name] += text))
    return (pattern) =>
      new Promise((resolve, reject) => {
        const check = (): void => {
          const match = output[name].match(pattern)
          if (match === null) return
          stream.off("data", check)
          resolve(match)
        }
        stream.on("data", check)
        check()
        done.then(({ code, stderr }) => reject(new Error(`Ended with ${code} before ${pattern}:\n${stderr}`)), reject)
      })
  }
  return { child, done, waitForStdout: watch("stdout", child.stdout), waitForStderr: watch("stderr", child.stderr) }
}

export const startFerry = (args: ReadonlyArray<string>, env?: Environment, options?: RunOptions): Running =>
  startNode(ferryPath(), args, env, options)

/** Runs the command to its end, with nothing on its standard input. */
export const runFerry = (args: ReadonlyArray<string>, env?: Environment, options?: RunOptions): Promise<Outcome> => {
  const { child, done } = startFerry(args, env, options)
  child.stdin.end()
  return done
}
