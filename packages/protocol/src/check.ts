import type * as z from "zod"
import { UsageError } from "./errors.ts"
import { printable, shorten } from "./text.ts"

/** Plain words for the faults that a schema has no message of its own for. */
const plainly: z.core.$ZodErrorMap = (issue) => {
  const unit = issue.origin === "string" ? " characters" : issue.origin === "array" ? " items" : ""
  const verb = unit ? "have" : "be"
  if (issue.code === "too_small") return `must ${verb} ${issue.inclusive ? "at least" : "over"} ${issue.minimum}${unit}`
  if (issue.code === "too_big") return `must ${verb} ${issue.inclusive ? "at most" : "under"} ${issue.maximum}${unit}`
  if (issue.code === "invalid_value") return `must be one of ${issue.values.join(", ")}`
  if (issue.code === "invalid_key") return issue.issues[0]?.message
  if (issue.code !== "invalid_type" && issue.code !== "invalid_union") return undefined
  if (issue.input === undefined) return "is needed"
  return issue.code === "invalid_type" ? `must be ${EXPECTED[issue.expected] ?? `a ${issue.expected}`}` : undefined
}

const EXPECTED: Readonly<Record<string, string>> = {
  int: "a whole number",
  array: "a list",
  object: "an object",
  boolean: "true or false",
}

/** Checks a value from outside. The error names the first field at fault, as `nameOf` spells it. */
export function check<A>(
  schema: z.ZodType<A>,
  value: unknown,
  nameOf: (field: string) => string = (field) => field,
): A | UsageError {
  const result = schema.safeParse(value, { error: plainly })
  if (result.success) return result.data
  const issue = result.error.issues[0]
  const unknown = issue?.code === "unrecognized_keys"
  const path = [...(issue?.path ?? []), ...(unknown ? issue.keys.slice(0, 1) : [])]
  const field = shorten(printable(path.map(String).join(".")), 100)
  const problem = unknown ? "is not a known field" : printable(issue?.message ?? "is not valid")
  return new UsageError(field ? { field, message: `${nameOf(field)}: ${problem}` } : { message: problem })
}
