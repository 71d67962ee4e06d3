import * as Effect from "effect/Effect"
import { UsageError } from "#protocol/errors"
import { secondsInUnit } from "./duration.ts"
import { type Manual, manualFor, type Parameter } from "./help.ts"

const BUILT_IN: ReadonlyArray<Omit<Parameter, "description">> = [
  { name: "--version" },
  { name: "--completions", value: "SHELL" },
  { name: "--log-level", value: "LEVEL" },
]

/**
 * Checks the flags, and splits `--uuid=U` into two words. The parser would refuse that form, and would take an unknown
 * flag for an argument and then complain of something else.
 */
export function tidyArguments(root: Manual, given: ReadonlyArray<string>): Effect.Effect<Array<string>, UsageError> {
  const { path, flags, args, commands } = manualFor(root, given)
  const refuse = (problem: string): UsageError => new UsageError({ message: `${problem}. See: ${path} --help` })
  const next = given[path.split(" ").length - 1]
  if (commands.length > 0 && args.length === 0 && next && !next.startsWith("-"))
    return refuse(`${path} has no such command`)

  const words = given.flatMap((word) => /^(--[a-z][\w-]*)=(.*)$/s.exec(word)?.slice(1) ?? [word])
  const seen = new Set<string>()
  for (const [at, word] of words.entries()) {
    if (!/^--[a-z]/i.test(word)) continue
    const flag = [...BUILT_IN, ...flags].find(({ name }) => name === word)
    if (!flag) return refuse(`${path} has no flag ${word}`)
    if (flag.value && (words[at + 1] ?? "--").startsWith("--")) return refuse(`${word}: needs a value`)
    if (seen.has(word) && !flag.repeatable) return refuse(`${word}: is given twice`)
    seen.add(word)
    // `--every 15 min`, typed without quotes.
    if (flag.value === "TIME" && /^[\d.]+$/.test(words[at + 1] ?? "") && secondsInUnit(words[at + 2] ?? ""))
      words.splice(at + 1, 2, words.slice(at + 1, at + 3).join(" "))
  }
  return Effect.succeed(words)
}
