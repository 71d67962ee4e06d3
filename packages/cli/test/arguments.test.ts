import * as Command from "@effect/cli/Command"
import * as Effect from "effect/Effect"
import { expect, test } from "vitest"
import { tidyArguments } from "../src/arguments.ts"
import { makeManual } from "../src/commands.ts"
import { flag, repeatable, text } from "../src/flags.ts"
import { helpLines, manualFor } from "../src/help.ts"
import { manualOf } from "../src/manual.ts"

const manual = makeManual()

const tidy = (line) =>
  Effect.runSync(Effect.merge(Effect.mapError(tidyArguments(manual, line.split(" ")), (e) => e.message)))

test("a flag's value may follow an equals sign, and may hold one", () => {
  expect(tidy("pull site --lang=de=deutsch --lang fr")).toEqual([
    "pull",
    "site",
    "--lang",
    "de=deutsch",
    "--lang",
    "fr",
  ])
})

test.each([
  ["pull site --dpth 1", "ferry pull has no flag --dpth. See: ferry pull --help"],
  ["pull site --password=hunter2", "ferry pull has no flag --password. See: ferry pull --help"],
  ["pull site --depth --json", "--depth: needs a value. See: ferry pull --help"],
  ["pull site --depth 1 --depth=2", "--depth: is given twice. See: ferry pull --help"],
  ["remote rename a b", "ferry remote has no such command. See: ferry remote --help"],
  ["pul site", "ferry has no such command. See: ferry --help"],
])("%s is refused by name", (line, message) => {
  expect(tidy(line)).toBe(message)
})

test("flags are checked by what they are, whatever their descriptions say", () => {
  const flags = { once: text("once", "X", "Repeatable."), many: repeatable("many", "X", ""), on: flag("on", "") }
  const toy = manualOf(Command.make("toy", flags).descriptor)
  const check = (line) => Effect.runSync(Effect.merge(tidyArguments(toy, line.split(" "))))
  expect(check("--once a --once b")).toMatchObject({ message: "--once: is given twice. See: toy --help" })
  expect(check("--on --many a --many=b")).toEqual(["--on", "--many", "a", "--many", "b"])
})

test("help shows a command's arguments and flags", () => {
  const lines = helpLines(manualFor(manual, ["remote", "add", "--help"]))
  expect(lines).toContain("Usage: ferry remote add <name> <url> [flags]")
  expect(lines.find((line) => line.includes("--file-host"))).toMatch(/--file-host HOST +A host .* Repeatable\.$/)
})

test("every command and flag is described", () => {
  const all = (one) => [one, ...one.commands.flatMap(all)]
  const bare = all(manual)
    .flatMap((one) => [one, ...one.flags])
    .filter(({ description }) => description === "")
  expect(bare).toEqual([])
})
