import { stripVTControlCharacters } from "node:util"
import * as CliConfig from "@effect/cli/CliConfig"
import * as Command from "@effect/cli/Command"
import * as Descriptor from "@effect/cli/CommandDescriptor"
import * as HelpDoc from "@effect/cli/HelpDoc"
import type { Usage } from "@effect/cli/Usage"
import { dual } from "effect/Function"
import * as Option from "effect/Option"
import type { Manual, Parameter } from "./help.ts"

type AnyCommand = Descriptor.Command<unknown>
type Part = Omit<Parameter, "description">

const groups = new WeakMap<AnyCommand, readonly [parent: AnyCommand, ...children: ReadonlyArray<AnyCommand>]>()

/** `Command.withSubcommands`, which also notes them, as the parser cannot list nested ones. It comes last in a pipe. */
export const withSubcommands: typeof Command.withSubcommands = dual(
  2,
  (...[parent, children]: Parameters<typeof Command.withSubcommands>) => {
    const group = Command.withSubcommands(parent, children)
    groups.set(group.descriptor, [parent.descriptor, ...children.map((child) => child.descriptor)])
    return group
  },
)

export const plainText = (doc: HelpDoc.HelpDoc = HelpDoc.empty): string =>
  stripVTControlCharacters(HelpDoc.toAnsiText(doc)).trim().replace(/\s+/g, " ")

/** A command's name, then its flags, then its arguments. */
function partsOf(usage: Usage): ReadonlyArray<Part> {
  if ("left" in usage) return [...partsOf(usage.left), ...partsOf(usage.right)]
  if (usage._tag === "Optional") return partsOf(usage.usage).map((part) => ({ ...part, optional: true }))
  if (usage._tag === "Repeated") return partsOf(usage.usage).map((part) => ({ ...part, repeatable: true }))
  if (usage._tag !== "Named") return []
  return [{ name: usage.names[0] ?? "", value: Option.getOrUndefined(usage.acceptedValues)?.replaceAll(" | ", "|") }]
}

const blocksOf = (doc: HelpDoc.HelpDoc): ReadonlyArray<HelpDoc.HelpDoc> =>
  HelpDoc.isSequence(doc) ? [...blocksOf(doc.left), ...blocksOf(doc.right)] : [doc]

/** The parser puts our description of a parameter after a paragraph on its type, and before any "This setting is…". */
function describe(part: Part, doc: HelpDoc.HelpDoc = HelpDoc.empty): Parameter {
  return { ...part, description: plainText(blocksOf(doc)[1]).replace(/^This (setting|option|argument) .*/, "") }
}

/** The tree of commands as plain data. The parser's own help has each command on one line, hundreds of columns wide. */
export function manualOf(command: AnyCommand, above = ""): Manual {
  const [own, ...children] = groups.get(command) ?? [command]
  const [title, ...parts] = partsOf(Descriptor.getUsage(own))
  const path = `${above} ${title?.name}`.trim()
  const help = blocksOf(Descriptor.getHelp(own, CliConfig.make({ showBuiltIns: false })))
  const entries = help.filter(HelpDoc.isDescriptionList).flatMap(({ definitions }) => definitions.map(([, doc]) => doc))
  // The help lists the arguments first, and the flags after them.
  const described = (prefix: string, from: number): ReadonlyArray<Parameter> =>
    parts.filter(({ name }) => name[0] === prefix).map((part, at) => describe(part, entries[from + at]))
  const args = described("<", 0)
  const commands = children.map((child) => manualOf(child, path))
  const description = plainText(help.find(HelpDoc.isParagraph))
  return { path, description, args, flags: described("-", args.length), commands }
}
