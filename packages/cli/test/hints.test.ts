import { readdirSync, readFileSync } from "node:fs"
import { join } from "node:path"
import * as CliConfig from "@effect/cli/CliConfig"
import * as Descriptor from "@effect/cli/CommandDescriptor"
import * as NodeContext from "@effect/platform-node/NodeContext"
import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import ts from "typescript"
import { expect, test } from "vitest"
import { tidyArguments } from "../src/arguments.ts"
import { ferry, makeManual } from "../src/commands.ts"
import { failureOf } from "../src/exit.ts"

const manual = makeManual()

const ROOT = join(import.meta.dirname, "../../..")

const isOptional = (node: ts.Expression): boolean =>
  ts.isConditionalExpression(node) && ts.isStringLiteral(node.whenFalse) && node.whenFalse.text === ""

/** Each string and template of a source file. A value stands in for what a template fills in, unless that is optional. */
function textsOf(file: string): Array<string> {
  const texts: Array<string> = []
  const fill = ({ expression, literal }: ts.TemplateSpan) => (isOptional(expression) ? "" : "1") + literal.text
  function visit(node: ts.Node): void {
    if (ts.isStringLiteralLike(node)) texts.push(node.text)
    if (ts.isTemplateExpression(node)) texts.push(node.head.text + node.templateSpans.map(fill).join(""))
    ts.forEachChild(node, visit)
  }
  const source = readFileSync(file, "utf8")
  if (source.includes("ferry ")) visit(ts.createSourceFile(file, source, ts.ScriptTarget.Latest))
  return texts
}

/** A hint follows a colon, a backtick or `npx`, or starts a line. It ends where the sentence goes on. */
const HINT = /(?<=^|: |`|npx )ferry (?:(?![,)`]|\.(?: |$)| {2}).)+/gm

const hints = new Set(
  ["packages", "services"]
    .flatMap((folder) =>
      readdirSync(join(ROOT, folder), { recursive: true }).map((file) => join(ROOT, folder, String(file))),
    )
    .filter((file) => /\.tsx?$/.test(file) && !/\/(test|node_modules|simulator)\//.test(file.slice(ROOT.length)))
    .flatMap(textsOf)
    .flatMap((text) => text.match(HINT) ?? [])
    // These rewrite hints, and are the start of one.
    .filter((hint) => !hint.endsWith(" ")),
)

/** Why the command would refuse a line before it runs, or null. */
async function refusalOf(line: string): Promise<string | null> {
  const parsing = tidyArguments(
    manual,
    line
      .replace(/ --help$/, "")
      .split(" ")
      .slice(1),
  ).pipe(
    Effect.flatMap((words) =>
      line.endsWith(" --help")
        ? Effect.succeed([])
        : Effect.map(Descriptor.parse(ferry.descriptor, ["ferry", ...words], CliConfig.defaultConfig), (parsed) =>
            "leftover" in parsed ? parsed.leftover : [],
          ),
    ),
    Effect.provide(NodeContext.layer),
  )
  const exit = await Effect.runPromiseExit(parsing)
  if (Exit.isFailure(exit)) return failureOf(Cause.fail(Cause.squash(exit.cause))).line
  return exit.value.length > 0 ? `Left over: ${exit.value.join(" ")}` : null
}

test("the search finds the hints, and the parser refuses a bad one", async () => {
  expect([...hints]).toEqual(expect.arrayContaining(["ferry remote list", "ferry conflicts overwrite 1 UUID"]))
  for (const bad of ["ferry remote set NAME --auth", "ferry remote set", "ferry channels", "ferry pull a b", "ferry x"])
    expect(await refusalOf(bad), bad).not.toBeNull()
})

test("every command that a message names parses as it is written", async () => {
  const refused = await Promise.all([...hints].map(async (hint) => [hint, await refusalOf(hint)]))
  expect(refused.filter(([, refusal]) => refusal !== null)).toEqual([])
})
