import * as ValidationError from "@effect/cli/ValidationError"
import { SqlError } from "@effect/sql/SqlError"
import * as Cause from "effect/Cause"
import { messageOf, UsageError } from "#protocol/errors"
import { reasonOf } from "#database/sql"
import { plainText } from "./manual.ts"

export interface Failure {
  readonly code: 1 | 2
  readonly line: string
}

/** The parser repeats a wrong argument, which may be an address with a password in it. */
const withoutSecrets = (text: string): string =>
  text.replace(/\/\/[^\s/]*@/g, "//…@").replace(/'(--[\w-]+)=[^']*'/g, "'$1'")

/** The one line and the exit code for a command that failed. */
export function failureOf(cause: Cause.Cause<unknown>): Failure {
  const error = Cause.squash(cause)
  if (ValidationError.isValidationError(error)) {
    const text = plainText(error.error)
    return {
      code: 2,
      line: `${withoutSecrets(text).replace(/[.?]?$/, (end) => end || ".")} For the usage, add --help.`,
    }
  }
  if (error instanceof UsageError) return { code: 2, line: error.message }
  if (error instanceof SqlError)
    return {
      code: 1,
      line: `PostgreSQL failed: ${reasonOf(error)}. Check the server; a pull under way goes on with: ferry resume`,
    }
  if (Cause.isFailure(cause)) return { code: 1, line: messageOf(error) }
  return { code: 1, line: `Unexpected error: ${messageOf(error)}. For its stack, set FERRY_LOG_LEVEL=debug.` }
}
