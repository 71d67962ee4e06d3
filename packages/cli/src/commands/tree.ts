import * as Command from "@effect/cli/Command"
import * as Options from "@effect/cli/Options"
import * as Effect from "effect/Effect"
import { RELATIONS, type Relative, type Traversal, traverse } from "#store/usage/traverse"
import { asFlag, describeEntity, describeOrigin, entityArgument } from "../entity-argument.ts"
import { integer, json, repeatable, text } from "../flags.ts"
import { printAll, printJson, say } from "../output.ts"
import { withStore } from "../runtime.ts"

/** Deeper lines are indented no further, and give their depth as a number. */
const MAX_INDENT = 30

const flags = {
  entity: entityArgument,
  relation: Options.choice("relation", RELATIONS).pipe(
    Options.withDefault("descendants"),
    Options.withDescription("Which entities to give. The default is descendants."),
  ),
  types: repeatable("type", "TYPE", "Only entities of this type, such as paragraph or media--image."),
  fields: repeatable("field", "FIELD", "Only references in this field, such as field_tags or node.field_tags."),
  langcode: text("lang", "LANGCODE", "Only the references of this translation, where there is one."),
  depth: integer("depth", "The most steps."),
  limit: integer("limit", "The most entities: 1000, or up to 100000."),
  json,
}

/** Depth first, with a stack: a chain may be longer than the call stack allows. */
function treeLines({ entity, relatives }: Traversal): Array<string> {
  const below = new Map<number, Array<Relative>>()
  for (const one of relatives.toReversed()) {
    const from = one.depth === 0 ? entity.id : one.from
    if (!below.get(from)?.push(one)) below.set(from, [one])
  }
  const lines = [`${describeEntity(entity)}  ${describeOrigin(entity)}`.trimEnd()]
  const stack = below.get(entity.id) ?? []
  for (let one = stack.pop(); one; one = stack.pop()) {
    const indent = "  ".repeat(Math.min(one.depth || 1, MAX_INDENT)) + (one.depth > MAX_INDENT ? `[${one.depth}] ` : "")
    lines.push(
      `${indent}${describeEntity(one)}  (${one.field}, ${one.via}${one.depth === 0 ? `, in ${one.from}` : ""})  ${describeOrigin(one)}`.trimEnd(),
    )
    for (const next of below.get(one.id) ?? []) stack.push(next)
  }
  return lines
}

export const treeCommand = Command.make("tree", flags, ({ json, ...request }) =>
  Effect.gen(function* () {
    const traversal = yield* traverse(request, asFlag)
    if (json) return yield* printJson(traversal)
    yield* printAll(treeLines(traversal))
    if (traversal.truncated) say("There are more. Raise --limit, or narrow it with --type, --field or --depth.")
  }).pipe(withStore),
).pipe(Command.withDescription("Print what an entity refers to, or what refers to it."))
