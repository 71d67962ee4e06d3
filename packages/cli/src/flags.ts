import { resolve } from "node:path"
import * as Options from "@effect/cli/Options"
import * as Option from "effect/Option"

export const flag = (name: string, description: string): Options.Options<boolean> =>
  Options.boolean(name).pipe(Options.withDescription(description))

export const requiredText = (name: string, value: string, description: string): Options.Options<string> =>
  Options.text(name).pipe(Options.withPseudoName(value), Options.withDescription(description))

export const text = (name: string, value: string, description: string): Options.Options<string | undefined> =>
  requiredText(name, value, description).pipe(Options.optional, Options.map(Option.getOrUndefined))

export const integer = (name: string, description: string): Options.Options<number | undefined> =>
  Options.integer(name).pipe(Options.withDescription(description), Options.optional, Options.map(Option.getOrUndefined))

export const repeatable = (name: string, value: string, description: string): Options.Options<Array<string>> =>
  Options.repeated(requiredText(name, value, description))

export const json: Options.Options<boolean> = flag("json", "Print JSON.")

/** The two flags that say where a secret is read. */
export const secret = (name: string): Options.Options<{ env?: string; file?: string } | undefined> =>
  Options.all([
    text(`${name}-env`, "VARIABLE", `Read the ${name.replace("-", " ")} from this environment variable.`),
    text(`${name}-file`, "FILE", `Read the ${name.replace("-", " ")} from this file.`),
  ]).pipe(
    Options.map(([env, file]) =>
      (env ?? file) === undefined
        ? undefined
        : { ...(env !== undefined && { env }), ...(file !== undefined && { file: resolve(file) }) },
    ),
  )
