import * as Data from "effect/Data"
import * as Effect from "effect/Effect"

/** The work could not run. The message is one line: the cause, then the next step. Exit code 1. */
export class FerryError extends Data.TaggedError("FerryError")<{ readonly message: string }> {}

/** The request itself is wrong: a flag, a field of a message, a line of a file. Exit code 2. */
export class UsageError extends Data.TaggedError("UsageError")<{
  readonly message: string
  /** The flag or message field at fault, where there is one. */
  readonly field?: string
}> {}

export const messageOf = (error: unknown): string =>
  error instanceof Error ? error.message || error.name : String(error)

/** Runs plain code, and makes what it throws or rejects with a `FerryError`. */
export const orFerryError = <A>(work: () => A | Promise<A>): Effect.Effect<A, FerryError> =>
  Effect.tryPromise({ try: async () => work(), catch: (error) => new FerryError({ message: messageOf(error) }) })

/** The code of an error from the system or from PostgreSQL, such as `ENOENT`. */
export const codeOf = (error: unknown): string | undefined => (error as { code?: string } | undefined)?.code
