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
