import { readFileSync } from "node:fs"

/** A flag such as `--depth`, or an argument such as `<pull>`. */
export interface Parameter {
  readonly name: string
  /** What a flag takes, or an argument's choices. A switch has none. */
  readonly value?: string
  readonly optional?: boolean
  readonly repeatable?: boolean
  readonly description: string
}

export interface Manual {
  readonly path: string
  readonly description: string
  readonly args: ReadonlyArray<Parameter>
  readonly flags: ReadonlyArray<Parameter>
  readonly commands: ReadonlyArray<Manual>
}

const lastWord = ({ path }: Manual): string => path.slice(path.lastIndexOf(" ") + 1)

/** The manual of the command that the leading arguments name. */
export function manualFor(root: Manual, args: ReadonlyArray<string>): Manual {
  let manual = root
  for (const word of args) {
    const below = manual.commands.find((command) => lastWord(command) === word)
    if (!below) break
    manual = below
  }
  return manual
}

type Row = { readonly usage: string; readonly description: string }

const flagRow = ({ name, value, repeatable, description }: Parameter): Row => ({
  usage: value ? `${name} ${value.replace(/^integer$/, "N").replace(/^text$/, "TEXT")}` : name,
  description: repeatable ? `${description} Repeatable.` : description,
})

function argumentRow({ name, value, optional, description }: Parameter): Row {
  const usage = value ? `<${value}>` : name
  return { usage: optional ? `[${usage}]` : usage, description }
}

function section(title: string, rows: ReadonlyArray<Row>): ReadonlyArray<string> {
  const width = Math.max(...rows.map(({ usage }) => usage.length))
  return rows.length === 0
    ? []
    : ["", `${title}:`, ...rows.map((row) => `  ${row.usage.padEnd(width)}  ${row.description}`.trimEnd())]
}

export function helpLines({ path, description, args, flags, commands }: Manual): ReadonlyArray<string> {
  const own = [path, ...args.map((one) => argumentRow(one).usage), ...(flags.length > 0 ? ["[flags]"] : [])].join(" ")
  const usages = [
    ...(own !== path || commands.length === 0 ? [own] : []),
    ...(commands.length > 0 ? [`${path} <command>`] : []),
  ]
  return [
    description,
    "",
    ...usages.map((usage) => `Usage: ${usage}`),
    ...section("Arguments", args.filter((one) => one.description).map(argumentRow)),
    ...section("Flags", flags.map(flagRow)),
    ...section(
      "Commands",
      commands.map((command) => ({ usage: lastWord(command), description: command.description })),
    ),
    ...(commands.length > 0 ? ["", `For a command's flags: ${path} <command> --help`] : []),
  ]
}

export const wantsHelp = (args: ReadonlyArray<string>): boolean =>
  args.length === 0 || args[0] === "help" || args.includes("--help") || args.includes("-h")

/** The build writes the manual, so that help loads nothing else. */
export const readManual = (): Manual =>
  JSON.parse(readFileSync(new URL("./manual.json", import.meta.url), "utf8")) as Manual
